package org.coppice.support;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.coppice.likelihood.LengthScale;
import org.coppice.support.scan.BlockLeads;
import org.coppice.support.scan.LocalLikelihoods.QuartetTest;
import org.coppice.support.scan.SiteBlocks;
import org.coppice.tuning.SupportTuning;

/**
 * Finds the run of blocks whose sites most prefer other topologies than the remaining sites do.
 *
 * <p>An edge speaks for a run if the run and the rest prefer different topologies, and as strongly
 * as the weaker of the two does. Under one tree, some sites favour a false topology by a log ratio
 * of x with a chance of at most exp(-x), so among n edges chance reaches less than log n. Only what
 * an edge has beyond about that counts, and the edges' excesses are added.
 *
 * <p>The best of thousands of runs has some excess by chance, so it is put to a permutation test.
 * If the blocks are alike, their true order is as likely as any other, and beats k shuffled orders
 * once in k + 1 times. That holds however badly the model fits, and however the edges depend on
 * each other. No likelihood is computed for it.
 */
final class DissentingStretch {
  /** Bounds the time, which is this times the square of the blocks. */
  private static final int MOST_EDGES = 500;

  /**
   * For each edge, the leads over its rivals. Which edges are here does not depend on the order.
   */
  private final List<List<BlockLeads>> edges;

  private final double dispersion;
  private final double leastDissent;
  private final double byChance;

  /** The blocks from one place of an order up to another, and the edges' excess for them. */
  private record Run(int from, int to, double excess) {}

  /** An edge's rivals with the blocks in some order, and the most that any run dissents. */
  private record Divided(List<BlockLeads> rivals, double dissent) {}

  /**
   * A stretch that seems to have another history.
   *
   * @param sites those of the run or all the others, whichever are fewer. The set is not changed.
   * @param swaysTheTree whether the tree follows it at edges that the other sites tell against
   */
  record Found(BitSet sites, boolean swaysTheTree) {}

  private DissentingStretch(List<QuartetTest> tests, double dispersion, LengthScale scale) {
    edges = tests.stream().map(QuartetTest::divided).filter(rivals -> !rivals.isEmpty()).toList();
    this.dispersion = dispersion;
    leastDissent = Math.max(SupportTuning.LEAST_DISSENT, scale.gainByRecurrence());
    byChance =
        Math.max(SupportTuning.DISSENT_SLACK, Math.log(tests.size()) - SupportTuning.DISSENT_SLACK);
  }

  /** Empty if chance explains the best run. */
  static Optional<Found> among(
      List<QuartetTest> tests, SiteBlocks blocks, double dispersion, LengthScale scale) {
    DissentingStretch finder = new DissentingStretch(tests, dispersion, scale);
    Integer[] order = IntStream.range(0, blocks.count()).boxed().toArray(Integer[]::new);
    Run run = finder.bestRun(Arrays.asList(order));
    if (run.excess <= SupportTuning.TELLING_DISSENT
        || (run.excess < SupportTuning.OVERWHELMING_DISSENT
            && finder.isMatchedByShuffling(Arrays.asList(order), run.excess))) {
      return Optional.empty();
    }
    BitSet sites = new BitSet();
    sites.set(blocks.start(run.from), blocks.start(run.to));
    boolean isRun = 2L * sites.cardinality() <= blocks.start(order.length);
    if (!isRun) {
      sites.flip(0, blocks.start(order.length));
    }
    double sway = finder.excessWhereTreeFollows(run, isRun);
    return Optional.of(new Found(sites, sway > SupportTuning.LEAST_DISSENT));
  }

  /**
   * The excess of the edges at which the tree follows a run of the true order, or else the rest.
   */
  private double excessWhereTreeFollows(Run run, boolean followsRun) {
    return edges.stream()
        .mapToDouble(
            rivals ->
                rivals.stream()
                    .map(Sums::new)
                    .filter(rival -> (rival.lead(run.from, run.to) > 0) == followsRun)
                    .mapToDouble(rival -> rival.dissent(run.from, run.to, dispersion) - byChance)
                    .reduce(0, Math::max))
        .sum();
  }

  /** The seed is fixed, so that the verdict depends on the data alone. */
  private boolean isMatchedByShuffling(List<Integer> order, double excess) {
    Random random = new Random(1);
    for (int shuffle = 0; shuffle < SupportTuning.SHUFFLES; shuffle++) {
      Collections.shuffle(order, random);
      if (bestRun(order).excess >= excess) {
        return true;
      }
    }
    return false;
  }

  private Run bestRun(List<Integer> blocks) {
    int[] order = blocks.stream().mapToInt(Integer::intValue).toArray();
    double[][] excess = new double[order.length][order.length];
    edges.stream()
        .map(rivals -> inOrder(rivals, order))
        .filter(edge -> edge.dissent > leastDissent)
        .sorted(Comparator.comparingDouble(edge -> -edge.dissent))
        .limit(MOST_EDGES)
        .forEachOrdered(edge -> addExcess(edge.rivals, excess));
    Run best = new Run(0, 0, 0);
    // A run to the last block is the rest of a run from the first.
    for (int from = 0; from < order.length; from++) {
      for (int to = from + 1; to < order.length; to++) {
        best = excess[from][to] > best.excess ? new Run(from, to, excess[from][to]) : best;
      }
    }
    return best;
  }

  private static Divided inOrder(List<BlockLeads> rivals, int[] order) {
    List<BlockLeads> divided =
        rivals.stream()
            .map(rival -> rival.inOrder(order))
            .filter(rival -> rival.dissent() > SupportTuning.LEAST_DISSENT)
            .toList();
    return new Divided(divided, divided.stream().mapToDouble(BlockLeads::dissent).max().orElse(0));
  }

  private void addExcess(List<BlockLeads> rivals, double[][] excess) {
    Sums[] sums = rivals.stream().map(Sums::new).toArray(Sums[]::new);
    for (int from = 0; from < excess.length; from++) {
      for (int to = from + 1; to < excess.length; to++) {
        double strongest = byChance;
        for (Sums rival : sums) {
          double dissent = rival.dissent(from, to, dispersion);
          strongest = dissent > strongest ? dissent : strongest;
        }
        excess[from][to] += strongest - byChance;
      }
    }
  }

  /** The running sums of the blocks' leads, and of their squares. */
  private static final class Sums {
    private final double[] leads;
    private final double[] squares;

    Sums(BlockLeads blocks) {
      leads = new double[blocks.leads().length + 1];
      squares = new double[leads.length];
      for (int block = 0; block + 1 < leads.length; block++) {
        double lead = blocks.leads()[block];
        leads[block + 1] = leads[block] + lead;
        squares[block + 1] = squares[block] + lead * lead;
      }
    }

    double lead(int from, int to) {
      return leads[to] - leads[from];
    }

    double dissent(int from, int to, double dispersion) {
      double inside = lead(from, to);
      double outside = leads[leads.length - 1] - inside;
      if (inside * outside >= 0) {
        return 0;
      }
      double spread = squares[to] - squares[from];
      return Math.min(
          strength(inside, spread, dispersion),
          strength(outside, squares[squares.length - 1] - spread, dispersion));
    }

    /**
     * A second history all over the tree raises the dispersion so far that it would hide behind it.
     * So a lead is also set against the blocks' own spread: a sum of terms with random signs
     * exceeds t times the root of their squares with a chance of at most exp(-t^2 / 2) (Hoeffding's
     * inequality).
     */
    private static double strength(double lead, double squares, double dispersion) {
      // The 1 keeps blocks that all but tie from counting, however steady they are.
      return Math.max(Math.abs(lead) / dispersion, lead * lead / (2 * (squares + 1)));
    }
  }
}
