package org.coppice.kernel.vector;

import jdk.incubator.vector.FloatVector;
import org.coppice.kernel.Span;

/** The vector likelihood kernels for twenty states. */
class AminoAcidLikelihood extends VectorLikelihood {
  static final int STATES = 20;
  private static final int MATRIX = STATES * STATES;
  private static final int SLAB = STATES * LANES;

  /** Ten running sums keep the multipliers busy, and fit in AVX2's sixteen registers. */
  private static final int SUMS = 10;

  AminoAcidLikelihood() {
    super(STATES, STATES);
  }

  @Override
  public void propagate(
      float[] branches, int step, int[] rateSteps, float[] in, float[] out, Span span) {
    int categories = span.categories();
    for (int block = span.from(); block < span.to(); block += 2) {
      for (int slab = block * categories; slab < (block + 1) * categories; slab++) {
        int corner = (step + rateSteps[slab]) * MATRIX;
        if (block + 1 < span.to()) {
          int next = (step + rateSteps[slab + categories]) * MATRIX;
          transformTwo(branches, corner, next, in, out, slab * SLAB, categories * SLAB);
        } else {
          transform(branches, corner, in, slab * SLAB, out, slab * SLAB);
        }
      }
    }
  }

  /** Multiplies two slabs, which lie so far apart, each by its matrix. */
  private static void transformTwo(
      float[] matrix, int corner, int nextCorner, float[] in, float[] out, int start, int apart) {
    if (WIDTH == LANES && corner == nextCorner) {
      for (int first = 0; first < STATES; first += SUMS) {
        tenPairs(matrix, corner + first, in, start, out, start + first * LANES, apart);
      }
    } else {
      transform(matrix, corner, in, start, out, start);
      transform(matrix, nextCorner, in, start + apart, out, start + apart);
    }
  }

  /** Multiplies one slab by a matrix. */
  static void transform(
      float[] matrix, int corner, float[] in, int source, float[] out, int start) {
    if (WIDTH == LANES) {
      for (int first = 0; first < STATES; first += SUMS) {
        tenRows(matrix, corner + first, in, source, out, start + first * LANES);
      }
      return;
    }
    for (int lane = 0; lane < LANES; lane += 2 * WIDTH) {
      for (int first = 0; first < STATES; first += SUMS / 2) {
        fivePairs(matrix, corner + first, in, source + lane, out, start + lane + first * LANES);
      }
    }
  }

  /** Where vectors are narrow, two of them share each load of the matrix. */
  private static void fivePairs(
      float[] matrix, int corner, float[] in, int source, float[] out, int at) {
    FloatVector y0 = FloatVector.zero(FLOATS);
    FloatVector z0 = y0;
    FloatVector y1 = y0;
    FloatVector z1 = y0;
    FloatVector y2 = y0;
    FloatVector z2 = y0;
    FloatVector y3 = y0;
    FloatVector z3 = y0;
    FloatVector y4 = y0;
    FloatVector z4 = y0;
    for (int row = corner, i = source; row < corner + MATRIX; row += STATES, i += LANES) {
      FloatVector x = FloatVector.fromArray(FLOATS, in, i);
      FloatVector w = FloatVector.fromArray(FLOATS, in, i + WIDTH);
      FloatVector entry = FloatVector.broadcast(FLOATS, matrix[row]);
      y0 = x.fma(entry, y0);
      z0 = w.fma(entry, z0);
      entry = FloatVector.broadcast(FLOATS, matrix[row + 1]);
      y1 = x.fma(entry, y1);
      z1 = w.fma(entry, z1);
      entry = FloatVector.broadcast(FLOATS, matrix[row + 2]);
      y2 = x.fma(entry, y2);
      z2 = w.fma(entry, z2);
      entry = FloatVector.broadcast(FLOATS, matrix[row + 3]);
      y3 = x.fma(entry, y3);
      z3 = w.fma(entry, z3);
      entry = FloatVector.broadcast(FLOATS, matrix[row + 4]);
      y4 = x.fma(entry, y4);
      z4 = w.fma(entry, z4);
    }
    EXACT.cast(y0).intoArray(out, at);
    EXACT.cast(z0).intoArray(out, at + WIDTH);
    EXACT.cast(y1).intoArray(out, at + LANES);
    EXACT.cast(z1).intoArray(out, at + LANES + WIDTH);
    EXACT.cast(y2).intoArray(out, at + 2 * LANES);
    EXACT.cast(z2).intoArray(out, at + 2 * LANES + WIDTH);
    EXACT.cast(y3).intoArray(out, at + 3 * LANES);
    EXACT.cast(z3).intoArray(out, at + 3 * LANES + WIDTH);
    EXACT.cast(y4).intoArray(out, at + 4 * LANES);
    EXACT.cast(z4).intoArray(out, at + 4 * LANES + WIDTH);
  }

  /** AVX-512 has the registers for two slabs to share each load of their matrix. */
  private static void tenPairs(
      float[] matrix, int corner, float[] in, int source, float[] out, int at, int apart) {
    FloatVector y0 = FloatVector.zero(FLOATS);
    FloatVector z0 = y0;
    FloatVector y1 = y0;
    FloatVector z1 = y0;
    FloatVector y2 = y0;
    FloatVector z2 = y0;
    FloatVector y3 = y0;
    FloatVector z3 = y0;
    FloatVector y4 = y0;
    FloatVector z4 = y0;
    FloatVector y5 = y0;
    FloatVector z5 = y0;
    FloatVector y6 = y0;
    FloatVector z6 = y0;
    FloatVector y7 = y0;
    FloatVector z7 = y0;
    FloatVector y8 = y0;
    FloatVector z8 = y0;
    FloatVector y9 = y0;
    FloatVector z9 = y0;
    for (int row = corner, i = source; row < corner + MATRIX; row += STATES, i += LANES) {
      FloatVector x = FloatVector.fromArray(FLOATS, in, i);
      FloatVector w = FloatVector.fromArray(FLOATS, in, i + apart);
      FloatVector entry = FloatVector.broadcast(FLOATS, matrix[row]);
      y0 = x.fma(entry, y0);
      z0 = w.fma(entry, z0);
      entry = FloatVector.broadcast(FLOATS, matrix[row + 1]);
      y1 = x.fma(entry, y1);
      z1 = w.fma(entry, z1);
      entry = FloatVector.broadcast(FLOATS, matrix[row + 2]);
      y2 = x.fma(entry, y2);
      z2 = w.fma(entry, z2);
      entry = FloatVector.broadcast(FLOATS, matrix[row + 3]);
      y3 = x.fma(entry, y3);
      z3 = w.fma(entry, z3);
      entry = FloatVector.broadcast(FLOATS, matrix[row + 4]);
      y4 = x.fma(entry, y4);
      z4 = w.fma(entry, z4);
      entry = FloatVector.broadcast(FLOATS, matrix[row + 5]);
      y5 = x.fma(entry, y5);
      z5 = w.fma(entry, z5);
      entry = FloatVector.broadcast(FLOATS, matrix[row + 6]);
      y6 = x.fma(entry, y6);
      z6 = w.fma(entry, z6);
      entry = FloatVector.broadcast(FLOATS, matrix[row + 7]);
      y7 = x.fma(entry, y7);
      z7 = w.fma(entry, z7);
      entry = FloatVector.broadcast(FLOATS, matrix[row + 8]);
      y8 = x.fma(entry, y8);
      z8 = w.fma(entry, z8);
      entry = FloatVector.broadcast(FLOATS, matrix[row + 9]);
      y9 = x.fma(entry, y9);
      z9 = w.fma(entry, z9);
    }
    EXACT.cast(y0).intoArray(out, at);
    EXACT.cast(z0).intoArray(out, at + apart);
    EXACT.cast(y1).intoArray(out, at + LANES);
    EXACT.cast(z1).intoArray(out, at + apart + LANES);
    EXACT.cast(y2).intoArray(out, at + 2 * LANES);
    EXACT.cast(z2).intoArray(out, at + apart + 2 * LANES);
    EXACT.cast(y3).intoArray(out, at + 3 * LANES);
    EXACT.cast(z3).intoArray(out, at + apart + 3 * LANES);
    EXACT.cast(y4).intoArray(out, at + 4 * LANES);
    EXACT.cast(z4).intoArray(out, at + apart + 4 * LANES);
    EXACT.cast(y5).intoArray(out, at + 5 * LANES);
    EXACT.cast(z5).intoArray(out, at + apart + 5 * LANES);
    EXACT.cast(y6).intoArray(out, at + 6 * LANES);
    EXACT.cast(z6).intoArray(out, at + apart + 6 * LANES);
    EXACT.cast(y7).intoArray(out, at + 7 * LANES);
    EXACT.cast(z7).intoArray(out, at + apart + 7 * LANES);
    EXACT.cast(y8).intoArray(out, at + 8 * LANES);
    EXACT.cast(z8).intoArray(out, at + apart + 8 * LANES);
    EXACT.cast(y9).intoArray(out, at + 9 * LANES);
    EXACT.cast(z9).intoArray(out, at + apart + 9 * LANES);
  }

  private static void tenRows(
      float[] matrix, int corner, float[] in, int source, float[] out, int at) {
    FloatVector y0 = FloatVector.zero(FLOATS);
    FloatVector y1 = y0;
    FloatVector y2 = y0;
    FloatVector y3 = y0;
    FloatVector y4 = y0;
    FloatVector y5 = y0;
    FloatVector y6 = y0;
    FloatVector y7 = y0;
    FloatVector y8 = y0;
    FloatVector y9 = y0;
    for (int row = corner, i = source; row < corner + MATRIX; row += STATES, i += LANES) {
      FloatVector x = FloatVector.fromArray(FLOATS, in, i);
      y0 = x.fma(FloatVector.broadcast(FLOATS, matrix[row]), y0);
      y1 = x.fma(FloatVector.broadcast(FLOATS, matrix[row + 1]), y1);
      y2 = x.fma(FloatVector.broadcast(FLOATS, matrix[row + 2]), y2);
      y3 = x.fma(FloatVector.broadcast(FLOATS, matrix[row + 3]), y3);
      y4 = x.fma(FloatVector.broadcast(FLOATS, matrix[row + 4]), y4);
      y5 = x.fma(FloatVector.broadcast(FLOATS, matrix[row + 5]), y5);
      y6 = x.fma(FloatVector.broadcast(FLOATS, matrix[row + 6]), y6);
      y7 = x.fma(FloatVector.broadcast(FLOATS, matrix[row + 7]), y7);
      y8 = x.fma(FloatVector.broadcast(FLOATS, matrix[row + 8]), y8);
      y9 = x.fma(FloatVector.broadcast(FLOATS, matrix[row + 9]), y9);
    }
    EXACT.cast(y0).intoArray(out, at);
    EXACT.cast(y1).intoArray(out, at + LANES);
    EXACT.cast(y2).intoArray(out, at + 2 * LANES);
    EXACT.cast(y3).intoArray(out, at + 3 * LANES);
    EXACT.cast(y4).intoArray(out, at + 4 * LANES);
    EXACT.cast(y5).intoArray(out, at + 5 * LANES);
    EXACT.cast(y6).intoArray(out, at + 6 * LANES);
    EXACT.cast(y7).intoArray(out, at + 7 * LANES);
    EXACT.cast(y8).intoArray(out, at + 8 * LANES);
    EXACT.cast(y9).intoArray(out, at + 9 * LANES);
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
    int end = span.to() * span.categories();
    for (int slab = span.from() * span.categories(); slab < end; slab += 2) {
      int corner = rateSteps[slab] / MATRIX_STRIDE * MATRIX;
      int at = slab * SLAB;
      if (slab + 1 < end) {
        int next = rateSteps[slab + 1] / MATRIX_STRIDE * MATRIX;
        transformTwo(basis, corner, next, a, terms, at, SLAB);
        transformTwo(basis, corner, next, b, scratch, at, SLAB);
        combine(basis, next, a, b, terms, scratch, at + SLAB);
      } else {
        transform(basis, corner, a, at, terms, at);
        transform(basis, corner, b, at, scratch, at);
      }
      combine(basis, corner, a, b, terms, scratch, at);
    }
  }

  /** Turns one slab of the two ends' coordinates in the eigenbasis into its terms. */
  private static void combine(
      float[] basis, int corner, float[] a, float[] b, float[] terms, float[] scratch, int start) {
    for (int at = start; at < start + LANES; at += WIDTH) {
      FloatVector touching = FloatVector.zero(FLOATS);
      for (int state = 0; state < STATES; state++) {
        int i = at + state * LANES;
        FloatVector pair =
            FloatVector.fromArray(FLOATS, a, i).mul(FloatVector.fromArray(FLOATS, b, i));
        touching =
            pair.fma(FloatVector.broadcast(FLOATS, basis[corner + state * STATES]), touching);
        FloatVector.fromArray(FLOATS, terms, i)
            .mul(FloatVector.fromArray(FLOATS, scratch, i))
            .intoArray(terms, i);
      }
      EXACT.cast(touching).intoArray(terms, at);
    }
  }
}
