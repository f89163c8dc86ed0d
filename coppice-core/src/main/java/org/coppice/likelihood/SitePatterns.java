package org.coppice.likelihood;

import static org.coppice.kernel.LikelihoodKernels.LANES;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.coppice.data.Alignment;
import org.coppice.data.Alphabet;

/**
 * An alignment's distinct columns, each with how often it occurs. Columns with no data are left
 * out, and the alignment's count of constant sites is added. Built in time linear in the cells.
 */
public final class SitePatterns {
  private static final long HASH_FACTOR = 0x9E3779B97F4A7C15L;

  /** Keeps a state that the data lack from making every change to it impossible. */
  private static final double MIN_FREQUENCY = 1e-3;

  private final Alignment alignment;

  /** A pattern's first column; or, below zero, -1 minus the state of a left-out constant site. */
  private final int[] column;

  private final double[] weight;
  private final double[] stateCounts;

  /** The patterns of this alignment. */
  public SitePatterns(Alignment alignment) {
    this.alignment = alignment;
    int states = alignment.alphabet().stateCount();
    int[] first = firstEqualColumns(alignment);
    int[] copies = new int[first.length];
    for (int site : first) {
      if (site >= 0) {
        copies[site]++;
      }
    }
    int[] columns = new int[first.length + states];
    double[] weights = new double[columns.length];
    int count = 0;
    for (int site = -states; site < first.length; site++) {
      columns[count] = site;
      weights[count] = site < 0 ? (double) alignment.constantSites(-1 - site) : copies[site];
      count += weights[count] > 0 ? 1 : 0;
    }
    column = Arrays.copyOf(columns, count);
    weight = Arrays.copyOf(weights, count);
    long[] cells = new long[Alphabet.MAX_CODES];
    for (int taxon = 0; taxon < alignment.taxonCount(); taxon++) {
      tally(alignment.row(taxon), cells);
    }
    stateCounts = new double[states];
    Arrays.setAll(
        stateCounts,
        state -> cells[state] + (double) alignment.constantSites(state) * alignment.taxonCount());
  }

  /** For each column the first that equals it, or -1 where it has no data. */
  private static int[] firstEqualColumns(Alignment alignment) {
    Alphabet alphabet = alignment.alphabet();
    int[] meaning = new int[Alphabet.MAX_CODES];
    for (int code = 0; code < alphabet.codeCount(); code++) {
      meaning[code] = alphabet.isMissing(code) ? 0 : code + 1;
    }
    long[] hash = new long[alignment.siteCount()];
    int[] seen = new int[hash.length];
    for (int taxon = 0; taxon < alignment.taxonCount(); taxon++) {
      mix(alignment.row(taxon), meaning, hash, seen);
    }
    Map<Long, Integer> firstWithHash = new HashMap<>();
    int[] first = new int[hash.length];
    for (int site = 0; site < first.length; site++) {
      Integer earlier = firstWithHash.putIfAbsent(hash[site], site);
      first[site] = earlier == null ? site : earlier;
    }
    for (int taxon = 0; taxon < alignment.taxonCount(); taxon++) {
      separateCollisions(alignment.row(taxon), meaning, first);
    }
    Arrays.setAll(first, site -> seen[site] == 0 ? -1 : first[site]);
    return first;
  }

  private static void mix(byte[] row, int[] meaning, long[] hash, int[] seen) {
    for (int site = 0; site < row.length; site++) {
      int value = meaning[row[site] & 0xff];
      hash[site] = Long.rotateLeft((hash[site] + value + 1) * HASH_FACTOR, 29);
      seen[site] |= value;
    }
  }

  private static void separateCollisions(byte[] row, int[] meaning, int[] first) {
    for (int site = 0; site < row.length; site++) {
      if (meaning[row[site] & 0xff] != meaning[row[first[site]] & 0xff]) {
        first[site] = site;
      }
    }
  }

  /** The alignment that the patterns are from. */
  public Alignment alignment() {
    return alignment;
  }

  /** The number of patterns. */
  public int count() {
    return column.length;
  }

  /** How many sites have this pattern. */
  double weight(int pattern) {
    return weight[pattern];
  }

  /** For each column the value of its pattern, or 0 where it has no data. */
  double[] byColumn(double[] byPattern) {
    return Arrays.stream(firstEqualColumns(alignment))
        .mapToDouble(first -> first < 0 ? 0 : byPattern[Arrays.binarySearch(column, first)])
        .toArray();
  }

  /** The number of sites with any data. */
  public double totalWeight() {
    return Arrays.stream(weight).sum();
  }

  /** A taxon's codes, then each state's code, then a gap: so every pattern has a {@link #cell}. */
  byte[] paddedRow(int taxon) {
    byte[] row = Arrays.copyOf(alignment.row(taxon), gapCell() + 1);
    for (int state = 0; state < stateCounts.length; state++) {
      row[alignment.siteCount() + state] = (byte) state;
    }
    row[gapCell()] = (byte) alignment.alphabet().code("-");
    return row;
  }

  /** Where a pattern's code is in a {@link #paddedRow}. */
  int cell(int pattern) {
    return column[pattern] < 0 ? alignment.siteCount() - 1 - column[pattern] : column[pattern];
  }

  /** Where the gap is in a {@link #paddedRow}. */
  int gapCell() {
    return alignment.siteCount() + stateCounts.length;
  }

  /** Fills an array with one taxon's codes, from this pattern on. */
  void copyCodes(int taxon, int firstPattern, byte[] codes) {
    for (int i = 0; i < codes.length; i++) {
      int site = column[firstPattern + i];
      codes[i] = (byte) (site < 0 ? -1 - site : alignment.code(taxon, site));
    }
  }

  /** How common each state is among the unambiguous cells. */
  public double[] frequencies() {
    double total = Math.max(1, Arrays.stream(stateCounts).sum());
    return Arrays.stream(stateCounts)
        .map(count -> Math.max(MIN_FREQUENCY, count / total))
        .toArray();
  }

  /** The unambiguous cells of an average taxon. */
  double filledSites() {
    return Arrays.stream(stateCounts).sum() / alignment.taxonCount();
  }

  private static void tally(byte[] row, long[] cells) {
    for (byte code : row) {
      cells[code & 0xff]++;
    }
  }

  /** The blocks that hold this many patterns; even none take one. */
  public int blockCount() {
    return Math.max(1, (count() + LANES - 1) / LANES);
  }
}
