package org.coppice.likelihood.exact;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.coppice.data.Alignment;
import org.coppice.job.Codec;
import org.coppice.job.Encoder;
import org.coppice.job.Job;
import org.coppice.job.Readers;
import org.coppice.job.Task;
import org.coppice.likelihood.LikelihoodProblem;
import org.coppice.likelihood.PruningOrder;
import org.coppice.likelihood.SitePartition;
import org.coppice.likelihood.SitePatterns;
import org.coppice.likelihood.SitePosteriors;
import org.coppice.likelihood.exact.ExactPruning.Codes;
import org.coppice.model.Component;
import org.coppice.model.RateMatrix;
import org.coppice.tree.Topology;

/**
 * The log-likelihood that is reported: every component of every site, exact lengths, double
 * precision.
 *
 * <p>The kernels' floats serve to compare trees. Summed over a whole tree, and over tens of
 * thousands of equal columns, their rounding would show. Each component is scaled on its own, so no
 * number of taxa underflows.
 */
public final class ExactLikelihood {
  /** So that the partials of one chunk stay in the fastest caches. */
  private static final int CELLS_A_CHUNK = 4096;

  /**
   * Each chunk computes every edge's matrix anew, which in smaller ones would take most of the
   * time.
   */
  private static final int FEWEST_PATTERNS_A_CHUNK = 64;

  private ExactLikelihood() {}

  /** Adds the readers of what this sends to other machines. */
  public static void register(Readers readers) {
    readers.add(ExactPruning.class, ExactPruning::read);
  }

  /** The log-likelihood of a tree whose tips are the problem's taxa. */
  public static double of(LikelihoodProblem problem, Topology tree, Job job) {
    List<SitePartition> partitions = problem.partitions();
    IntFunction<Double> ofPartition =
        index -> posteriors(partitions.get(index), tree, job).logLikelihood();
    return job.step(
        "exact likelihood",
        out -> {
          tree.write(out);
          out.writeList(partitions, ExactLikelihood::describe);
        },
        Codec.DOUBLE,
        heard ->
            partitions.size() == 1
                ? ofPartition.apply(0)
                : job.map(partitions.size(), ofPartition).stream()
                    .mapToDouble(value -> value)
                    .sum());
  }

  private static void describe(SitePartition partition, Encoder out) {
    out.writeList(partition.model().matrices(), RateMatrix::write);
    for (Component component : partition.model().components()) {
      out.writeDouble(component.rate() * partition.rate());
      out.writeDouble(component.weight());
    }
  }

  /** The log-likelihood of the first taxon alone. */
  public static double ofLoneTaxon(LikelihoodProblem problem, Job job) {
    return problem.partitions().stream()
        .mapToDouble(partition -> ofLoneTaxon(partition, job).logLikelihood())
        .sum();
  }

  /** The same for one partition, pattern by pattern. */
  public static SitePosteriors ofLoneTaxon(SitePartition partition, Job job) {
    return prune(partition, PruningOrder.ofLoneTaxon(), job);
  }

  /** One partition's likelihood on such a tree, pattern by pattern. */
  public static SitePosteriors posteriors(SitePartition partition, Topology tree, Job job) {
    return prune(partition, new PruningOrder(tree, partition.rate()), job);
  }

  private static SitePosteriors prune(SitePartition partition, PruningOrder order, Job job) {
    SitePatterns patterns = partition.patterns();
    List<RateMatrix> matrices = partition.model().matrices();
    List<Component> components = partition.model().components();
    int count = (int) components.stream().filter(component -> !component.isInvariant()).count();
    int width = width(patterns, count, job);
    List<Codes> chunks = new ArrayList<>();
    for (int from = 0; from < patterns.count(); from += width) {
      chunks.add(codes(patterns, from, Math.min(width, patterns.count() - from)));
    }
    double[][] logs = new double[count][patterns.count()];
    job.run(
        IntStream.range(0, chunks.size() * count).toArray(),
        task -> {
          Component component = components.get(task % count);
          return new ExactPruning(
              matrices.get(component.matrix()), component.rate(), chunks.get(task / count), order);
        },
        (double[] part, int task) ->
            System.arraycopy(part, 0, logs[task % count], task / count * width, part.length));
    return new SitePosteriors(partition, components, List.of(logs));
  }

  /**
   * A pattern's value does not depend on its chunk, so the threads or a cluster's size may set the
   * chunks.
   */
  private static int width(SitePatterns patterns, int components, Job job) {
    Alignment alignment = patterns.alignment();
    int usual = Math.max(256, CELLS_A_CHUNK / alignment.alphabet().stateCount());
    if (!job.isDistributed()) {
      double forThreads = Math.ceil((double) patterns.count() * components / (2 * job.threads()));
      return (int) Math.min(usual, Math.max(FEWEST_PATTERNS_A_CHUNK, forThreads));
    }
    double forSlots = Math.ceil((double) patterns.count() * components / job.slots());
    return (int)
        Math.max(1, Math.min(usual, Math.min(forSlots, Task.MOST_BYTES / alignment.taxonCount())));
  }

  private static Codes codes(SitePatterns patterns, int from, int count) {
    Alignment alignment = patterns.alignment();
    return new Codes(
        alignment.alphabet(),
        alignment.taxonCount(),
        count,
        (taxon, codes) -> patterns.copyCodes(taxon, from, codes));
  }
}
