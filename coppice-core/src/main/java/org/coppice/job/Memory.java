package org.coppice.job;

import java.util.Locale;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntConsumer;
import org.coppice.data.InputException;

/** Refuses work that cannot fit in the heap, before it is begun. */
public final class Memory {
  /** So that small tasks seldom pay for a full collection. */
  private static final long TOLERATED_GARBAGE = 128 << 20;

  /** A collection takes some 30 ms, however little it finds. */
  private static final double LEAST_TO_RECLAIM = 20e6;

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
    AtomicLong kept = new AtomicLong(used());
    job.forEach(
        (int) Math.max(1, Math.min(wanted, available() / bytesEach)),
        worker -> {
          try {
            for (int index = next.getAndIncrement();
                index < count;
                index = next.getAndIncrement()) {
              task.accept(index);
              collectIfDoubled(kept);
            }
          } finally {
            // After a failure, the others should stop as well.
            next.set(count);
          }
        });
  }

  /**
   * The serial collector lets the heap grow to its limit before it frees any long-lived array. A
   * hundred searches of 152 taxa would then leave 1.8 GB behind.
   */
  private static void collectIfDoubled(AtomicLong kept) {
    synchronized (kept) {
      if (used() > 2 * kept.get() + TOLERATED_GARBAGE) {
        System.gc();
        kept.set(used());
      }
    }
  }

  private static long used() {
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }

  /**
   * Has so many bytes of garbage collected now, if they are a good part of the heap. A collector
   * would grow the heap first, and what comes next would lie beside them.
   */
  public static void reclaim(double bytes) {
    if (bytes > Math.max(LEAST_TO_RECLAIM, used() / 5.0)) {
      System.gc();
    }
  }

  private static double available() {
    return 0.9 * (Runtime.getRuntime().maxMemory() - used());
  }

  private static String size(double bytes) {
    return bytes >= 1e9
        ? String.format(Locale.ROOT, "%,.1f GB", bytes / 1e9)
        : String.format(Locale.ROOT, "%.0f MB", bytes / 1e6);
  }
}
