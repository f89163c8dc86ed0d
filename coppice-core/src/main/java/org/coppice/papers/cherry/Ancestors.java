package org.coppice.papers.cherry;

import static org.coppice.kernel.LikelihoodKernels.LANES;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.coppice.data.Alignment;
import org.coppice.job.Job;
import org.coppice.job.Memory;
import org.coppice.likelihood.LengthScale;
import org.coppice.likelihood.PartialMath;
import org.coppice.likelihood.PartialPool;
import org.coppice.likelihood.Partials;
import org.coppice.likelihood.SitePatterns;
import org.coppice.likelihood.Tip;
import org.coppice.likelihood.dense.DenseEngine;
import org.coppice.likelihood.dense.KernelChoice;
import org.coppice.likelihood.dense.PackedSites;
import org.coppice.likelihood.dense.SiteLayout;
import org.coppice.model.SingleMatrix;

/**
 * The posterior sequence of every node in the forest, and the distances between them.
 *
 * <p>An ancestor is its partial likelihoods: the likelihood of its subtree given each state. The
 * distance that best explains two of those allows for their uncertainty, so it needs no correction
 * for bias. Each operation takes O(sites) steps. Threads may measure at once, between changes to
 * the forest.
 */
final class Ancestors {
  /** A sketch has a state where it has over this share of a site's partials. */
  private static final float CLEAR_MAJORITY = 0.55f;

  final int states;

  /** The number of sites, constant ones included. */
  final double siteCount;

  /** The number of lanes in a sketch. */
  final int laneCount;

  private final DenseEngine engine;
  private final List<Tip> leaves;
  private final Job job;
  private final PartialPool pool = new PartialPool();
  private final Map<Integer, Partials> partials = new ConcurrentHashMap<>();

  /** By the higher number of two nodes, and then by the lower. */
  private final Map<Integer, Map<Integer, Separation>> known = new ConcurrentHashMap<>();

  private final Queue<Workspace> idle = new ConcurrentLinkedQueue<>();

  Ancestors(Alignment alignment, PairwiseModel model, Job job) {
    this.job = job;
    states = alignment.alphabet().stateCount();
    siteCount = (double) alignment.totalSiteCount();
    SitePatterns patterns = new SitePatterns(alignment);
    double cells = (double) alignment.taxonCount() * patterns.count() * states;
    Memory.require(
        4.5 * cells + 3000.0 * alignment.taxonCount(),
        String.format(Locale.ROOT, "Cherry picking on %,d taxa", alignment.taxonCount()),
        "Or use fewer taxa or sites.");
    // A leaf is visited a tenth as often as in a search, so the vector kernels pay only later.
    KernelChoice kernels =
        new KernelChoice.Run(cells / 10, 1).choose(SingleMatrix.fixed(model.substitutions));
    PackedSites sites = new PackedSites(patterns, layout(patterns, model.rates), kernels, job);
    laneCount = sites.layout().blockCount() * LANES;
    engine =
        new DenseEngine(
            List.of(sites.segment(kernels.tables(List.of(model.substitutions)), 1)),
            new LengthScale(siteCount, siteCount));
    leaves = DenseEngine.tips(List.of(sites));
  }

  /** Constant sites that were left out of the columns are taken to be as slow as the slowest. */
  private static SiteLayout layout(SitePatterns patterns, double[] columnRates) {
    double[] weights = IntStream.range(0, patterns.count()).mapToDouble(patterns::weight).toArray();
    double[] rates = new double[weights.length];
    Arrays.fill(rates, Arrays.stream(columnRates).min().orElseThrow());
    int[] patternOf = patterns.patternOfColumns();
    for (int column = 0; column < patternOf.length; column++) {
      if (patternOf[column] >= 0) {
        rates[patternOf[column]] = columnRates[column];
      }
    }
    double mean =
        IntStream.range(0, rates.length).mapToDouble(i -> weights[i] * rates[i]).sum()
            / patterns.totalWeight();
    return SiteLayout.sortedByRate(
        weights, Arrays.stream(rates).map(rate -> rate / mean).toArray());
  }

  /** Lends a workspace, which no other thread has meanwhile. */
  <T> T withWorkspace(Function<Workspace, T> work) {
    Workspace found = idle.poll();
    Workspace workspace = found == null ? new Workspace(this, engine.newMath(pool, job)) : found;
    T result = work.apply(workspace);
    idle.add(workspace);
    return result;
  }

  /** A node's partials. A leaf's are not kept, and are written into the spare ones. */
  Partials of(Subtree node, Partials spare, PartialMath math) {
    if (!node.isLeaf()) {
      return Objects.requireNonNull(partials.get(node.number));
    }
    math.expand(leaves.get(node.number), spare);
    return spare;
  }

  /** Computes the partials of a new inner node. */
  void reconstruct(Subtree node, Workspace workspace) {
    partials.put(node.number, workspace.parent(node));
  }

  /** Computes the partials of all the inner nodes of a subtree. */
  void reconstructAll(Subtree root, Workspace workspace) {
    List<Subtree> nodes = root.nodes();
    for (int i = nodes.size() - 1; i >= 0; i--) {
      if (!nodes.get(i).isLeaf()) {
        reconstruct(nodes.get(i), workspace);
      }
    }
  }

  Separation between(Subtree a, Subtree b, Workspace workspace) {
    Subtree high = a.number > b.number ? a : b;
    Subtree low = a.number > b.number ? b : a;
    if (!high.isRoot()) {
      return workspace.measure(low, high);
    }
    Map<Integer, Separation> row =
        known.computeIfAbsent(high.number, n -> new ConcurrentHashMap<>());
    Separation separation = row.get(low.number);
    if (separation == null) {
      separation = workspace.measure(low, high);
      row.put(low.number, separation);
    }
    return separation;
  }

  /** Frees what is no longer needed of a node that has ceased to be a root. */
  void retire(Subtree node) {
    known.remove(node.number);
    if (node.isRemoved()) {
      partials.remove(node.number);
    }
  }

  /** A root's likeliest states as a bit-sliced row. Where none stands out, the site is missing. */
  long[] sketch(Subtree node, int planes, Workspace workspace) {
    short[] dominant = engine.dominantStates(workspace.copyOfPartials(node), CLEAR_MAJORITY);
    long[] row = new long[(laneCount + 63) / 64 * (planes + 1)];
    int computed = dominant.length / (laneCount / LANES);
    for (int start = 0; start < laneCount; start += LANES) {
      for (int state = 0; state < states; state++) {
        long lanes = (dominant[start / LANES * computed + state] & 0xffffL) << (start % 64);
        for (int plane = 0; plane <= planes; plane++) {
          row[start / 64 * (planes + 1) + plane] |= lanes & -((2 * state + 1) >> plane & 1);
        }
      }
    }
    return row;
  }
}
