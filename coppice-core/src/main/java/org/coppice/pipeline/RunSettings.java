package org.coppice.pipeline;

import java.nio.file.Path;
import org.coppice.job.Cluster;
import org.coppice.job.Job;
import org.coppice.job.Journal;
import org.coppice.kernel.VectorSupport;
import org.coppice.progress.Listener;
import org.jspecify.annotations.Nullable;

/**
 * Where an analysis runs, and who follows it.
 *
 * @param checkpoint the folder for finished work, if it is to be saved
 * @param sparkMaster the cluster, if the threads are not to do all the work
 */
public record RunSettings(
    int threads,
    long seed,
    Listener listener,
    @Nullable Path checkpoint,
    @Nullable String sparkMaster) {
  /** A job on the threads alone. */
  public Job start() {
    return start(null, null);
  }

  /** A job with a journal for its steps and a cluster for its tasks, where those are given. */
  public Job start(@Nullable Journal journal, @Nullable Cluster cluster) {
    if (cluster == null) {
      VectorSupport.obstacleSoFar().ifPresent(listener::warning);
    }
    return new Job(threads, seed, listener, journal, cluster);
  }
}
