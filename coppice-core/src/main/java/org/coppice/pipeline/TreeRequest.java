package org.coppice.pipeline;

import java.util.List;
import org.coppice.data.Alignment;
import org.coppice.data.Dataset;
import org.coppice.data.Tree;
import org.coppice.job.Job;
import org.coppice.tree.Constraint;
import org.jspecify.annotations.Nullable;

/**
 * All the options of {@code infer}.
 *
 * @param algorithm the one that the user named, if any
 * @param ancestors whether to reconstruct the inner nodes' states
 */
public record TreeRequest(
    @Nullable Algorithm algorithm,
    ModelChoice model,
    SearchChoice search,
    TopDownChoice topDown,
    CherryChoice cherry,
    RateBinsChoice rateBins,
    TreeForm form,
    BootstrapChoice bootstrap,
    boolean ancestors)
    implements Request<TreeResult> {
  /** A request for a method that has no options of its own beyond these. */
  public static TreeRequest of(
      Algorithm algorithm, ModelChoice model, SearchChoice search, TreeForm form) {
    return new TreeRequest(
        algorithm,
        model,
        search,
        new TopDownChoice(null, null, null),
        new CherryChoice(null, null, null, null),
        new RateBinsChoice(null, null, false),
        form,
        BootstrapChoice.NONE,
        false);
  }

  /** Refuses options that do not suit the data, the method or each other. */
  void requireFit(Dataset data, Job job) {
    Algorithm method = algorithmFor(data);
    search.requireFit(method);
    bootstrap.requireFit(data, method, search);
    if (ancestors) {
      AncestorResult.requireFit(data, method, job);
    }
  }

  boolean hasBootstrapLabels() {
    return search.support() && bootstrap.labels() != LabelKind.PROBABILITY;
  }

  Algorithm algorithmFor(Dataset data) {
    Algorithm usual = data instanceof Alignment ? Algorithm.ML : Algorithm.BME;
    return algorithm == null ? usual : algorithm;
  }

  @Override
  public TreeResult run(Dataset data, Job job) {
    TreeRequest forData =
        new TreeRequest(
            algorithm,
            model,
            search,
            topDown,
            cherry,
            rateBins,
            form.among(data.taxa()),
            bootstrap,
            ancestors);
    return new TreePipeline(data, forData, job).run();
  }

  @Override
  public String method(Dataset data) {
    return algorithmFor(data).label();
  }

  @Override
  public boolean hasTasks(Dataset data) {
    return algorithmFor(data).hasTasks() || bootstrap.isWanted();
  }

  @Override
  public boolean usesPartitions(Dataset data) {
    return algorithmFor(data) == Algorithm.ML;
  }

  @Override
  public String methodsWithTasks() {
    return "ml or stdr";
  }

  @Override
  public boolean mergesCopies() {
    return !search.keepTopology();
  }

  @Override
  public Constraint constraint() {
    return search.constraint();
  }

  @Override
  public void describe(Dataset data, RunIdentity identity) {
    identity.add("command", "infer");
    model.describe(identity);
    search.describe(identity);
    bootstrap.describe(identity);
    identity.add("--subroutine", topDown.subroutine());
    identity.add("--threshold", topDown.threshold());
    // Stored checkpoints know --cut by its older name.
    identity.add("--partition", topDown.cut());
    identity.add("--binary", form.binary());
    identity.add(
        "--outgroup",
        String.join(",", form.among(data.taxa()).outgroup().stream().sorted().toList()));
    identity.add("--midpoint", form.midpoint());
    identity.add("--shortest-edge", cherry.shortestEdge());
    identity.add("--longest-edge", cherry.longestEdge());
    identity.add("--grid", cherry.grid());
    identity.add("--leaf-noise", cherry.leafNoise());
    identity.add("--one-bin", rateBins.oneBin());
  }

  @Override
  public List<Tree> trees(TreeResult result) {
    return List.of(result.tree());
  }
}
