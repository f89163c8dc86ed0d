package org.coppice.job;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Parallel loops in which the caller takes part.
 *
 * <p>A caller waits only for indexes that another thread has begun, so nested loops cannot
 * deadlock, and a waiting thread never starts unrelated work on top of its own scratch space.
 */
final class Workers implements Loops {
  /** The pool starts a thread for every call until it is full, so its size needs a bound. */
  private static final int MOST_THREADS = Math.max(256, Runtime.getRuntime().availableProcessors());

  private final int threads;
  private final @Nullable ThreadPoolExecutor pool;
  private final AtomicInteger loops = new AtomicInteger();

  Workers(int wanted) {
    this.threads = Math.min(wanted, MOST_THREADS);
    this.pool =
        threads == 1
            ? null
            : new ThreadPoolExecutor(
                threads - 1,
                threads - 1,
                0,
                TimeUnit.SECONDS,
                new LinkedBlockingQueue<>(),
                Workers::daemon);
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "coppice-worker");
    thread.setDaemon(true);
    return thread;
  }

  @Override
  public int threads() {
    return threads;
  }

  @Override
  public boolean isLooping() {
    return loops.get() > 0;
  }

  @Override
  public void forEach(int count, IntConsumer task) {
    loops.incrementAndGet();
    try {
      share(count, task);
    } finally {
      loops.decrementAndGet();
    }
  }

  private void share(int count, IntConsumer task) {
    if (pool == null || count <= 1) {
      for (int index = 0; index < count; index++) {
        task.accept(index);
      }
      return;
    }
    Loop loop = new Loop(count, task);
    int helpers = Math.min(count, threads) - 1;
    for (int i = 0; i < helpers; i++) {
      pool.execute(loop);
    }
    loop.run();
    while (pool.remove(loop)) {
      // Calls for help that nobody took would keep the task's data alive.
    }
    loop.await();
  }

  @Override
  public void close() {
    if (pool != null) {
      pool.shutdown();
    }
  }

  private static final class Loop implements Runnable {
    private static final int SPINS = 2000;

    private final int count;
    private final IntConsumer task;
    private final AtomicInteger next = new AtomicInteger();
    private final CountDownLatch unfinished;
    private final AtomicReference<Throwable> failure = new AtomicReference<>();

    Loop(int count, IntConsumer task) {
      this.count = count;
      this.task = task;
      this.unfinished = new CountDownLatch(count);
    }

    @Override
    public void run() {
      for (int index = next.getAndIncrement(); index < count; index = next.getAndIncrement()) {
        try {
          if (failure.get() == null) {
            task.accept(index);
          }
        } catch (RuntimeException | Error e) {
          failure.compareAndSet(null, e);
        } finally {
          unfinished.countDown();
        }
      }
    }

    void await() {
      // The last index is usually about to end, and parking costs more than a short spin.
      for (int spin = 0; spin < SPINS && unfinished.getCount() > 0; spin++) {
        Thread.onSpinWait();
      }
      boolean interrupted = false;
      while (unfinished.getCount() > 0) {
        try {
          unfinished.await();
        } catch (InterruptedException e) {
          interrupted = true;
        }
      }
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
      Throwable thrown = failure.get();
      if (thrown instanceof Error error) {
        throw error;
      }
      if (thrown instanceof RuntimeException exception) {
        throw exception;
      }
    }
  }
}
