package org.coppice.pipeline;

import java.util.List;
import org.coppice.data.Alignment;
import org.coppice.data.Dataset;
import org.coppice.data.InputException;
import org.coppice.data.Tree;
import org.coppice.diagnosis.Diagnosis;
import org.coppice.diagnosis.EmptyRows;
import org.coppice.job.Job;
import org.coppice.support.BranchSupport;
import org.coppice.support.forest.TrustedForest;
import org.coppice.tree.Constraint;
import org.jspecify.annotations.Nullable;

/**
 * The options of {@code forest --method trusted}, and the steps that it takes.
 *
 * @param given the user's tree to cut back, in place of the search's own
 */
public record TrustedForestRequest(
    ModelChoice model, SearchChoice search, double errorRate, @Nullable Tree given)
    implements Request<TrustedForestRequest.Result> {
  /** Refuses a constraint on a tree that cannot change. */
  public TrustedForestRequest {
    if (given != null && !search.constraint().taxa().isEmpty()) {
      throw new InputException(
          "Choose --tree or --constraint, not both: a given tree is only cut back.");
    }
  }

  /**
   * The forest with the search that it rests on.
   *
   * @param forest of all but the empty rows
   * @param fitsBadly whether the data depart so far from one tree and the model that the rate is at
   *     risk
   */
  public record Result(TrustedForest forest, TreeResult search, boolean fitsBadly) {}

  /** A given tree may be far from any optimum, so the evidence comes from a search of our own. */
  @Override
  public Result run(Dataset data, Job job) {
    if (!(data instanceof Alignment)) {
      throw new InputException(
          "The trusted forest needs an alignment. For a distance matrix, use --method"
              + " contract-prune or glue.");
    }
    if (given != null) {
      StartTrees.requireSameTaxa(given, data.taxa(), "The tree");
    }
    TreeResult found = TreeRequest.of(Algorithm.ML, model, search, TreeForm.DEFAULT).run(data, job);
    BranchSupport support = found.estimate().support().orElseThrow();
    TrustedForest forest =
        given == null
            ? found.trusted(errorRate).orElseThrow()
            : TrustedForest.of(found.analysed(given), support, errorRate);
    boolean fitsBadly = !support.warnings().isEmpty() || Diagnosis.isMisaligned(found.suspects());
    return new Result(forest, found, fitsBadly);
  }

  @Override
  public String method(Dataset data) {
    return "trusted";
  }

  @Override
  public boolean hasTasks(Dataset data) {
    return true;
  }

  @Override
  public boolean usesPartitions(Dataset data) {
    return true;
  }

  @Override
  public String methodsWithTasks() {
    return "trusted";
  }

  @Override
  public Constraint constraint() {
    return search.constraint();
  }

  @Override
  public void describe(Dataset data, RunIdentity identity) {
    identity.add("command", "forest");
    model.describe(identity);
    search.describe(identity);
    identity.add("--error-rate", errorRate);
    identity.add("--tree", given);
  }

  @Override
  public List<Tree> trees(Result result) {
    return EmptyRows.asLoneTaxa(result.forest.forest(), result.search.suspects()).trees();
  }
}
