package org.coppice.bench.scale;

import java.util.Arrays;
import java.util.List;

/**
 * A task as it ran: its own work, with parallel loops of other tasks in between. So it waits for
 * each of its loops, and nothing else waits but for it.
 *
 * @param nanos the work before each loop, and after the last
 */
@SuppressWarnings("ArrayRecordComponent")
record TimedTask(long[] nanos, List<List<TimedTask>> loops) {

  /** The time on one thread. */
  long work() {
    long sum = Arrays.stream(nanos).sum();
    for (List<TimedTask> loop : loops) {
      sum += loop.stream().mapToLong(TimedTask::work).sum();
    }
    return sum;
  }

  /** The time with a thread for every task: the critical path. */
  long criticalPath() {
    long sum = Arrays.stream(nanos).sum();
    for (List<TimedTask> loop : loops) {
      sum += loop.stream().mapToLong(TimedTask::criticalPath).max().orElse(0);
    }
    return sum;
  }

  /** The work before one of its loops and that loop; or, past the last, the work after it. */
  TimedTask part(int index) {
    return index < loops.size()
        ? new TimedTask(new long[] {nanos[index], 0}, List.of(loops.get(index)))
        : new TimedTask(new long[] {nanos[index]}, List.of());
  }
}
