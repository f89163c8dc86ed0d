package org.coppice.likelihood.dense;

import static org.coppice.kernel.LikelihoodKernels.LANES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.coppice.job.Codec;
import org.coppice.job.Encoder;
import org.coppice.job.Job;
import org.coppice.job.Task;
import org.coppice.likelihood.LogGrid;
import org.coppice.likelihood.PruningOrder;
import org.coppice.model.Component;
import org.coppice.model.RateMatrix;
import org.coppice.model.SiteModel;
import org.coppice.tree.Topology;

/**
 * Each site's log-likelihood on one whole tree, by Felsenstein's pruning on the kernels.
 *
 * <p>A few blocks at a time go through the whole tree, so the partials stay in the fastest cache
 * and the memory does not grow with the taxa. Components go through it apart, so that an unlikely
 * one is scaled and does not sink to the kernels' floor.
 */
public final class TreePasses {
  private static final int FLOATS_A_CHUNK = 1536;
  private static final float[] ONE_CATEGORY = {1};

  private final PruningOrder order;
  private final PackedSites sites;
  private final Job job;
  private final List<SequenceChunk> chunks;
  private final BitSet lengthSteps = new BitSet();

  /** Passes over a tree whose lengths are taken so many times longer. */
  public TreePasses(Topology tree, double lengthFactor, PackedSites sites, Job job) {
    this.order = new PruningOrder(tree, lengthFactor);
    this.sites = sites;
    this.job = job;
    chunks = cut(order.tipsInTurn().mapToObj(sites.rows::get).toList());
    Arrays.stream(order.steps).forEach(lengthSteps::set);
  }

  /** A site's value does not depend on its chunk, so here the thread count may set the chunks. */
  private List<SequenceChunk> cut(List<short[]> rows) {
    int blocks = sites.layout.blockCount();
    int floats = blocks * LANES * sites.kernels.states();
    int slots = job.slots();
    int wanted = floats < FLOATS_A_CHUNK ? 1 : (floats / FLOATS_A_CHUNK / slots + 1) * slots;
    double bytes = job.isDistributed() ? (double) rows.size() * floats / Byte.SIZE : 0;
    int count = Math.min(blocks, Math.max(wanted, (int) Math.ceil(bytes / Task.MOST_BYTES)));
    List<SequenceChunk> all = new ArrayList<>();
    for (long chunk = 0; chunk < count; chunk++) {
      all.add(
          new SequenceChunk(
              rows,
              (int) (blocks * chunk / count),
              (int) (blocks * (chunk + 1) / count),
              sites.kernels.states()));
    }
    return all;
  }

  /**
   * The weighted sum over the lanes, each at its own rate, under one matrix.
   *
   * @param scale one more factor on the lengths, which is not rounded to the grid
   */
  public double total(RateMatrix matrix, double scale) {
    int[] rateSteps = sites.layout.rateSteps(1);
    Segment segment = segments(matrix, scale, List.of(rateSteps)).get(0);
    return job.step(
        "likelihood",
        out -> describe(List.of(segment), out),
        Codec.DOUBLE,
        heard -> {
          double[] logs = prune(List.of(segment)).get(0);
          double sum = 0;
          for (int lane = 0; lane < logs.length; lane++) {
            sum += segment.weights()[lane] * logs[lane];
          }
          return sum;
        });
  }

  /**
   * For each of these rates, each pattern's value under one matrix. The scale is as in {@link
   * #total}.
   */
  public List<double[]> atRates(RateMatrix matrix, double scale, double... rates) {
    List<int[]> steps = new ArrayList<>();
    for (double rate : rates) {
      int[] rateSteps = new int[sites.layout.blockCount()];
      Arrays.fill(rateSteps, LogGrid.ofRate(rate));
      steps.add(rateSteps);
    }
    List<Segment> segments = segments(matrix, scale, steps);
    return job.step(
        "pattern likelihoods",
        out -> describe(segments, out),
        Codec.DOUBLES.list(),
        heard ->
            prune(segments).stream()
                .map(logs -> sites.layout.byPattern(logs, sites.patterns.count()))
                .toList());
  }

  /** The values under each of a model's components but those of invariant sites, in their order. */
  public List<double[]> atComponents(SiteModel model, double scale) {
    List<Component> components = model.components();
    List<double[]> logs = new ArrayList<>();
    for (int index = 0; index < model.matrices().size(); index++) {
      int matrix = index;
      double[] rates =
          components.stream()
              .filter(each -> each.matrix() == matrix && !each.isInvariant())
              .mapToDouble(Component::rate)
              .toArray();
      logs.addAll(atRates(model.matrices().get(matrix), scale, rates));
    }
    return logs;
  }

  private List<Segment> segments(RateMatrix matrix, double scale, List<int[]> rateSteps) {
    TransitionTables tables =
        sites.kernels.tablesForPasses(
            matrix, scale, () -> entries(rateSteps), sites.layout.blockCount());
    return rateSteps.stream()
        .map(
            steps ->
                Segment.of(
                    sites.kernels.isLarge(), tables, sites.layout.weights, steps, ONE_CATEGORY))
        .toList();
  }

  /** The table entries that this tree reads at these rates. */
  private int[] entries(List<int[]> rateSteps) {
    BitSet rates = new BitSet();
    rateSteps.forEach(steps -> Arrays.stream(steps).forEach(rates::set));
    BitSet entries = new BitSet();
    for (int rate = rates.nextSetBit(0); rate >= 0; rate = rates.nextSetBit(rate + 1)) {
      for (int step = lengthSteps.nextSetBit(0);
          step >= 0;
          step = lengthSteps.nextSetBit(step + 1)) {
        entries.set(step + rate);
      }
    }
    return entries.stream().toArray();
  }

  private void describe(List<Segment> segments, Encoder out) {
    out.writeList(segments, Segment::describe);
    out.writeLong(order.fingerprint());
  }

  /** The values in each lane, for each of some segments with one category. */
  private List<double[]> prune(List<Segment> segments) {
    int count = chunks.size();
    List<double[]> parts =
        job.run(
            segments.size() * count,
            task -> new PruningPass(segments.get(task / count), order, chunks.get(task % count)));
    List<double[]> logs = new ArrayList<>();
    for (int task = 0; task < parts.size(); task++) {
      if (task % count == 0) {
        logs.add(new double[sites.layout.weights.length]);
      }
      double[] part = parts.get(task);
      System.arraycopy(
          part, 0, logs.get(task / count), chunks.get(task % count).from * LANES, part.length);
    }
    return logs;
  }
}
