package org.coppice.likelihood.dense;

import static org.coppice.kernel.LikelihoodKernels.LANES;

import org.coppice.job.Decoder;
import org.coppice.job.Encoder;
import org.coppice.kernel.LikelihoodKernels;
import org.coppice.kernel.Span;

/**
 * One partition's lanes, with all that the kernels take for them. Immutable.
 *
 * @param isLarge see {@link KernelChoice#isLarge}
 * @param weights each lane's
 * @param patterns each lane's; empty where no score is split among them
 * @param rateSteps each slab's place in the tables, to which a length's step is added
 */
@SuppressWarnings("ArrayRecordComponent")
public record Segment(
    LikelihoodKernels kernels,
    boolean isLarge,
    TransitionTables tables,
    float[] weights,
    int[] patterns,
    int[] rateSteps,
    Span span) {
  static Segment of(
      boolean isLarge, TransitionTables tables, float[] weights, int[] rateSteps, float[] shares) {
    return new Segment(
        LikelihoodKernels.fastest(tables.form, tables.states),
        isLarge,
        tables,
        weights,
        new int[0],
        rateSteps,
        new Span(0, weights.length / LANES, shares));
  }

  /** The same lanes, knowing their patterns. */
  Segment holding(int[] lanePatterns) {
    return new Segment(kernels, isLarge, tables, weights, lanePatterns, rateSteps, span);
  }

  /** The floats in its partials. */
  int size() {
    return rateSteps.length * tables.states * LANES;
  }

  void write(Encoder out) {
    out.writeShared(tables, TransitionTables::write);
    writeLanes(out);
    out.writeInts(patterns);
  }

  void describe(Encoder out) {
    out.writeLong(tables.fingerprint);
    writeLanes(out);
  }

  private void writeLanes(Encoder out) {
    out.writeBoolean(isLarge);
    out.writeFloats(weights);
    out.writeInts(rateSteps);
    out.writeFloats(span.shares());
  }

  static Segment read(Decoder in) {
    TransitionTables tables = in.readShared(TransitionTables.class, TransitionTables::new);
    return of(in.readBoolean(), tables, in.readFloats(), in.readInts(), in.readFloats())
        .holding(in.readInts());
  }
}
