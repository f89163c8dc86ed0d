package org.coppice.kernel.vector;

import jdk.incubator.vector.FloatVector;
import org.coppice.kernel.Span;

/**
 * The vector likelihood kernels for four states, which stay in registers. They take one matrix a
 * call.
 */
final class NucleotideLikelihood extends VectorLikelihood {
  private static final int STATES = 4;

  NucleotideLikelihood() {
    super(STATES, STATES);
  }

  @Override
  public void propagate(
      float[] branches, int step, int[] rateSteps, float[] in, float[] out, Span span) {
    if (WIDTH < LANES) {
      propagatePairs(branches, step, rateSteps, in, out, span);
    } else {
      propagateSingly(branches, step, rateSteps, in, out, span);
    }
  }

  /** Where vectors are narrow, two of them share each load of the matrix. */
  private static void propagatePairs(
      float[] branches, int step, int[] rateSteps, float[] in, float[] out, Span span) {
    int end = span.to() * span.categories() * LANES;
    for (int column = span.from() * span.categories() * LANES; column < end; column += 2 * WIDTH) {
      int at = offset(column, STATES);
      int corner = (step + rateSteps[column / LANES]) * STATES * STATES;
      FloatVector a0 = FloatVector.fromArray(FLOATS, in, at);
      FloatVector b0 = FloatVector.fromArray(FLOATS, in, at + WIDTH);
      FloatVector a1 = FloatVector.fromArray(FLOATS, in, at + LANES);
      FloatVector b1 = FloatVector.fromArray(FLOATS, in, at + WIDTH + LANES);
      FloatVector a2 = FloatVector.fromArray(FLOATS, in, at + 2 * LANES);
      FloatVector b2 = FloatVector.fromArray(FLOATS, in, at + WIDTH + 2 * LANES);
      FloatVector a3 = FloatVector.fromArray(FLOATS, in, at + 3 * LANES);
      FloatVector b3 = FloatVector.fromArray(FLOATS, in, at + WIDTH + 3 * LANES);
      for (int to = 0; to < STATES; to++) {
        FloatVector m0 = FloatVector.broadcast(FLOATS, branches[corner + to]);
        FloatVector m1 = FloatVector.broadcast(FLOATS, branches[corner + to + 4]);
        FloatVector m2 = FloatVector.broadcast(FLOATS, branches[corner + to + 8]);
        FloatVector m3 = FloatVector.broadcast(FLOATS, branches[corner + to + 12]);
        a3.fma(m3, a2.fma(m2, a1.fma(m1, a0.mul(m0)))).intoArray(out, at + to * LANES);
        b3.fma(m3, b2.fma(m2, b1.fma(m1, b0.mul(m0)))).intoArray(out, at + WIDTH + to * LANES);
      }
    }
  }

  private static void propagateSingly(
      float[] branches, int step, int[] rateSteps, float[] in, float[] out, Span span) {
    int end = span.to() * span.categories() * LANES;
    for (int column = span.from() * span.categories() * LANES; column < end; column += WIDTH) {
      int at = offset(column, STATES);
      int corner = (step + rateSteps[column / LANES]) * STATES * STATES;
      FloatVector x = FloatVector.fromArray(FLOATS, in, at);
      FloatVector y0 = x.mul(branches[corner]);
      FloatVector y1 = x.mul(branches[corner + 1]);
      FloatVector y2 = x.mul(branches[corner + 2]);
      FloatVector y3 = x.mul(branches[corner + 3]);
      x = FloatVector.fromArray(FLOATS, in, at + LANES);
      y0 = x.fma(FloatVector.broadcast(FLOATS, branches[corner + 4]), y0);
      y1 = x.fma(FloatVector.broadcast(FLOATS, branches[corner + 5]), y1);
      y2 = x.fma(FloatVector.broadcast(FLOATS, branches[corner + 6]), y2);
      y3 = x.fma(FloatVector.broadcast(FLOATS, branches[corner + 7]), y3);
      x = FloatVector.fromArray(FLOATS, in, at + 2 * LANES);
      y0 = x.fma(FloatVector.broadcast(FLOATS, branches[corner + 8]), y0);
      y1 = x.fma(FloatVector.broadcast(FLOATS, branches[corner + 9]), y1);
      y2 = x.fma(FloatVector.broadcast(FLOATS, branches[corner + 10]), y2);
      y3 = x.fma(FloatVector.broadcast(FLOATS, branches[corner + 11]), y3);
      x = FloatVector.fromArray(FLOATS, in, at + 3 * LANES);
      y0 = x.fma(FloatVector.broadcast(FLOATS, branches[corner + 12]), y0);
      y1 = x.fma(FloatVector.broadcast(FLOATS, branches[corner + 13]), y1);
      y2 = x.fma(FloatVector.broadcast(FLOATS, branches[corner + 14]), y2);
      y3 = x.fma(FloatVector.broadcast(FLOATS, branches[corner + 15]), y3);
      y0.intoArray(out, at);
      y1.intoArray(out, at + LANES);
      y2.intoArray(out, at + 2 * LANES);
      y3.intoArray(out, at + 3 * LANES);
    }
  }

  @Override
  public void multiply(float[] a, float[] b, float[] out, float[] norms, Span span) {
    if (span.categories() > 1) {
      super.multiply(a, b, out, norms, span);
    } else {
      multiplyOneCategory(a, b, out, norms, span);
    }
  }

  private static void multiplyOneCategory(
      float[] a, float[] b, float[] out, float[] norms, Span span) {
    FloatVector floor = FloatVector.broadcast(FLOATS, FLOOR);
    for (int site = span.from() * LANES, end = span.to() * LANES; site < end; site += WIDTH) {
      int at = offset(site, STATES);
      FloatVector y0 =
          FloatVector.fromArray(FLOATS, a, at).mul(FloatVector.fromArray(FLOATS, b, at));
      FloatVector y1 =
          FloatVector.fromArray(FLOATS, a, at + LANES)
              .mul(FloatVector.fromArray(FLOATS, b, at + LANES));
      FloatVector y2 =
          FloatVector.fromArray(FLOATS, a, at + 2 * LANES)
              .mul(FloatVector.fromArray(FLOATS, b, at + 2 * LANES));
      FloatVector y3 =
          FloatVector.fromArray(FLOATS, a, at + 3 * LANES)
              .mul(FloatVector.fromArray(FLOATS, b, at + 3 * LANES));
      FloatVector norm = y0.add(y1).add(y2.add(y3));
      norm.intoArray(norms, site);
      FloatVector scale = FloatVector.broadcast(FLOATS, 1f).div(norm);
      y0.fma(scale, floor).intoArray(out, at);
      y1.fma(scale, floor).intoArray(out, at + LANES);
      y2.fma(scale, floor).intoArray(out, at + 2 * LANES);
      y3.fma(scale, floor).intoArray(out, at + 3 * LANES);
    }
  }

  @Override
  public void project(
      float[] basis,
      int[] rateSteps,
      float[] a,
      float[] b,
      float[] terms,
      float[] scratch,
      Span span) {
    int end = span.to() * span.categories() * LANES;
    for (int column = span.from() * span.categories() * LANES; column < end; column += WIDTH) {
      int at = offset(column, STATES);
      FloatVector x = FloatVector.fromArray(FLOATS, a, at);
      FloatVector y = FloatVector.fromArray(FLOATS, b, at);
      FloatVector touching = x.mul(y).mul(basis[0]);
      FloatVector a1 = x.mul(basis[1]);
      FloatVector b1 = y.mul(basis[1]);
      FloatVector a2 = x.mul(basis[2]);
      FloatVector b2 = y.mul(basis[2]);
      FloatVector a3 = x.mul(basis[3]);
      FloatVector b3 = y.mul(basis[3]);
      for (int state = 1; state < STATES; state++) {
        x = FloatVector.fromArray(FLOATS, a, at + state * LANES);
        y = FloatVector.fromArray(FLOATS, b, at + state * LANES);
        touching = x.mul(y).fma(FloatVector.broadcast(FLOATS, basis[state * STATES]), touching);
        FloatVector loading = FloatVector.broadcast(FLOATS, basis[state * STATES + 1]);
        a1 = x.fma(loading, a1);
        b1 = y.fma(loading, b1);
        loading = FloatVector.broadcast(FLOATS, basis[state * STATES + 2]);
        a2 = x.fma(loading, a2);
        b2 = y.fma(loading, b2);
        loading = FloatVector.broadcast(FLOATS, basis[state * STATES + 3]);
        a3 = x.fma(loading, a3);
        b3 = y.fma(loading, b3);
      }
      EXACT.cast(touching).intoArray(terms, at);
      EXACT.cast(a1).mul(b1).intoArray(terms, at + LANES);
      EXACT.cast(a2).mul(b2).intoArray(terms, at + 2 * LANES);
      EXACT.cast(a3).mul(b3).intoArray(terms, at + 3 * LANES);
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
    if (span.categories() > 1) {
      super.attach(frequencies, rateSteps, a, b, added, ratios, span);
    } else {
      attachOneCategory(frequencies, a, b, added, ratios, span);
    }
  }

  private static void attachOneCategory(
      float[] frequencies, float[] a, float[] b, float[] added, float[] ratios, Span span) {
    for (int site = span.from() * LANES, end = span.to() * LANES; site < end; site += WIDTH) {
      int at = offset(site, STATES);
      FloatVector y0 =
          FloatVector.fromArray(FLOATS, a, at)
              .mul(FloatVector.fromArray(FLOATS, b, at))
              .mul(frequencies[0]);
      FloatVector y1 =
          FloatVector.fromArray(FLOATS, a, at + LANES)
              .mul(FloatVector.fromArray(FLOATS, b, at + LANES))
              .mul(frequencies[1]);
      FloatVector y2 =
          FloatVector.fromArray(FLOATS, a, at + 2 * LANES)
              .mul(FloatVector.fromArray(FLOATS, b, at + 2 * LANES))
              .mul(frequencies[2]);
      FloatVector y3 =
          FloatVector.fromArray(FLOATS, a, at + 3 * LANES)
              .mul(FloatVector.fromArray(FLOATS, b, at + 3 * LANES))
              .mul(frequencies[3]);
      FloatVector with = y0.mul(FloatVector.fromArray(FLOATS, added, at));
      with = y1.fma(FloatVector.fromArray(FLOATS, added, at + LANES), with);
      with = y2.fma(FloatVector.fromArray(FLOATS, added, at + 2 * LANES), with);
      with = y3.fma(FloatVector.fromArray(FLOATS, added, at + 3 * LANES), with);
      with.div(y0.add(y1).add(y2).add(y3)).intoArray(ratios, site);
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
    if (span.categories() > 1) {
      super.slopes(decay, step, rateSteps, terms, weights, likelihoods, sums, span);
      return;
    }
    sums[0] = 0;
    sums[1] = 0;
    float[] lanes = new float[2 * LANES];
    for (int start = span.from() * LANES; start < span.to() * LANES; start += SITES_A_SUM) {
      int end = Math.min(span.to() * LANES, start + SITES_A_SUM);
      for (int lane = 0; lane < LANES; lane += WIDTH) {
        sumSlopes(
            decay,
            step,
            rateSteps,
            terms,
            weights,
            likelihoods,
            lanes,
            new Sites(start + lane, end));
      }
      sums[0] += sumOfLanes(lanes, 0);
      sums[1] += sumOfLanes(lanes, LANES);
    }
  }

  /** One vector of each block, from the one that starts at the first site. */
  private record Sites(int first, int end) {}

  private static void sumSlopes(
      float[] decay,
      int step,
      int[] rateSteps,
      float[] terms,
      float[] weights,
      float[] likelihoods,
      float[] lanes,
      Sites sites) {
    FloatVector firstSum = FloatVector.zero(FLOATS);
    FloatVector secondSum = firstSum;
    for (int site = sites.first; site < sites.end; site += LANES) {
      int at = offset(site, STATES);
      int entry = (step + rateSteps[site / LANES]) * (STATES - 1) * 3;
      FloatVector term = FloatVector.fromArray(FLOATS, terms, at + LANES);
      FloatVector value =
          term.fma(
              FloatVector.broadcast(FLOATS, decay[entry]),
              FloatVector.fromArray(FLOATS, terms, at));
      FloatVector first = term.mul(decay[entry + 1]);
      FloatVector second = term.mul(decay[entry + 2]);
      term = FloatVector.fromArray(FLOATS, terms, at + 2 * LANES);
      value = term.fma(FloatVector.broadcast(FLOATS, decay[entry + 3]), value);
      first = term.fma(FloatVector.broadcast(FLOATS, decay[entry + 4]), first);
      second = term.fma(FloatVector.broadcast(FLOATS, decay[entry + 5]), second);
      term = FloatVector.fromArray(FLOATS, terms, at + 3 * LANES);
      value = term.fma(FloatVector.broadcast(FLOATS, decay[entry + 6]), value);
      first = term.fma(FloatVector.broadcast(FLOATS, decay[entry + 7]), first);
      second = term.fma(FloatVector.broadcast(FLOATS, decay[entry + 8]), second);
      value = value.abs().add(FLOOR * FLOOR);
      value.intoArray(likelihoods, site);
      FloatVector inverse = FloatVector.broadcast(FLOATS, 1f).div(value);
      FloatVector weight = FloatVector.fromArray(FLOATS, weights, site);
      FloatVector slope = first.mul(inverse);
      firstSum = weight.fma(slope, firstSum);
      secondSum = weight.fma(second.mul(inverse).sub(slope.mul(slope)), secondSum);
    }
    EXACT.cast(firstSum).intoArray(lanes, sites.first % LANES);
    EXACT.cast(secondSum).intoArray(lanes, LANES + sites.first % LANES);
  }
}
