package org.coppice.kernel;

import static org.coppice.kernel.Fused.fma;

/**
 * The likelihood kernels in plain Java. Each does its vector twin's operations in the same order,
 * so that the two give the same numbers, and a run may pass from one to the other at any time.
 */
final class ScalarLikelihood implements LikelihoodKernels {
  private static final int BITS_OF_ROOT_HALF = Float.floatToIntBits((float) Math.sqrt(0.5));
  private static final int MANTISSA_BITS = 23;
  private static final float LOG_TWO = (float) Math.log(2);

  private final Form form;
  private final int states;
  private final int termCount;

  ScalarLikelihood(Form form, int states) {
    this.form = form;
    this.states = states;
    this.termCount = form == Form.EQUAL_RATES ? 2 : states;
  }

  /** The vector twin has shorter forms of some kernels for this case. */
  private boolean isPlainDna(Span span) {
    return form == Form.NUCLEOTIDES && span.categories() == 1;
  }

  @Override
  public void expand(short[] allowed, int skipped, float[] out, Span span) {
    int categories = span.categories();
    for (int slab = span.from() * categories; slab < span.to() * categories; slab++) {
      int source = (skipped + slab / categories) * states;
      for (int state = 0; state < states; state++) {
        int bits = allowed[source + state];
        int at = (slab * states + state) * LANES;
        for (int lane = 0; lane < LANES; lane++) {
          out[at + lane] = (bits >> lane) & 1;
        }
      }
    }
  }

  @Override
  public void propagate(
      float[] branches, int step, int[] rateSteps, float[] in, float[] out, Span span) {
    for (int slab = span.from() * span.categories(); slab < span.to() * span.categories(); slab++) {
      int entry = step + rateSteps[slab];
      int start = slab * states * LANES;
      if (form == Form.EQUAL_RATES) {
        for (int at = start; at < start + LANES; at++) {
          float share = branches[2 * entry + 1] * sum(in, at, states);
          for (int i = at; i < at + states * LANES; i += LANES) {
            out[i] = fma(in[i], branches[2 * entry], share);
          }
        }
      } else if (form == Form.EIGENBASIS) {
        throughEigenbasis(branches, entry, in, out, start);
      } else {
        transform(branches, entry * states * states, in, out, start);
      }
    }
  }

  /** Adds to the input how far it moves, which keeps tiny lengths precise. */
  private void throughEigenbasis(float[] branches, int entry, float[] in, float[] out, int start) {
    int corner = ((entry / MATRIX_STRIDE + 1) * MATRIX_STRIDE - BASIS_ENTRIES) * states;
    transform(branches, corner, in, out, start);
    float[] changes = new float[states * LANES];
    for (int i = 0; i < changes.length; i++) {
      changes[i] = out[start + i] * branches[entry * states + i / LANES];
    }
    float[] moved = new float[changes.length];
    transform(branches, corner + states * states, changes, moved, 0);
    for (int i = 0; i < moved.length; i++) {
      out[start + i] = Math.abs(in[start + i] + moved[i]);
    }
  }

  private static float sum(float[] values, int at, int planes) {
    float sum = 0;
    for (int plane = 0; plane < planes; plane++) {
      sum += values[at + plane * LANES];
    }
    return sum;
  }

  /** Multiplies one slab by a matrix. Four divides both numbers of states that have one. */
  private void transform(float[] matrix, int corner, float[] in, float[] out, int start) {
    for (int to = 0; to < states; to += 4) {
      for (int lane = start; lane < start + LANES; lane += 2) {
        fourRowsOfTwoLanes(matrix, corner + to, states, in, lane, out, lane + to * LANES);
      }
    }
  }

  /** Eight sums that stay in registers share each load. */
  private static void fourRowsOfTwoLanes(
      float[] matrix, int corner, int states, float[] in, int source, float[] out, int at) {
    float y0 = 0;
    float y1 = 0;
    float y2 = 0;
    float y3 = 0;
    float z0 = 0;
    float z1 = 0;
    float z2 = 0;
    float z3 = 0;
    for (int row = corner, i = source, end = source + states * LANES;
        i < end;
        i += LANES, row += states) {
      float x = in[i];
      float w = in[i + 1];
      float entry = matrix[row];
      y0 = fma(x, entry, y0);
      z0 = fma(w, entry, z0);
      entry = matrix[row + 1];
      y1 = fma(x, entry, y1);
      z1 = fma(w, entry, z1);
      entry = matrix[row + 2];
      y2 = fma(x, entry, y2);
      z2 = fma(w, entry, z2);
      entry = matrix[row + 3];
      y3 = fma(x, entry, y3);
      z3 = fma(w, entry, z3);
    }
    out[at] = y0;
    out[at + 1] = z0;
    out[at + LANES] = y1;
    out[at + LANES + 1] = z1;
    out[at + 2 * LANES] = y2;
    out[at + 2 * LANES + 1] = z2;
    out[at + 3 * LANES] = y3;
    out[at + 3 * LANES + 1] = z3;
  }

  @Override
  public void multiply(float[] a, float[] b, float[] out, float[] norms, Span span) {
    int size = span.categories() * states * LANES;
    boolean inPairs = isPlainDna(span);
    for (int site = span.from() * LANES; site < span.to() * LANES; site++) {
      int at = site / LANES * size + site % LANES;
      float norm =
          inPairs ? twoProducts(a, b, at) + twoProducts(a, b, at + 2 * LANES) : dot(a, b, at, size);
      float scale = 1 / norm;
      for (int i = at; i < at + size; i += LANES) {
        out[i] = fma(a[i] * b[i], scale, FLOOR);
      }
      norms[site] = norm;
    }
  }

  private static float twoProducts(float[] a, float[] b, int at) {
    return a[at] * b[at] + a[at + LANES] * b[at + LANES];
  }

  private static float dot(float[] a, float[] b, int at, int size) {
    float sum = 0;
    for (int i = at; i < at + size; i += LANES) {
      sum = fma(a[i], b[i], sum);
    }
    return sum;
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
    for (int slab = span.from() * span.categories(); slab < span.to() * span.categories(); slab++) {
      int start = slab * states * LANES;
      if (form == Form.EQUAL_RATES) {
        for (int lane = 0; lane < LANES; lane++) {
          int at = start + lane;
          float touching = dot(a, b, at, states * LANES) * basis[0];
          float apart = sum(a, at, states) * sum(b, at, states) * (basis[0] * basis[0]);
          terms[slab * termCount * LANES + lane] = touching;
          terms[(slab * termCount + 1) * LANES + lane] = touching - apart;
        }
      } else {
        int corner = rateSteps[slab] / MATRIX_STRIDE * states * states;
        transform(basis, corner, a, terms, start);
        transform(basis, corner, b, scratch, start);
        for (int at = start; at < start + LANES; at++) {
          float touching = 0;
          for (int state = 0, i = at; state < states; state++, i += LANES) {
            touching = fma(a[i] * b[i], basis[corner + state * states], touching);
            terms[i] *= scratch[i];
          }
          terms[at] = touching;
        }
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
    boolean isPlain = isPlainDna(span);
    int origin = isPlain ? span.from() * LANES : 0;
    float[] firsts = new float[LANES];
    float[] seconds = new float[LANES];
    sums[0] = 0;
    sums[1] = 0;
    for (int site = span.from() * LANES, end = span.to() * LANES; site < end; site++) {
      int lane = site % LANES;
      float value = 0;
      float first = 0;
      float second = 0;
      for (int category = 0; category < categories; category++) {
        int slab = site / LANES * categories + category;
        int at = slab * termCount * LANES + lane;
        int triple = (step + rateSteps[slab]) * (termCount - 1) * 3;
        float ownValue = terms[at];
        float ownFirst = 0;
        float ownSecond = 0;
        for (int index = 1; index < termCount; index++, triple += 3) {
          float term = terms[at + index * LANES];
          ownValue = fma(term, decay[triple], ownValue);
          ownFirst = fma(term, decay[triple + 1], ownFirst);
          ownSecond = fma(term, decay[triple + 2], ownSecond);
        }
        float share = isPlain ? 1 : span.shares()[category];
        value = fma(share, ownValue, value);
        first = fma(share, ownFirst, first);
        second = fma(share, ownSecond, second);
      }
      value = Math.abs(value) + FLOOR * FLOOR;
      likelihoods[site] = value;
      float inverse = 1 / value;
      float slope = first * inverse;
      firsts[lane] = fma(weights[site], slope, firsts[lane]);
      seconds[lane] = fma(weights[site], second * inverse - slope * slope, seconds[lane]);
      if (site + 1 == end || (site + 1 - origin) % SITES_A_SUM == 0) {
        sums[0] += drainLanes(firsts);
        sums[1] += drainLanes(seconds);
      }
    }
  }

  private static double drainLanes(float[] lanes) {
    double sum = 0;
    for (int lane = 0; lane < LANES; lane++) {
      sum += lanes[lane];
      lanes[lane] = 0;
    }
    return sum;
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
    boolean isPlain = isPlainDna(span);
    for (int site = span.from() * LANES; site < span.to() * LANES; site++) {
      int at = site / LANES * categories * states * LANES + site % LANES;
      float without = 0;
      float with = 0;
      for (int category = 0; category < categories; category++) {
        int row = rateSteps[site / LANES * categories + category] / MATRIX_STRIDE * states;
        float share = isPlain ? 1 : span.shares()[category];
        for (int state = 0; state < states; state++, at += LANES) {
          float pair = a[at] * b[at] * (share * frequencies[row + state]);
          without += pair;
          with = fma(pair, added[at], with);
        }
      }
      ratios[site] = with / without;
    }
  }

  /**
   * Splits off a power of two, and takes the rest m as 2 atanh((m - 1) / (m + 1)) by its series.
   */
  @Override
  public void addLogs(float[] values, float[] totals, Span span) {
    for (int site = span.from() * LANES; site < span.to() * LANES; site++) {
      int bits = Float.floatToRawIntBits(values[site]);
      int power = (bits - BITS_OF_ROOT_HALF) >> MANTISSA_BITS;
      float rest = Float.intBitsToFloat(bits - (power << MANTISSA_BITS));
      float z = (rest - 1) / (rest + 1);
      float square = z * z;
      float series = fma(fma(fma(square, 2f / 7, 2f / 5), square, 2f / 3), square, 2f);
      totals[site] += fma(series, z, power * LOG_TWO);
    }
  }

  @Override
  public double drain(float[] totals, float[] weights, Span span) {
    float[] lanes = new float[LANES];
    double sum = 0;
    for (int start = span.from() * LANES; start < span.to() * LANES; start += SITES_A_SUM) {
      for (int site = start; site < Math.min(span.to() * LANES, start + SITES_A_SUM); site++) {
        lanes[site % LANES] = fma(totals[site], weights[site], lanes[site % LANES]);
        totals[site] = 0;
      }
      sum += drainLanes(lanes);
    }
    return sum;
  }
}
