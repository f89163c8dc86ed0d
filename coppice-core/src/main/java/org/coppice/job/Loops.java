package org.coppice.job;

import java.util.function.IntConsumer;

/** What runs a job's parallel loops. A benchmark puts its own here, to time them. */
public interface Loops {
  /** The most indexes that run at once. */
  int threads();

  /** Whether any loop is under way, so that the caller may be one of several. */
  boolean isLooping();

  /** Runs the task for each index below the count, and returns when all are done. */
  void forEach(int count, IntConsumer task);

  /** Ends any threads. */
  void close();
}
