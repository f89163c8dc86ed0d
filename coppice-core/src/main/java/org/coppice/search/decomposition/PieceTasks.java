package org.coppice.search.decomposition;

import org.coppice.job.Readers;

/** The tasks of a round that can be sent to another machine. */
public final class PieceTasks {
  private PieceTasks() {}

  /** Adds their readers. */
  public static void register(Readers readers) {
    readers.add(BoundaryPass.class, BoundaryPass::read);
    readers.add(PieceFusion.class, PieceFusion::read);
    readers.add(PieceProblem.class, PieceProblem::read);
  }
}
