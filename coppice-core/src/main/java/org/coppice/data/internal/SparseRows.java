package org.coppice.data.internal;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;

/** Rows that are differences from one reference. Only {@link #expand} costs by the sites. */
public final class SparseRows implements Rows {
  private final ReferenceRow reference;
  private final SparseRow[] rows;

  /** Keeps the array, which must never change again. */
  public SparseRows(ReferenceRow reference, SparseRow[] rows) {
    this.reference = reference;
    this.rows = rows;
  }

  /** What the rows differ from. */
  public ReferenceRow reference() {
    return reference;
  }

  /** The number of rows. */
  public int taxonCount() {
    return rows.length;
  }

  /** One taxon's differences and runs. */
  public SparseRow row(int taxon) {
    return rows[taxon];
  }

  /** The number of differences and runs in all the rows. */
  public long entryCount() {
    return Arrays.stream(rows).mapToLong(row -> row.differenceCount() + row.runCount()).sum();
  }

  @Override
  public int siteCount() {
    return reference.siteCount();
  }

  @Override
  public int code(int taxon, int site) {
    return rows[taxon].codeAt(Objects.checkIndex(site, siteCount()), reference);
  }

  @Override
  public byte[] expand(int taxon) {
    return rows[taxon].expand(reference);
  }

  @Override
  public SparseRows select(int[] taxa) {
    SparseRow[] chosen = new SparseRow[taxa.length];
    Arrays.setAll(chosen, i -> rows[taxa[i]]);
    return new SparseRows(reference, chosen);
  }

  @Override
  public SparseRows at(int[] sites) {
    byte[] states = new byte[sites.length];
    int[] keptBefore = new int[siteCount() + 1];
    for (int site = 0; site < sites.length; site++) {
      states[site] = (byte) reference.state(sites[site]);
      keptBefore[sites[site] + 1]++;
    }
    for (int site = 0; site < siteCount(); site++) {
      keptBefore[site + 1] += keptBefore[site];
    }
    ReferenceRow shorter = reference.with(states);
    SparseRow.Builder builder = new SparseRow.Builder(shorter);
    SparseRow[] cut = new SparseRow[rows.length];
    for (int taxon = 0; taxon < rows.length; taxon++) {
      rows[taxon].forEach(
          (start, end, code) -> builder.fill(keptBefore[start], keptBefore[end], code));
      cut[taxon] = builder.build();
    }
    return new SparseRows(shorter, cut);
  }

  /**
   * The same cells as differences from their {@link SiteTally#consensus consensus}. The result
   * depends on the cells alone: not on the present reference, nor on the order of the rows.
   */
  public SparseRows onConsensus() {
    return on(new SiteTally(this).consensus());
  }

  /** The same cells as differences from another reference. Rows that stay the same are shared. */
  public SparseRows on(ReferenceRow other) {
    int[] changed =
        IntStream.range(0, siteCount())
            .filter(site -> reference.state(site) != other.state(site))
            .toArray();
    if (changed.length == 0) {
      return this;
    }
    SparseRow.Builder builder = new SparseRow.Builder(other);
    SparseRow[] moved = new SparseRow[rows.length];
    for (int taxon = 0; taxon < rows.length; taxon++) {
      rows[taxon].forEach(
          (start, end, code) -> {
            spellOut(changed, start, builder);
            builder.fill(start, end, code);
          });
      spellOut(changed, siteCount(), builder);
      SparseRow row = builder.build();
      moved[taxon] = row.equals(rows[taxon]) ? rows[taxon] : row;
    }
    return new SparseRows(other, moved);
  }

  /** Gives the present reference's states to the changed sites that a row passes over. */
  private void spellOut(int[] changed, int upTo, SparseRow.Builder row) {
    int found = Arrays.binarySearch(changed, row.end());
    for (int i = found < 0 ? -1 - found : found; i < changed.length && changed[i] < upTo; i++) {
      row.set(changed[i], reference.state(changed[i]));
    }
  }
}
