package org.coppice.support.scan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.coppice.data.Alignment;
import org.coppice.job.Decoder;
import org.coppice.job.Encoder;
import org.coppice.likelihood.LikelihoodProblem;
import org.coppice.likelihood.SitePatterns;
import org.coppice.tuning.SupportTuning;

/**
 * An alignment's sites, cut into blocks of neighbours, and the blocks in which each site pattern
 * occurs. A gene starts a block. Immutable.
 */
public final class SiteBlocks {
  /** For a scan that is not to look where its evidence lies. */
  public static final SiteBlocks NONE = new SiteBlocks(new int[1], List.of(), 1);

  /** A start this near the last is another codon position of the same gene. */
  private static final int CODON = 3;

  /** From here on, the blocks take too little time and memory to be worth sparing. */
  private static final int WIDEST_SPACING = 20;

  /** Each block's first site, and then the number of sites. */
  private final int[] starts;

  private final List<Occurrences> partitions;

  /** One edge in so many is looked at block by block. */
  final int edgeSpacing;

  /**
   * Where one partition's patterns occur. Those of pattern p are the entries from {@code first[p]}
   * up to {@code first[p + 1]}, each a block with the share of the pattern's sites that it has.
   */
  @SuppressWarnings("ArrayRecordComponent")
  private record Occurrences(int[] first, int[] block, float[] share) {
    void write(Encoder out) {
      out.writeInts(first);
      out.writeInts(block);
      out.writeFloats(share);
    }

    static Occurrences read(Decoder in) {
      return new Occurrences(in.readInts(), in.readInts(), in.readFloats());
    }
  }

  private SiteBlocks(int[] starts, List<Occurrences> partitions, int edgeSpacing) {
    this.edgeSpacing = edgeSpacing;
    this.starts = starts;
    this.partitions = partitions;
  }

  /** {@code sites} has, for each of the problem's partitions, its sites in the whole alignment. */
  public static SiteBlocks of(LikelihoodProblem problem, List<int[]> sites) {
    int[] starts = starts(problem.alignment());
    List<Occurrences> partitions = new ArrayList<>();
    for (int index = 0; index < sites.size(); index++) {
      partitions.add(
          occurrences(problem.partitions().get(index).patterns(), sites.get(index), starts));
    }
    return new SiteBlocks(starts, partitions, edgeSpacing(problem.alignment()));
  }

  private static int edgeSpacing(Alignment alignment) {
    int spacing = alignment.taxonCount() / SupportTuning.EDGES_IN_BLOCKS;
    return Math.max(1, Math.min(WIDEST_SPACING, spacing));
  }

  private static int[] starts(Alignment alignment) {
    int sites = alignment.siteCount();
    int size = Math.max(CODON, (sites + SupportTuning.BLOCKS - 1) / SupportTuning.BLOCKS);
    NavigableSet<Integer> starts = new TreeSet<>(List.of(0, sites));
    IntStream genes = alignment.partitions().stream().mapToInt(gene -> gene.sites()[0]).sorted();
    // Very many genes share blocks, since the time to find a stretch grows with the blocks' square.
    genes.forEach(start -> addIfClear(starts, start, Math.max(CODON, size / 4)));
    for (int start = size; start < sites; start += size) {
      addIfClear(starts, start, (size + 1) / 2);
    }
    return starts.stream().mapToInt(Integer::intValue).toArray();
  }

  private static void addIfClear(NavigableSet<Integer> starts, int start, int room) {
    if (starts.subSet(start - room, false, start + room, false).isEmpty()) {
      starts.add(start);
    }
  }

  /** For an engine whose patterns are single sites. Those with a negative one occur nowhere. */
  public static SiteBlocks ofSingleSites(Alignment alignment, int[] siteOfPattern) {
    int[] starts = starts(alignment);
    int[] first = new int[siteOfPattern.length + 1];
    for (int pattern = 0; pattern < siteOfPattern.length; pattern++) {
      first[pattern + 1] = first[pattern] + (siteOfPattern[pattern] < 0 ? 0 : 1);
    }
    int[] block =
        Arrays.stream(siteOfPattern)
            .filter(site -> site >= 0)
            .map(site -> blockOf(site, starts))
            .toArray();
    float[] share = new float[block.length];
    Arrays.fill(share, 1);
    return new SiteBlocks(starts, List.of(new Occurrences(first, block, share)), 1);
  }

  private static Occurrences occurrences(SitePatterns patterns, int[] sites, int[] starts) {
    int[] patternOf = patterns.patternOfColumns();
    // Each site as its pattern and then its block, so that sorting groups them.
    long[] keys =
        IntStream.range(0, sites.length)
            .filter(site -> patternOf[site] >= 0)
            .mapToLong(
                site -> (long) patternOf[site] << Integer.SIZE | blockOf(sites[site], starts))
            .sorted()
            .toArray();
    int[] first = new int[patterns.count() + 1];
    int[] block = new int[keys.length];
    float[] share = new float[keys.length];
    int entries = 0;
    for (int i = 0; i < keys.length; i++) {
      int pattern = (int) (keys[i] >> Integer.SIZE);
      if (i == 0 || keys[i] != keys[i - 1]) {
        block[entries++] = (int) keys[i];
        first[pattern + 1]++;
      }
      share[entries - 1] += (float) (1 / patterns.weight(pattern));
    }
    for (int pattern = 0; pattern < patterns.count(); pattern++) {
      first[pattern + 1] += first[pattern];
    }
    return new Occurrences(first, Arrays.copyOf(block, entries), Arrays.copyOf(share, entries));
  }

  private static int blockOf(int site, int[] starts) {
    int found = Arrays.binarySearch(starts, site);
    return found >= 0 ? found : -2 - found;
  }

  /** The number of blocks. */
  public int count() {
    return starts.length - 1;
  }

  /** A block's first site. One past the last block, it is the number of sites. */
  public int start(int block) {
    return starts[block];
  }

  /**
   * Shares out the difference between two scores among the blocks.
   *
   * @param patterns by partition, those that the scores have a part for
   */
  float[] differences(int[][] patterns, float[] score, float[] less) {
    float[] sums = new float[count()];
    int place = 0;
    for (int index = 0; index < patterns.length; index++) {
      Occurrences where = partitions.get(index);
      for (int pattern : patterns[index]) {
        float difference = score[place] - less[place];
        place++;
        for (int entry = where.first[pattern]; entry < where.first[pattern + 1]; entry++) {
          sums[where.block[entry]] += where.share[entry] * difference;
        }
      }
    }
    return sums;
  }

  void write(Encoder out) {
    out.writeInts(starts);
    out.writeList(partitions, Occurrences::write);
    out.writeCount(edgeSpacing);
  }

  static SiteBlocks read(Decoder in) {
    return new SiteBlocks(in.readInts(), in.readList(Occurrences::read), in.readCount());
  }
}
