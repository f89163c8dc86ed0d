package org.coppice.likelihood;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A bounded store of partials by key, which drops those that are least missed.
 *
 * <p>It is the generalised clock of page replacement (Smith 1978). An entry has a credit, which is
 * what it would cost to compute again, and which each use renews. A hand goes round and takes one
 * from each credit, and the first entry that has none left gives up its room.
 */
final class PartialCache implements AutoCloseable {
  private static final int NONE = -1;

  private final PartialMath math;
  private final int capacity;
  private final @Nullable Entry[] byKey;
  private final List<Entry> entries = new ArrayList<>();

  /** The last one dropped is the likeliest to be in the processor's cache, so it is used first. */
  private final Deque<Entry> unused = new ArrayDeque<>();

  private int hand;
  private int heldCount;

  /** Room for one set of partials. */
  static final class Entry {
    final Partials partials;
    private int key = NONE;
    private int cost;
    private int credit;
    private int holders;

    private Entry(Partials partials) {
      this.partials = partials;
    }
  }

  /**
   * A store for the keys below a count. It exceeds its capacity only while all entries are held.
   */
  PartialCache(int keyCount, int capacity, PartialMath math) {
    this.math = math;
    this.capacity = capacity;
    byKey = new Entry[keyCount];
  }

  /** The entry of a key, if it is still here. */
  @Nullable Entry find(int key) {
    Entry entry = byKey[key];
    if (entry != null) {
      entry.credit = entry.cost;
    }
    return entry;
  }

  /** An entry for a key that has none. The caller fills it. */
  Entry add(int key, int cost) {
    Entry entry = unused.isEmpty() ? makeRoom() : unused.pop();
    entry.key = key;
    entry.cost = cost;
    entry.credit = cost;
    byKey[key] = entry;
    return entry;
  }

  private Entry makeRoom() {
    if (entries.size() < capacity || heldCount == entries.size()) {
      Entry entry = new Entry(math.borrow());
      entries.add(entry);
      return entry;
    }
    while (true) {
      hand = hand + 1 < entries.size() ? hand + 1 : 0;
      Entry entry = entries.get(hand);
      if (entry.holders == 0 && entry.credit-- <= 0) {
        byKey[entry.key] = null;
        return entry;
      }
    }
  }

  /** Drops a key's entry, if it has one. */
  void drop(int key) {
    Entry entry = byKey[key];
    if (entry != null) {
      byKey[key] = null;
      entry.key = NONE;
      if (entry.holders == 0) {
        unused.push(entry);
      }
    }
  }

  /** Keeps an entry's room from being used again, until it has been released as often. */
  Entry hold(Entry entry) {
    heldCount += entry.holders++ == 0 ? 1 : 0;
    return entry;
  }

  /** Ends one {@link #hold}. */
  void release(Entry entry) {
    if (--entry.holders == 0) {
      heldCount--;
      if (entry.key == NONE) {
        unused.push(entry);
      }
    }
  }

  /** Gives all the room back. */
  @Override
  public void close() {
    entries.forEach(entry -> math.giveBack(entry.partials));
    entries.clear();
  }
}
