package org.coppice.data.internal;

/** The cells of an alignment, held whole or as differences from a reference. Immutable. */
public sealed interface Rows permits DenseRows, SparseRows {
  /** The length of each row. */
  int siteCount();

  /** The code in one cell. */
  int code(int taxon, int site);

  /** One row's codes, in an array that the caller may keep. */
  byte[] expand(int taxon);

  /** These rows, in this order. */
  Rows select(int[] taxa);

  /** Only these sites, which may repeat. Sparse rows need them in ascending order. */
  Rows at(int[] sites);
}
