package org.coppice.kernel.vector;

import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.coppice.kernel.DistanceKernels;
import org.jspecify.annotations.Nullable;

/**
 * The vector twin of {@link DistanceKernels}.
 *
 * <p>Each kernel is one method of more than 325 bytes of bytecode, which HotSpot never inlines.
 * Inlined into a large caller, or split into helpers, its vectors may be boxed.
 */
public final class VectorDistanceKernels implements DistanceKernels {
  private static final VectorSpecies<Long> LONGS = LongVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
  private static final VectorOperators.@Nullable Unary BIT_COUNT = findBitCount();

  // The compiler learns the class of a sum that goes round a loop only from a profile, which an
  // early compilation can lack. The sum is then boxed for good. A cast tells it the class for free.
  private static final Class<? extends LongVector> EXACT =
      LONGS.vectorType().asSubclass(LongVector.class);

  /** A byte can add up the bits of this many bytes. */
  private static final int WORDS_PER_RUN = 31;

  private static VectorOperators.@Nullable Unary findBitCount() {
    try {
      return (VectorOperators.Unary) VectorOperators.class.getField("BIT_COUNT").get(null);
    } catch (ReflectiveOperationException beforeJdk19) {
      return null;
    }
  }

  @Override
  public void countAgreements(
      long[] sites, long[] row, int planes, long[] panel, int width, long[] counts) {
    if (width % LONGS.length() != 0) {
      SCALAR.countAgreements(sites, row, planes, panel, width, counts);
      return;
    }
    int record = row.length / sites.length;
    for (int taxon = 0; taxon < width; taxon += LONGS.length()) {
      LongVector total = LongVector.zero(LONGS);
      for (int start = 0; start < sites.length; start += WORDS_PER_RUN) {
        int end = Math.min(sites.length, start + WORDS_PER_RUN);
        LongVector run = LongVector.zero(LONGS);
        for (int word = start; word < end; word++) {
          run = EXACT.cast(run);
          int from = word * record;
          int at = from * width + taxon;
          LongVector bits = LongVector.fromArray(LONGS, panel, at).and(sites[word]);
          if (planes > 0) {
            LongVector states = LongVector.fromArray(LONGS, panel, at + width);
            bits = bits.and(states.lanewise(XOR, ~row[from + 1]));
          }
          if (planes > 1) {
            LongVector states = LongVector.fromArray(LONGS, panel, at + 2 * width);
            bits = bits.and(states.lanewise(XOR, ~row[from + 2]));
          }
          for (int plane = 3; plane <= planes; plane++) {
            LongVector states = LongVector.fromArray(LONGS, panel, at + plane * width);
            bits = EXACT.cast(bits).and(states.lanewise(XOR, ~row[from + plane]));
          }
          bits = EXACT.cast(bits);
          if (BIT_COUNT != null) {
            run = run.add(bits.lanewise(BIT_COUNT));
          } else {
            // Counts in pairs of bits, then in nibbles, then in bytes.
            bits = bits.sub(bits.lanewise(LSHR, 1).and(0x5555555555555555L));
            bits =
                bits.and(0x3333333333333333L).add(bits.lanewise(LSHR, 2).and(0x3333333333333333L));
            run = run.add(bits.add(bits.lanewise(LSHR, 4)).and(0x0f0f0f0f0f0f0f0fL));
          }
        }
        run = EXACT.cast(run);
        if (BIT_COUNT == null) {
          run = run.and(0x00ff00ff00ff00ffL).add(run.lanewise(LSHR, 8).and(0x00ff00ff00ff00ffL));
          run = run.add(run.lanewise(LSHR, 16));
          run = run.add(run.lanewise(LSHR, 32)).and(0xffffL);
        }
        total = EXACT.cast(total).add(run);
      }
      EXACT.cast(total).intoArray(counts, taxon);
    }
  }

  @Override
  public float leastDifference(float[] values, float[] offsets, int count) {
    int lanes = FLOATS.length();
    FloatVector first = FloatVector.broadcast(FLOATS, Float.POSITIVE_INFINITY);
    FloatVector second = first;
    FloatVector third = first;
    FloatVector fourth = first;
    int i = 0;
    // Compare and blend, since min pays for the rules of NaN and of negative zero.
    for (; i <= count - 4 * lanes; i += 4 * lanes) {
      FloatVector next = FloatVector.fromArray(FLOATS, values, i);
      next = next.sub(FloatVector.fromArray(FLOATS, offsets, i));
      first = first.blend(next, next.lt(first));
      next = FloatVector.fromArray(FLOATS, values, i + lanes);
      next = next.sub(FloatVector.fromArray(FLOATS, offsets, i + lanes));
      second = second.blend(next, next.lt(second));
      next = FloatVector.fromArray(FLOATS, values, i + 2 * lanes);
      next = next.sub(FloatVector.fromArray(FLOATS, offsets, i + 2 * lanes));
      third = third.blend(next, next.lt(third));
      next = FloatVector.fromArray(FLOATS, values, i + 3 * lanes);
      next = next.sub(FloatVector.fromArray(FLOATS, offsets, i + 3 * lanes));
      fourth = fourth.blend(next, next.lt(fourth));
    }
    for (; i <= count - lanes; i += lanes) {
      FloatVector next = FloatVector.fromArray(FLOATS, values, i);
      first = first.min(next.sub(FloatVector.fromArray(FLOATS, offsets, i)));
    }
    float least = first.min(second).min(third.min(fourth)).reduceLanes(VectorOperators.MIN);
    for (; i < count; i++) {
      float difference = values[i] - offsets[i];
      if (difference < least) {
        least = difference;
      }
    }
    return least;
  }
}
