package org.coppice.likelihood;

import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.Predicate;
import org.coppice.job.Memory;

/**
 * Room for partials, lent again and again to any thread. Fresh memory, and its collection, would
 * cost more than the arithmetic that is done in it.
 */
public final class PartialPool {

  private final Deque<Partials> spare = new ConcurrentLinkedDeque<>();

  /** The first that will do. Those before it are dropped, as they are for an earlier engine. */
  public Optional<Partials> take(Predicate<Partials> willDo) {
    for (Partials partials = spare.poll(); partials != null; partials = spare.poll()) {
      if (willDo.test(partials)) {
        return Optional.of(partials);
      }
    }
    return Optional.empty();
  }

  /** Drops all that lies ready, each of so many bytes. */
  public void clear(double bytesEach) {
    double bytes = spare.size() * bytesEach;
    spare.clear();
    Memory.reclaim(bytes);
  }

  /** Takes partials that nobody reads any more. */
  public void giveBack(Partials partials) {
    spare.push(partials);
  }
}
