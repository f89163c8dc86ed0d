package org.coppice.job;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.coppice.data.InputException;
import org.coppice.data.Tree;
import org.coppice.progress.Listener;
import org.jspecify.annotations.Nullable;

/**
 * One run's threads, seed and listener. Nothing is shared between jobs.
 *
 * <p>Results must not depend on the thread count, so split work by the data alone, give each index
 * its own output, and combine the outputs in index order.
 *
 * <p>Work that is handed over as {@link Task}s also runs on a cluster, if the job has one. Work
 * that is wrapped in a {@link #step} is also saved, if the job has a journal. Within a parallel
 * loop both simply run on the threads.
 */
public final class Job implements AutoCloseable {
  private final Loops workers;
  private final long seed;
  private final Listener listener;
  private final Role role;
  private final @Nullable Journal journal;
  private final @Nullable Dispatcher dispatcher;

  /** A step within a step is part of it, and is not saved on its own. */
  private final AtomicBoolean inStep;

  private enum Role {
    MAIN,
    HELPER,
    MUTED
  }

  /** A job that runs on the calling thread and {@code threads - 1} others. */
  public Job(int threads, long seed, Listener listener) {
    this(threads, seed, listener, null, null);
  }

  /** The same, with a journal for its steps and a cluster for its tasks. It closes neither. */
  public Job(
      int threads,
      long seed,
      Listener listener,
      @Nullable Journal journal,
      @Nullable Cluster cluster) {
    this(new Workers(checked(threads)), seed, listener, journal, cluster);
  }

  /** A job whose loops are run by these. */
  public Job(
      Loops workers,
      long seed,
      Listener listener,
      @Nullable Journal journal,
      @Nullable Cluster cluster) {
    this.workers = workers;
    this.seed = seed;
    this.listener = listener;
    this.role = Role.MAIN;
    this.journal = journal;
    this.dispatcher = cluster == null ? null : new Dispatcher(cluster);
    this.inStep = new AtomicBoolean();
  }

  private Job(Job whole, Listener listener, Role role) {
    this.workers = whole.workers;
    this.seed = whole.seed;
    this.listener = listener;
    this.role = whole.role == Role.MUTED ? Role.MUTED : role;
    this.journal = whole.journal;
    this.dispatcher = whole.dispatcher;
    this.inStep = whole.inStep;
  }

  private static int checked(int threads) {
    if (threads < 1) {
      throw new InputException("The thread count must be 1 or more, and is " + threads + ".");
    }
    return threads;
  }

  /** A silent job on the calling thread alone. It needs no closing. */
  public static Job serial() {
    return new Job(1, 1, Listener.SILENT);
  }

  /** This job for a subroutine: the same threads and cancellation, but nothing is reported. */
  public Job muted() {
    return new Job(this, listener, Role.MUTED);
  }

  /** This job for a step whose progress is of interest, but whose notes and warnings are not. */
  public Job progressOnly() {
    Listener filter =
        new Listener() {
          @Override
          public void progress(String stage, double fraction) {
            listener.progress(stage, fraction);
          }

          @Override
          public boolean isCancelled() {
            return listener.isCancelled();
          }
        };
    return new Job(this, filter, Role.HELPER);
  }

  /** The most indexes that run at once. */
  public int threads() {
    return workers.threads();
  }

  /** The source of every random choice. */
  public long seed() {
    return seed;
  }

  /** Runs the task for each index below the count, lowest first. Loops may be nested. */
  public void forEach(int count, IntConsumer task) {
    workers.forEach(count, task);
  }

  /** As {@link #forEach}, and returns the results in index order. */
  public <T> List<T> map(int count, IntFunction<T> task) {
    List<T> results = new ArrayList<>(Collections.nCopies(count, null));
    forEach(count, index -> results.set(index, task.apply(index)));
    return results;
  }

  /** Whether tasks would now go to a cluster. */
  public boolean isDistributed() {
    return dispatcher != null && !workers.isLooping();
  }

  /** About how many tasks run at once. */
  public int slots() {
    return dispatcher != null && isDistributed() ? dispatcher.slots() : threads();
  }

  /** Runs the tasks of these indexes, about in this order. Results may come on any thread. */
  public <R> void run(int[] indexes, IntFunction<Task<R>> tasks, ObjIntConsumer<R> results) {
    if (dispatcher != null && isDistributed()) {
      dispatcher.run(indexes, tasks, results, this);
    } else {
      forEach(indexes.length, i -> results.accept(tasks.apply(indexes[i]).run(this), indexes[i]));
    }
  }

  /**
   * As {@link #run(int[], IntFunction, ObjIntConsumer)}, but on threads one task at a time if it
   * {@code fillsThreads} by itself. Several at once would then only take more memory.
   */
  public <R> void run(
      int[] indexes, boolean fillsThreads, IntFunction<Task<R>> tasks, ObjIntConsumer<R> results) {
    if (!fillsThreads || isDistributed()) {
      run(indexes, tasks, results);
      return;
    }
    for (int index : indexes) {
      results.accept(tasks.apply(index).run(this), index);
    }
  }

  /** Runs the task of each index below the count, and returns the results in index order. */
  public <R> List<R> run(int count, IntFunction<Task<R>> tasks) {
    List<R> results = new ArrayList<>(Collections.nCopies(count, null));
    run(IntStream.range(0, count).toArray(), tasks, (result, index) -> results.set(index, result));
    return results;
  }

  /**
   * Gets so many results, each from the journal if it is there. A run must take the same steps in
   * the same order, whatever its threads or cluster.
   *
   * @param name see {@link Journal#next}
   * @param question writes what the results depend on, beside the run's data and options
   * @param solver is given the indexes that have no result yet, if any, and hands each one's over
   */
  public <R> List<R> step(
      String name,
      Consumer<Encoder> question,
      Codec<R> codec,
      int count,
      BiConsumer<int[], ObjIntConsumer<R>> solver) {
    List<R> results = new ArrayList<>(Collections.nCopies(count, null));
    if (journal == null || !savesSteps()) {
      solver.accept(IntStream.range(0, count).toArray(), (result, i) -> results.set(i, result));
      return results;
    }
    checkCancelled();
    Journal.Page page = journal.next(name, Encoder.fingerprint(question));
    Map<Integer, byte[]> saved = page.saved();
    saved.forEach((index, bytes) -> results.set(index, codec.read(new Decoder(bytes))));
    int[] missing = IntStream.range(0, count).filter(i -> !saved.containsKey(i)).toArray();
    if (missing.length > 0) {
      inStep.set(true);
      solver.accept(
          missing,
          (result, index) -> {
            results.set(index, result);
            page.save(index, Encoder.bytesOf(out -> codec.write(result, out)));
          });
      inStep.set(false);
    }
    return results;
  }

  /** A step with one result. Its notes and warnings are saved with it, and made again. */
  public <R> R step(
      String name, Consumer<Encoder> question, Codec<R> codec, Function<Job, R> solver) {
    if (!savesSteps()) {
      return solver.apply(this);
    }
    Remarks remarks = new Remarks(listener);
    Codec<R> withRemarks =
        new Codec<>(
            (result, out) -> {
              remarks.write(out);
              codec.write(result, out);
            },
            in -> {
              Remarks.repeat(in, this);
              return codec.read(in);
            });
    Job heard = new Job(this, remarks, Role.HELPER);
    return step(name, question, withRemarks, 1, (only, done) -> done.accept(solver.apply(heard), 0))
        .get(0);
  }

  /** A step of one task. */
  public <R> R step(String name, Consumer<Encoder> question, Task<R> task) {
    return step(name, question, task.codec(), job -> job.run(1, only -> task).get(0));
  }

  private boolean savesSteps() {
    return journal != null && !inStep.get() && !workers.isLooping();
  }

  /** See {@link Journal#offer}. A subroutine's trees are not the run's, and are ignored. */
  public void offerTree(Supplier<Tree> best) {
    if (journal != null && role == Role.MAIN && savesSteps()) {
      journal.offer(best);
    }
  }

  /** See {@link Journal#inherited}. A subroutine inherits nothing. */
  public Optional<Tree> inheritedTree() {
    return journal != null && role == Role.MAIN && savesSteps()
        ? journal.inherited()
        : Optional.empty();
  }

  /** Starts a stage that takes this many units of work. */
  public Stage stage(String name, long units) {
    Stage stage = new Stage(name, Math.max(1, units));
    stage.advance(0);
    return stage;
  }

  /** See {@link Listener#note}. */
  public void note(String message) {
    if (role != Role.MUTED) {
      synchronized (workers) {
        listener.note(message);
      }
    }
  }

  /** See {@link Listener#warning}. */
  public void warn(String message) {
    if (role != Role.MUTED) {
      synchronized (workers) {
        listener.warning(message);
      }
    }
  }

  /** Ends the run if the listener asks for that. */
  public void checkCancelled() {
    synchronized (workers) {
      if (listener.isCancelled()) {
        throw new CancellationException("The run was cancelled.");
      }
    }
  }

  @Override
  public void close() {
    workers.close();
    if (dispatcher != null) {
      dispatcher.close();
    }
  }

  /** Counts a stage's work, from any thread. */
  public final class Stage {
    private final String name;
    private final long units;
    private final AtomicLong done = new AtomicLong();

    private Stage(String name, long units) {
      this.name = name;
      this.units = units;
    }

    /** Reports more work done, and checks for cancellation. Not for inner loops. */
    public void advance(long moreUnits) {
      checkCancelled();
      if (role != Role.MUTED) {
        synchronized (workers) {
          listener.progress(name, Math.min(1, done.addAndGet(moreUnits) / (double) units));
        }
      }
    }

    /** Reports the stage as done. */
    public void finish() {
      advance(units);
    }
  }
}
