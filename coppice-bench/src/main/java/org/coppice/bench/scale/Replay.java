package org.coppice.bench.scale;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.PriorityQueue;

/**
 * Plays a timed run through on any number of threads, by the rules of the library's own pool. A
 * loop's caller calls for help and takes part. Each thread takes the lowest index that is left. The
 * caller then waits for the last of them, and does nothing else meanwhile.
 */
final class Replay {
  /** Round figures for Linux: what a call for help costs the caller, and how long help takes. */
  static final long NANOS_TO_CALL = 5_000;

  static final long NANOS_TO_WAKE = 50_000;

  private final int threads;
  private final PriorityQueue<Event> events =
      new PriorityQueue<>(Comparator.comparingLong(Event::time).thenComparingLong(Event::number));
  private final Deque<Loop> calls = new ArrayDeque<>();
  private int idle;
  private long now;
  private long eventCount;

  private record Event(long time, long number, Runnable action) {}

  private Replay(int threads) {
    this.threads = threads;
    idle = threads - 1;
  }

  /** How many nanoseconds a task takes on so many threads. */
  static long nanos(TimedTask task, int threads) {
    Replay replay = new Replay(threads);
    long[] end = {0};
    replay.run(task, 0, () -> end[0] = replay.now);
    for (Event event = replay.events.poll(); event != null; event = replay.events.poll()) {
      replay.now = event.time;
      event.action.run();
    }
    return end[0];
  }

  private void after(long nanos, Runnable action) {
    events.add(new Event(now + nanos, eventCount++, action));
  }

  private void run(TimedTask task, int part, Runnable then) {
    after(
        task.nanos()[part],
        part == task.loops().size()
            ? then
            : () -> new Loop(task.loops().get(part), () -> run(task, part + 1, then)).start());
  }

  /** A thread that has become free answers the oldest call that still needs it. */
  private void answerCall() {
    Loop loop = calls.poll();
    if (loop == null) {
      idle++;
    } else {
      loop.takeNext(this::answerCall);
    }
  }

  private final class Loop {
    private final List<TimedTask> tasks;
    private final Runnable then;
    private int begun;
    private int unfinished;

    Loop(List<TimedTask> tasks, Runnable then) {
      this.tasks = tasks;
      this.then = then;
      // The caller's own part in it counts as one.
      unfinished = tasks.size() + 1;
    }

    void start() {
      int helpers = Math.max(0, Math.min(tasks.size(), threads) - 1);
      calls.addAll(Collections.nCopies(helpers, this));
      int woken = Math.min(helpers, idle);
      idle -= woken;
      for (int helper = 1; helper <= woken; helper++) {
        after(helper * NANOS_TO_CALL + NANOS_TO_WAKE, Replay.this::answerCall);
      }
      after(woken * NANOS_TO_CALL, () -> takeNext(this::finishOne));
    }

    void takeNext(Runnable whenNoneIsLeft) {
      if (begun == tasks.size()) {
        calls.removeIf(call -> call == this);
        whenNoneIsLeft.run();
        return;
      }
      run(
          tasks.get(begun++),
          0,
          () -> {
            finishOne();
            takeNext(whenNoneIsLeft);
          });
    }

    private void finishOne() {
      if (--unfinished == 0) {
        then.run();
      }
    }
  }
}
