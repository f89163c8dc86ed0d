package org.coppice.search;

import org.coppice.likelihood.Engine;

/** Ends a subtree's walk through a polytomy. All places there score alike, so no score would. */
final class Leash {
  private static final int NEAR_HOME = 3;
  private static final int EMPTY_EDGES = 16;

  private final Engine engine;
  private int left;

  Leash(Engine engine) {
    this.engine = engine;
  }

  /**
   * Starts a walk. A change on the stem may recur in any member of a polytomy, so a subtree that
   * has one goes free.
   */
  void startFor(double stem) {
    left = engine.isEmpty(stem) ? EMPTY_EDGES : Integer.MAX_VALUE;
  }

  /** Whether to go on beyond an edge so many from home. An empty one uses up some of the leash. */
  boolean crosses(int depth, double length) {
    return depth < NEAR_HOME || !engine.isEmpty(length) || left-- > 0;
  }
}
