package org.coppice;

import java.util.List;
import java.util.Optional;
import org.coppice.io.table.TaxonTable;

/**
 * The result of {@link Coppice#readMetadata}: what a table says of each taxon, as text. Immutable.
 */
public final class Metadata {
  private final TaxonTable table;

  Metadata(TaxonTable table) {
    this.table = table;
  }

  /** The headings, in the table's order. No two are the same. */
  public List<String> columns() {
    return table.columns();
  }

  /** Which of the {@link #columns} names the taxa, from 0. It may spell them differently. */
  public int taxonColumn() {
    return table.taxonColumn();
  }

  /** A taxon's value in each column, with "" for none; empty if the taxon has no row. */
  public Optional<List<String>> row(String taxon) {
    return Optional.ofNullable(table.rows().get(taxon));
  }

  /** The names in the rows that match no taxon, in the table's order. */
  public List<String> unmatchedRows() {
    return table.unmatchedRows();
  }
}
