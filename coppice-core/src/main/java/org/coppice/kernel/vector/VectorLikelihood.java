package org.coppice.kernel.vector;

import java.util.Arrays;
import java.util.stream.IntStream;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.coppice.kernel.LikelihoodKernels;
import org.coppice.kernel.Span;

/**
 * The vector likelihood kernels that serve any number of states.
 *
 * <p>Four rules hold here and in the subclasses. A vector that a loop carries is only ever an
 * argument, or is cast to {@link #EXACT} first, since a call on it may put it on the heap. No
 * vector is passed to a method of ours, since one that is not inlined puts it on the heap. No
 * vector variable is carried through two nested loops, which JDK 17 also does on the heap. And
 * neither {@code reduceLanes} nor the API's logarithm is used, since their rounding changes when
 * the JIT compiler takes over.
 */
abstract class VectorLikelihood implements LikelihoodKernels {
  static final VectorSpecies<Float> FLOATS =
      FloatVector.SPECIES_PREFERRED.length() <= LANES
          ? FloatVector.SPECIES_PREFERRED
          : FloatVector.SPECIES_512;
  static final int WIDTH = FLOATS.length();

  /**
   * The compiler learns the class of a sum that goes round a loop, or of a reinterpreted vector,
   * only from a profile, which an early compilation can lack. A cast to this tells it for free.
   */
  static final Class<? extends FloatVector> EXACT =
      FLOATS.vectorType().asSubclass(FloatVector.class);

  private static final VectorSpecies<Integer> INTS = FLOATS.withLanes(int.class);
  private static final Class<? extends IntVector> EXACT_INTS =
      INTS.vectorType().asSubclass(IntVector.class);
  private static final int[] LANE_NUMBERS = IntStream.range(0, LANES).toArray();
  private static final int BITS_OF_ONE = Float.floatToIntBits(1);
  private static final int BITS_OF_ROOT_HALF = Float.floatToIntBits((float) Math.sqrt(0.5));
  private static final int MANTISSA_BITS = 23;
  private static final float LOG_TWO = (float) Math.log(2);

  /** A small integer added to this float's bits is added to its value too. */
  private static final float INTEGER_CARRIER = 3 << 22;

  private static final int BITS_OF_CARRIER = Float.floatToIntBits(INTEGER_CARRIER);

  private final int states;
  private final int termCount;

  VectorLikelihood(int states, int termCount) {
    this.states = states;
    this.termCount = termCount;
  }

  /** Where a site's first number is, in an array with this many planes of lanes a block. */
  static int offset(int site, int planes) {
    return (site & -LANES) * planes + (site & (LANES - 1));
  }

  static double sumOfLanes(float[] lanes, int from) {
    double sum = 0;
    for (int lane = 0; lane < LANES; lane++) {
      sum += lanes[from + lane];
    }
    return sum;
  }

  @Override
  public final void expand(short[] allowed, int skipped, float[] out, Span span) {
    int categories = span.categories();
    for (int site = span.from() * LANES, end = span.to() * LANES; site < end; site += WIDTH) {
      IntVector lanes = IntVector.fromArray(INTS, LANE_NUMBERS, site & (LANES - 1));
      int source = (skipped + site / LANES) * states;
      int at = offset(site, categories * states);
      for (int plane = 0, state = 0; plane < categories * states; plane++) {
        IntVector bits =
            IntVector.broadcast(INTS, (int) allowed[source + state])
                .lanewise(VectorOperators.LSHR, lanes);
        EXACT
            .cast(bits.and(1).mul(BITS_OF_ONE).reinterpretAsFloats())
            .intoArray(out, at + plane * LANES);
        state = state + 1 == states ? 0 : state + 1;
      }
    }
  }

  @Override
  public void multiply(float[] a, float[] b, float[] out, float[] norms, Span span) {
    int planes = span.categories() * states;
    FloatVector floor = FloatVector.broadcast(FLOATS, FLOOR);
    for (int site = span.from() * LANES, end = span.to() * LANES; site < end; site += WIDTH) {
      int at = offset(site, planes);
      FloatVector norm = FloatVector.zero(FLOATS);
      for (int i = at; i < at + planes * LANES; i += LANES) {
        norm = FloatVector.fromArray(FLOATS, a, i).fma(FloatVector.fromArray(FLOATS, b, i), norm);
      }
      EXACT.cast(norm).intoArray(norms, site);
      FloatVector scale = FloatVector.broadcast(FLOATS, 1f).div(norm);
      for (int i = at; i < at + planes * LANES; i += LANES) {
        FloatVector.fromArray(FLOATS, a, i)
            .mul(FloatVector.fromArray(FLOATS, b, i))
            .fma(scale, floor)
            .intoArray(out, i);
      }
    }
  }

  @Override
  public void slopes(
      float[] decay,
      int step,
      int[] rateSteps,
      float[] terms,
      float[] weights,
      float[] likelihoods,
      double[] sums,
      Span span) {
    int categories = span.categories();
    // A vector of values and two of derivatives over the categories so far, then the two weighted
    // sums by lane.
    float[] lanes = new float[3 * WIDTH + 2 * LANES];
    sums[0] = 0;
    sums[1] = 0;
    for (int site = span.from() * LANES, end = span.to() * LANES; site < end; site += WIDTH) {
      for (int category = 0; category < categories; category++) {
        int at = offset(site, categories * termCount) + category * termCount * LANES;
        int entry = (step + rateSteps[site / LANES * categories + category]) * (termCount - 1) * 3;
        FloatVector value = FloatVector.fromArray(FLOATS, terms, at);
        FloatVector first = FloatVector.zero(FLOATS);
        FloatVector second = FloatVector.zero(FLOATS);
        for (int index = 1; index < termCount; index++) {
          int triple = entry + 3 * (index - 1);
          FloatVector term = FloatVector.fromArray(FLOATS, terms, at + index * LANES);
          value = term.fma(FloatVector.broadcast(FLOATS, decay[triple]), value);
          first = term.fma(FloatVector.broadcast(FLOATS, decay[triple + 1]), first);
          second = term.fma(FloatVector.broadcast(FLOATS, decay[triple + 2]), second);
        }
        FloatVector share = FloatVector.broadcast(FLOATS, span.shares()[category]);
        share.fma(value, FloatVector.fromArray(FLOATS, lanes, 0)).intoArray(lanes, 0);
        share.fma(first, FloatVector.fromArray(FLOATS, lanes, WIDTH)).intoArray(lanes, WIDTH);
        share
            .fma(second, FloatVector.fromArray(FLOATS, lanes, 2 * WIDTH))
            .intoArray(lanes, 2 * WIDTH);
      }
      FloatVector value = FloatVector.fromArray(FLOATS, lanes, 0).abs().add(FLOOR * FLOOR);
      value.intoArray(likelihoods, site);
      FloatVector inverse = FloatVector.broadcast(FLOATS, 1f).div(value);
      FloatVector weight = FloatVector.fromArray(FLOATS, weights, site);
      FloatVector slope = FloatVector.fromArray(FLOATS, lanes, WIDTH).mul(inverse);
      FloatVector bend =
          FloatVector.fromArray(FLOATS, lanes, 2 * WIDTH).mul(inverse).sub(slope.mul(slope));
      int lane = 3 * WIDTH + (site & (LANES - 1));
      weight.fma(slope, FloatVector.fromArray(FLOATS, lanes, lane)).intoArray(lanes, lane);
      weight
          .fma(bend, FloatVector.fromArray(FLOATS, lanes, lane + LANES))
          .intoArray(lanes, lane + LANES);
      for (int at = 0; at < 3 * WIDTH; at += WIDTH) {
        FloatVector.zero(FLOATS).intoArray(lanes, at);
      }
      if (site + WIDTH == end || (site + WIDTH) % SITES_A_SUM == 0) {
        sums[0] += sumOfLanes(lanes, 3 * WIDTH);
        sums[1] += sumOfLanes(lanes, 3 * WIDTH + LANES);
        Arrays.fill(lanes, 0);
      }
    }
  }

  @Override
  public void attach(
      float[] frequencies,
      int[] rateSteps,
      float[] a,
      float[] b,
      float[] added,
      float[] ratios,
      Span span) {
    int categories = span.categories();
    // The sums without and with the added subtree, over the categories so far.
    float[] lanes = new float[2 * WIDTH];
    for (int site = span.from() * LANES, end = span.to() * LANES; site < end; site += WIDTH) {
      int at = offset(site, categories * states);
      for (int category = 0; category < categories; category++) {
        int row = rateSteps[site / LANES * categories + category] / MATRIX_STRIDE * states;
        addCategory(
            frequencies,
            row,
            span.shares()[category],
            a,
            b,
            added,
            at + category * states * LANES,
            lanes);
      }
      FloatVector without = FloatVector.fromArray(FLOATS, lanes, 0);
      FloatVector.fromArray(FLOATS, lanes, WIDTH).div(without).intoArray(ratios, site);
      FloatVector.zero(FLOATS).intoArray(lanes, 0);
      FloatVector.zero(FLOATS).intoArray(lanes, WIDTH);
    }
  }

  private void addCategory(
      float[] frequencies,
      int row,
      float share,
      float[] a,
      float[] b,
      float[] added,
      int at,
      float[] lanes) {
    FloatVector without = FloatVector.fromArray(FLOATS, lanes, 0);
    FloatVector with = FloatVector.fromArray(FLOATS, lanes, WIDTH);
    for (int state = 0; state < states; state++) {
      int i = at + state * LANES;
      FloatVector pair =
          FloatVector.fromArray(FLOATS, a, i)
              .mul(FloatVector.fromArray(FLOATS, b, i))
              .mul(share * frequencies[row + state]);
      without = pair.add(without);
      with = pair.fma(FloatVector.fromArray(FLOATS, added, i), with);
    }
    EXACT.cast(without).intoArray(lanes, 0);
    EXACT.cast(with).intoArray(lanes, WIDTH);
  }

  /**
   * Splits off a power of two, and takes the rest m as 2 atanh((m - 1) / (m + 1)) by its series.
   */
  @Override
  public final void addLogs(float[] values, float[] totals, Span span) {
    for (int site = span.from() * LANES, end = span.to() * LANES; site < end; site += WIDTH) {
      IntVector bits =
          EXACT_INTS.cast(FloatVector.fromArray(FLOATS, values, site).reinterpretAsInts());
      IntVector power = bits.sub(BITS_OF_ROOT_HALF).lanewise(VectorOperators.ASHR, MANTISSA_BITS);
      FloatVector rest =
          EXACT.cast(
              bits.sub(power.lanewise(VectorOperators.LSHL, MANTISSA_BITS)).reinterpretAsFloats());
      FloatVector z = rest.sub(1f).div(rest.add(1f));
      FloatVector square = z.mul(z);
      FloatVector series =
          square
              .fma(FloatVector.broadcast(FLOATS, 2f / 7), FloatVector.broadcast(FLOATS, 2f / 5))
              .fma(square, FloatVector.broadcast(FLOATS, 2f / 3))
              .fma(square, FloatVector.broadcast(FLOATS, 2f));
      FloatVector whole =
          EXACT
              .cast(power.add(BITS_OF_CARRIER).reinterpretAsFloats())
              .sub(INTEGER_CARRIER)
              .mul(LOG_TWO);
      series.fma(z, whole).add(FloatVector.fromArray(FLOATS, totals, site)).intoArray(totals, site);
    }
  }

  @Override
  public final double drain(float[] totals, float[] weights, Span span) {
    float[] lanes = new float[LANES];
    double total = 0;
    for (int start = span.from() * LANES; start < span.to() * LANES; start += SITES_A_SUM) {
      int end = Math.min(span.to() * LANES, start + SITES_A_SUM);
      for (int lane = 0; lane < LANES; lane += WIDTH) {
        FloatVector sum = FloatVector.zero(FLOATS);
        for (int site = start + lane; site < end; site += LANES) {
          FloatVector weight = FloatVector.fromArray(FLOATS, weights, site);
          sum = FloatVector.fromArray(FLOATS, totals, site).fma(weight, sum);
          FloatVector.zero(FLOATS).intoArray(totals, site);
        }
        EXACT.cast(sum).intoArray(lanes, lane);
      }
      total += sumOfLanes(lanes, 0);
    }
    return total;
  }
}
