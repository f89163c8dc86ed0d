package org.coppice.joining;

import java.util.BitSet;

/**
 * Hands out a taxon's neighbours by distance. Few are usually wanted, so the nearest go into a
 * heap, and the others only when those run out.
 */
final class NearestFirst {
  /** The nearest of every so many neighbours marks off about as many. */
  private static final int SAMPLE_STRIDE = 128;

  /** A distance's bits, which sort as it does, above the neighbour's number. */
  private final long[] heap;

  private int size;

  // The neighbours that wait lie in this part of the array, beyond the heap.
  private int firstWaiting;
  private int end;

  NearestFirst(int taxonCount) {
    heap = new long[taxonCount];
  }

  void reset(float[][] rows, int taxon, BitSet neighbours) {
    end = 0;
    for (int other = neighbours.nextSetBit(0);
        other >= 0;
        other = neighbours.nextSetBit(other + 1)) {
      long bits = Float.floatToRawIntBits(FiniteDistances.between(rows, taxon, other));
      heap[end++] = bits << 32 | other;
    }
    long bound = Long.MAX_VALUE;
    for (int at = 0; at < end; at += SAMPLE_STRIDE) {
      bound = Math.min(bound, heap[at]);
    }
    size = 0;
    for (int at = 0; at < end; at++) {
      long entry = heap[at];
      if (entry <= bound) {
        heap[at] = heap[size];
        heap[size++] = entry;
      }
    }
    firstWaiting = size;
    makeHeap();
  }

  private void makeHeap() {
    for (int at = size / 2 - 1; at >= 0; at--) {
      sink(at, heap[at]);
    }
  }

  boolean hasNext() {
    return size > 0 || firstWaiting < end;
  }

  int next() {
    if (size == 0) {
      size = end - firstWaiting;
      System.arraycopy(heap, firstWaiting, heap, 0, size);
      firstWaiting = end;
      makeHeap();
    }
    int nearest = (int) heap[0];
    sink(0, heap[--size]);
    return nearest;
  }

  private void sink(int from, long entry) {
    int at = from;
    for (int child = 2 * at + 1; child < size; child = 2 * at + 1) {
      if (child + 1 < size && heap[child + 1] < heap[child]) {
        child++;
      }
      if (heap[child] >= entry) {
        break;
      }
      heap[at] = heap[child];
      at = child;
    }
    heap[at] = entry;
  }
}
