package org.coppice.job;

import java.util.Locale;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import org.coppice.data.InputException;

/** Refuses work that cannot fit in the heap, before it is begun. */
public final class Memory {
  private Memory() {}

  /**
   * Checks that about this many more bytes can be held.
   *
   * @param what the subject of the refusal, such as "A matrix of 90,000 taxa"
   * @param wayOut a sentence on what else the user can do, or the empty string
   */
  public static void require(double bytes, String what, String wayOut) {
    if (bytes > available()) {
      // Garbage counts as used until it is collected.
      System.gc();
      if (bytes > available()) {
        throw new InputException(
            "%s needs about %s of memory, and %s is free. Raise the limit (COPPICE_HEAP, or java -Xmx). %s"
                .formatted(what, size(bytes), size(available()), wayOut)
                .strip());
      }
    }
  }

  /**
   * As {@link Job#forEach}, but with no more tasks at once than fit, if each takes so many bytes.
   * The other threads are then free for the tasks' own loops.
   */
  public static void forEachThatFits(int count, double bytesEach, Job job, IntConsumer task) {
    int wanted = Math.min(count, job.threads());
    if (wanted > 1 && wanted * bytesEach > available()) {
      System.gc();
    }
    AtomicInteger next = new AtomicInteger();
    job.forEach(
        (int) Math.max(1, Math.min(wanted, available() / bytesEach)),
        worker -> {
          try {
            for (int index = next.getAndIncrement();
                index < count;
                index = next.getAndIncrement()) {
              task.accept(index);
            }
          } finally {
            // After a failure, the others should stop as well.
            next.set(count);
          }
        });
  }

  private static double available() {
    Runtime runtime = Runtime.getRuntime();
    return 0.9 * (runtime.maxMemory() - runtime.totalMemory() + runtime.freeMemory());
  }

  private static String size(double bytes) {
    return bytes >= 1e9
        ? String.format(Locale.ROOT, "%,.1f GB", bytes / 1e9)
        : String.format(Locale.ROOT, "%.0f MB", bytes / 1e6);
  }
}
