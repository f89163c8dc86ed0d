package org.coppice.pipeline;

import java.util.List;
import org.coppice.data.Dataset;
import org.coppice.data.Tree;
import org.coppice.job.Job;
import org.coppice.tree.Constraint;

/**
 * An analysis with all its options, as {@link Runner} sees it.
 *
 * @param <T> the result
 */
public interface Request<T> {
  /** Does the analysis. */
  T run(Dataset data, Job job);

  /** The model that was asked for. */
  ModelChoice model();

  /** The method's name on the command line. */
  String method(Dataset data);

  /** Whether the work comes as tasks, which a checkpoint can save and a cluster can run. */
  boolean hasTasks(Dataset data);

  /** The methods of the same command that have tasks, for a message. */
  String methodsWithTasks();

  /** Whether a search sees only one of each set of identical sequences. */
  default boolean mergesCopies() {
    return true;
  }

  /** The splits that the result must have. */
  default Constraint constraint() {
    return Constraint.NONE;
  }

  /** Whether the method gives each partition a model of its own. */
  default boolean usesPartitions(Dataset data) {
    return false;
  }

  /** Adds every option that bears on the result. */
  void describe(Dataset data, RunIdentity identity);

  /** The trees of a result. */
  List<Tree> trees(T result);
}
