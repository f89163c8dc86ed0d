package org.coppice.likelihood;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.coppice.alignment.Differences;
import org.coppice.data.Alignment;
import org.coppice.data.Alphabet;
import org.coppice.data.internal.SparseRow;
import org.coppice.data.internal.SparseRows;
import org.jspecify.annotations.Nullable;

/**
 * An alignment's distinct columns, each with how often it occurs. Columns with no data are left
 * out, and the alignment's count of constant sites is added. Built in time linear in the cells.
 * Immutable.
 */
public final class SitePatterns {
  private static final long HASH_FACTOR = 0x9E3779B97F4A7C15L;

  private final Alignment alignment;

  /**
   * The patterns themselves.
   *
   * @param column a pattern's first; or, below zero, -1 minus the state of a left-out constant site
   */
  @SuppressWarnings("ArrayRecordComponent")
  private record Distinct(int[] column, double[] weight) {}

  /** Found when first needed, which in a search by the differences is never. */
  private volatile @Nullable Distinct distinct;

  private final double[] stateCounts;
  private final double[] frequencies;

  /** By pattern, found when first needed: the states that every taxon allows. */
  private volatile List<int[]> commonStates = List.of();

  private SitePatterns(SitePatterns source, int[] column, double[] weight) {
    this.alignment = source.alignment;
    this.stateCounts = source.stateCounts;
    this.frequencies = source.frequencies;
    distinct = new Distinct(column, weight);
  }

  /** The patterns of this alignment. */
  public SitePatterns(Alignment alignment) {
    this.alignment = alignment;
    int states = alignment.alphabet().stateCount();
    double[] cells = StateFrequencies.cellsByCode(alignment);
    stateCounts = Arrays.copyOf(cells, states);
    frequencies = StateFrequencies.of(cells, alignment.alphabet());
  }

  private Distinct distinct() {
    Distinct found = distinct;
    return found != null ? found : findDistinct();
  }

  private synchronized Distinct findDistinct() {
    Distinct found = distinct;
    if (found == null) {
      found = distinctIn(alignment);
      distinct = found;
    }
    return found;
  }

  private static Distinct distinctIn(Alignment alignment) {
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
    return new Distinct(Arrays.copyOf(columns, count), Arrays.copyOf(weights, count));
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
    int[] repeats = IntStream.range(0, first.length).filter(site -> first[site] != site).toArray();
    for (int taxon = 0; taxon < alignment.taxonCount() && repeats.length > 0; taxon++) {
      separateCollisions(alignment.row(taxon), meaning, repeats, first);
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

  private static void separateCollisions(byte[] row, int[] meaning, int[] repeats, int[] first) {
    for (int site : repeats) {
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
    return distinct().column.length;
  }

  /** How many sites have this pattern. */
  public double weight(int pattern) {
    return distinct().weight[pattern];
  }

  /** The same patterns, as often as these weights say. */
  public SitePatterns reweighted(double[] weights) {
    return new SitePatterns(this, distinct().column, weights.clone());
  }

  /** Some of the patterns, given in ascending order. */
  public SitePatterns select(int[] patterns) {
    return new SitePatterns(
        this,
        Arrays.stream(patterns).map(pattern -> distinct().column[pattern]).toArray(),
        Arrays.stream(patterns).mapToDouble(pattern -> distinct().weight[pattern]).toArray());
  }

  /** The patterns that vary, after one of weight 0 for a constant site in each state. */
  SitePatterns variableAfterConstant() {
    int states = stateCounts.length;
    SitePatterns variable =
        select(
            IntStream.range(0, count())
                .filter(pattern -> commonStates(pattern).length == 0)
                .toArray());
    return new SitePatterns(
        this,
        IntStream.concat(IntStream.range(-states, 0), Arrays.stream(variable.distinct().column))
            .toArray(),
        DoubleStream.concat(
                Arrays.stream(new double[states]), Arrays.stream(variable.distinct().weight))
            .toArray());
  }

  /** The number of sites at which all taxa could have the same state. */
  public double constantSites() {
    return IntStream.range(0, count())
        .filter(pattern -> commonStates(pattern).length > 0)
        .mapToDouble(this::weight)
        .sum();
  }

  /** The states in which a pattern's sites could be constant. Do not change the array. */
  public int[] commonStates(int pattern) {
    List<int[]> found = commonStates;
    if (found.isEmpty()) {
      found = Arrays.stream(distinct().column).mapToObj(this::statesAllowedByAll).toList();
      commonStates = found;
    }
    return found.get(pattern);
  }

  private int[] statesAllowedByAll(int site) {
    if (site < 0) {
      return new int[] {-1 - site};
    }
    int[] common = alignment.alphabet().states(alignment.code(0, site));
    for (int taxon = 1; taxon < alignment.taxonCount() && common.length > 0; taxon++) {
      if (alignment.code(taxon, site) != alignment.code(taxon - 1, site)) {
        int[] allowed = alignment.alphabet().states(alignment.code(taxon, site));
        common =
            Arrays.stream(common)
                .filter(state -> Arrays.binarySearch(allowed, state) >= 0)
                .toArray();
      }
    }
    return common;
  }

  /** For each column its pattern, or a negative number where it has none. */
  public int[] patternOfColumns() {
    return Arrays.stream(firstEqualColumns(alignment))
        .map(first -> first < 0 ? -1 : Arrays.binarySearch(distinct().column, first))
        .toArray();
  }

  /** For each column the value of its pattern, or 0 where it has no data. */
  public double[] byColumn(double[] byPattern) {
    return Arrays.stream(patternOfColumns())
        .mapToDouble(pattern -> pattern < 0 ? 0 : byPattern[pattern])
        .toArray();
  }

  /** The number of sites with any data. */
  public double totalWeight() {
    Optional<SparseRows> rows = distinct == null ? Differences.held(alignment) : Optional.empty();
    return rows.isPresent()
        ? (double) (alignment.totalSiteCount() - emptySites(rows.get()))
        : Arrays.stream(distinct().weight).sum();
  }

  private static int emptySites(SparseRows rows) {
    BitSet empty = new BitSet();
    empty.set(0, rows.siteCount());
    for (int taxon = 0; taxon < rows.taxonCount() && !empty.isEmpty(); taxon++) {
      SparseRow row = rows.row(taxon);
      for (int run = 0; run <= row.runCount(); run++) {
        empty.clear(
            run == 0 ? 0 : row.runEnd(run - 1),
            run < row.runCount() ? row.runStart(run) : rows.siteCount());
      }
    }
    return empty.cardinality();
  }

  /** A taxon's codes, then each state's code, then a gap: so every pattern has a {@link #cell}. */
  public byte[] paddedRow(int taxon) {
    byte[] row = Arrays.copyOf(alignment.row(taxon), gapCell() + 1);
    for (int state = 0; state < stateCounts.length; state++) {
      row[alignment.siteCount() + state] = (byte) state;
    }
    row[gapCell()] = (byte) alignment.alphabet().code("-");
    return row;
  }

  /** Where a pattern's code is in a {@link #paddedRow}. */
  public int cell(int pattern) {
    return distinct().column[pattern] < 0
        ? alignment.siteCount() - 1 - distinct().column[pattern]
        : distinct().column[pattern];
  }

  /** Where the gap is in a {@link #paddedRow}. */
  public int gapCell() {
    return alignment.siteCount() + stateCounts.length;
  }

  /** Fills an array with one taxon's codes, from this pattern on. */
  public void copyCodes(int taxon, int firstPattern, byte[] codes) {
    int[] column = distinct().column;
    for (int i = 0; i < codes.length; i++) {
      int site = column[firstPattern + i];
      codes[i] = (byte) (site < 0 ? -1 - site : alignment.code(taxon, site));
    }
  }

  /** How common each state is. None is quite 0. */
  public double[] frequencies() {
    return frequencies.clone();
  }

  /** The unambiguous cells of an average taxon. */
  public double filledSites() {
    return Arrays.stream(stateCounts).sum() / alignment.taxonCount();
  }
}
