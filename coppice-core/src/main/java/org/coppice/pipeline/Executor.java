package org.coppice.pipeline;

import org.coppice.job.Bundle;
import org.coppice.job.Readers;
import org.coppice.likelihood.dense.DenseEngine;
import org.coppice.likelihood.exact.ExactLikelihood;
import org.coppice.likelihood.sparse.SparseEngine;
import org.coppice.papers.spectral.SpectralTasks;
import org.coppice.search.decomposition.PieceTasks;
import org.coppice.search.moves.MoveFilter;
import org.coppice.search.start.StartTasks;
import org.coppice.support.scan.TreeScan;

/**
 * What a cluster's machine does with a bundle. It is the one place that knows every kind of task.
 */
public final class Executor {
  static final Readers READERS =
      new Readers()
          .add(Subroutine.class, Subroutine::read)
          .add(WholeAnalysis.class, WholeAnalysis::read);

  static {
    DenseEngine.register(READERS);
    SparseEngine.register(READERS);
    ExactLikelihood.register(READERS);
    MoveFilter.register(READERS);
    StartTasks.register(READERS);
    PieceTasks.register(READERS);
    TreeScan.register(READERS);
    SpectralTasks.register(READERS);
    READERS.add(Replicate.class, Replicate::read);
  }

  private Executor() {}

  /** Runs the bundle's tasks, and returns the answer for the machine that sent them. */
  public static byte[] run(Bundle bundle, int threads) {
    return bundle.run(threads, READERS);
  }
}
