package org.coppice.search.decomposition;

import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.coppice.job.Job;
import org.coppice.likelihood.PartialPool;
import org.coppice.likelihood.fit.ModelFit;
import org.coppice.search.moves.KeptSplits;
import org.coppice.search.moves.MoveFilter;
import org.coppice.search.moves.Moves;
import org.coppice.tree.Topology;

/** Runs {@link Rounds} under the model as it is at the time, each time with new cuts. */
public final class HillClimber {
  private final ModelFit fit;
  private final SplittableRandom random;
  private final PartialPool pool;
  private final MoveFilter filter;
  private final Job job;
  private boolean hasMemory;

  /** The size of the partials that the pool holds. */
  private double pooledBytes;

  public HillClimber(ModelFit fit, MoveFilter filter, Job job) {
    this(fit, filter, new PartialPool(), job);
  }

  /** A climber that takes over the room for partials of an earlier one. */
  public HillClimber(ModelFit fit, MoveFilter filter, PartialPool pool, Job job) {
    this.fit = fit;
    this.pool = pool;
    this.filter = filter;
    this.random = new SplittableRandom(job.seed());
    this.job = job;
  }

  /** Improves a tree, and reports so many units of progress. */
  public Topology improve(Topology tree, Moves moves, Job.Stage stage, long units) {
    return rounds(tree, true).run(filter.limit(moves), stage, units);
  }

  /**
   * Adds all the query taxa to their tree, as a stage of this name.
   *
   * @param isBest whether the run has no better tree while this one grows
   */
  public Topology grow(QueryTaxa queries, String name, boolean isBest) {
    Job.Stage stage = job.stage(name, queries.waitingCount());
    Topology tree = rounds(queries.start, isBest).grow(queries, stage);
    stage.finish();
    return tree;
  }

  /**
   * Refuses a search that cannot fit in memory. Only the first call counts, since later the pool
   * holds much of it.
   */
  public void requireMemory() {
    if (!hasMemory) {
      SearchMemory.require(
          fit.tips().size(), fit.expectedBytesOfPartials(), fit.engine().scale().isSparse(), job);
    }
    hasMemory = true;
  }

  /** Whether it keeps the splits of a constraint. */
  public boolean isConstrained() {
    return filter instanceof KeptSplits;
  }

  /** Cuts for the current engine, unlike any before. */
  public PieceCutter newCutter() {
    return new PieceCutter(fit.engine(), random.nextLong());
  }

  /** The room for partials that the rounds have used. */
  public PartialPool pool() {
    return pool;
  }

  private Rounds rounds(Topology start, boolean isBest) {
    Consumer<Topology> afterRound =
        tree -> {
          if (isBest) {
            job.offerTree(() -> tree.toTree(fit.problem().taxa()));
          }
        };
    double bytes = (double) fit.engine().bytesOfPartials();
    if (bytes > pooledBytes * SearchMemory.SLACK) {
      pool.clear(pooledBytes);
      pooledBytes = bytes;
    }
    return new Rounds(start, fit.engine(), fit.tips(), newCutter(), filter, pool, afterRound, job);
  }
}
