package org.coppice.search.moves;

import org.coppice.job.Encoder;
import org.coppice.tree.Topology;

/** The filter that forbids nothing. */
record AnyMove() implements MoveFilter {
  @Override
  public boolean mayCross(int subtree, int attachment, int near, int far) {
    return true;
  }

  @Override
  public boolean mayInterchange(Topology tree, int a, int b) {
    return true;
  }

  @Override
  public boolean mayLengthen(int a, int b) {
    return true;
  }

  @Override
  public MoveFilter within(Topology piece, int[] nodes) {
    return this;
  }

  @Override
  public void write(Encoder out) {}
}
