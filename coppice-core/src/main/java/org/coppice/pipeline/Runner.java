package org.coppice.pipeline;

import java.lang.reflect.InvocationTargetException;
import java.nio.file.Path;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.coppice.checkpoint.Checkpoint;
import org.coppice.data.Alignment;
import org.coppice.data.Dataset;
import org.coppice.data.InputException;
import org.coppice.data.Tree;
import org.coppice.diagnosis.EmptyRows;
import org.coppice.io.newick.NewickWriter;
import org.coppice.job.Cluster;
import org.coppice.job.Job;
import org.coppice.kernel.VectorSupport;
import org.coppice.progress.Listener;
import org.coppice.tree.Constraint;
import org.coppice.tree.IdenticalSequences;
import org.jspecify.annotations.Nullable;

/** Runs a request on threads, with the checkpoint and the cluster that its settings ask for. */
public final class Runner {
  private static final String SPARK_CLUSTER = "org.coppice.spark.SparkCluster";

  private Runner() {}

  /** The request's result. */
  public static <T> T run(Request<T> request, Dataset data, RunSettings run) {
    if (data instanceof Alignment rows) {
      VectorSupport.expect(
          (double) rows.taxonCount() * rows.siteCount() * rows.alphabet().stateCount());
    }
    Path folder = run.checkpoint();
    if (folder != null || run.sparkMaster() != null) {
      checkMethod(request, data, run);
    }
    if (data instanceof Alignment alignment
        && !alignment.partitions().isEmpty()
        && !request.usesPartitions(data)) {
      run.listener()
          .warning(
              "--method %s has no use for partitions, and treats all sites alike. The default method uses them."
                  .formatted(request.method(data)));
    }
    Function<Tree, String> bestSoFar =
        request.mergesCopies() ? new WithCopies(data, request.constraint()) : Runner::line;
    try (Checkpoint checkpoint =
            folder == null
                ? null
                : Checkpoint.open(
                    folder,
                    RunIdentity.of(
                        data, request, run.seed(), Checkpoint.factIn(folder, RunIdentity.INPUT)),
                    bestSoFar,
                    run.listener());
        Cluster cluster = connect(run.sparkMaster(), run.listener());
        Job job = run.start(checkpoint, cluster)) {
      if (checkpoint == null) {
        return request.run(data, job);
      }
      T result = checkpoint.follow(() -> request.run(data, job));
      checkpoint.finish(
          request.trees(result).stream().map(Runner::line).collect(Collectors.joining()));
      return result;
    }
  }

  private static void checkMethod(Request<?> request, Dataset data, RunSettings run) {
    String method = request.method(data);
    if (request.hasTasks(data)) {
      if (run.sparkMaster() != null && !(data instanceof Alignment)) {
        throw new InputException(
            "--spark needs an alignment, since a distance matrix would all lie on the driver.");
      }
      return;
    }
    if (run.sparkMaster() != null) {
      throw new InputException(
          "--method %s has no subproblems for Spark to run. Run it without Spark, or use --method %s."
              .formatted(method, request.methodsWithTasks()));
    }
    run.listener()
        .warning(
            "--method %s has no stages to save, so the checkpoint gets only the finished result."
                .formatted(method));
  }

  /**
   * The cluster of a master, if one is given. It is found by name, so that nothing links to Spark.
   */
  public static @Nullable Cluster connect(@Nullable String master, Listener listener) {
    if (master == null) {
      return null;
    }
    try {
      return Class.forName(SPARK_CLUSTER)
          .asSubclass(Cluster.class)
          .getConstructor(String.class, Listener.class)
          .newInstance(master, listener);
    } catch (InvocationTargetException e) {
      if (e.getCause() instanceof RuntimeException failure) {
        throw failure;
      }
      throw new LinkageError("Spark did not start: " + e.getCause(), e.getCause());
    } catch (ReflectiveOperationException | NoClassDefFoundError e) {
      throw new InputException(
          "--spark needs Spark and coppice-spark on the class path. Start Coppice by its launcher,"
              + " or give coppice-spark's jar to spark-submit.");
    }
  }

  private static String line(Tree tree) {
    return NewickWriter.toString(tree) + "\n";
  }

  /**
   * The search sees no empty row and one of each set of identical ones, and the user should see
   * all.
   */
  private static final class WithCopies implements Function<Tree, String> {
    private final Dataset data;
    private Constraint constraint;
    private @Nullable EmptyRows empty;
    private @Nullable IdenticalSequences identical;

    WithCopies(Dataset data, Constraint constraint) {
      this.data = data;
      this.constraint = constraint;
    }

    @Override
    public String apply(Tree tree) {
      if (identical == null || empty == null) {
        empty = new EmptyRows(TaxonOrder.byName(data));
        constraint = KeptConstraint.feasible(constraint, empty.taxa(), Job.serial());
        identical = new IdenticalSequences((Alignment) empty.rest(), constraint);
      }
      Tree whole =
          constraint.isEmpty()
              ? identical.restoreAsPolytomies(tree, 0)
              : KeptConstraint.withEmptyRows(constraint, identical.restoreResolved(tree), false);
      return line(empty.putIntoUnrooted(whole, false));
    }
  }
}
