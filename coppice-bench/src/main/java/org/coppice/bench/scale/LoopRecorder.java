package org.coppice.bench.scale;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.LongSupplier;
import java.util.stream.LongStream;
import org.coppice.job.Loops;

/**
 * Has a job divide its work as for many threads, runs it all on the calling one, and times each
 * task.
 */
final class LoopRecorder implements Loops {
  private final int threads;
  private final LongSupplier clock;
  private final List<String> callers = new ArrayList<>();
  private final Running whole = new Running();
  private Running running = whole;
  private long lastReading;

  /** The run is taken to have begun when the clock, which counts nanoseconds, read 0. */
  LoopRecorder(int threads, LongSupplier clock) {
    this.threads = threads;
    this.clock = clock;
  }

  @Override
  public int threads() {
    return threads;
  }

  @Override
  public boolean isLooping() {
    return running != whole;
  }

  @Override
  public void forEach(int count, IntConsumer task) {
    Running caller = running;
    caller.nanos.add(lap());
    if (caller == whole) {
      callers.add(callingMethod());
      lap();
    }
    List<TimedTask> loop = new ArrayList<>(count);
    for (int index = 0; index < count; index++) {
      running = new Running();
      task.accept(index);
      loop.add(running.end(lap()));
    }
    caller.loops.add(loop);
    running = caller;
  }

  private long lap() {
    long before = lastReading;
    lastReading = clock.getAsLong();
    return lastReading - before;
  }

  private static String callingMethod() {
    return StackWalker.getInstance()
        .walk(
            frames ->
                frames
                    .dropWhile(
                        frame -> frame.getClassName().matches(".*(\\.LoopRecorder|\\.job\\..*)"))
                    .findFirst()
                    .map(
                        frame ->
                            frame.getClassName().replaceAll(".*\\.", "")
                                + "."
                                + frame.getMethodName())
                    .orElseThrow());
  }

  /** Ends the run, and returns it as one task. */
  TimedTask finish() {
    callers.add("the end");
    return whole.end(lap());
  }

  /** The method that began each of the run's own loops, and then a name for its end. */
  List<String> callers() {
    return callers;
  }

  @Override
  public void close() {}

  private static final class Running {
    final LongStream.Builder nanos = LongStream.builder();
    final List<List<TimedTask>> loops = new ArrayList<>();

    TimedTask end(long lastNanos) {
      return new TimedTask(nanos.add(lastNanos).build().toArray(), List.copyOf(loops));
    }
  }
}
