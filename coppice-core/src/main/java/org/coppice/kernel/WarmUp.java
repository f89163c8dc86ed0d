package org.coppice.kernel;

import static org.coppice.kernel.LikelihoodKernels.LANES;

import java.util.Arrays;

/**
 * Runs the nucleotide kernels on dummy data, so that they are compiled by the time of their use.
 */
public final class WarmUp implements Runnable {
  private static final int STATES = 4;
  private static final int SLABS = 16;

  /** Enough at the launcher's compile thresholds. */
  private static final int CALLS = 60;

  @Override
  public void run() {
    LikelihoodKernels.vector(LikelihoodKernels.Form.NUCLEOTIDES, STATES)
        .ifPresent(WarmUp::exercise);
  }

  private static void exercise(LikelihoodKernels kernels) {
    float[] in = new float[SLABS * STATES * LANES];
    Arrays.fill(in, 1f / STATES);
    float[] out = new float[in.length];
    float[] perSite = new float[in.length];
    int[] rateSteps = new int[SLABS];
    // Both numbers of categories, since a path that was never taken is compiled as a trap.
    Span[] spans = {new Span(0, SLABS, 1), new Span(0, SLABS / 4, 4)};
    for (int call = 0; call < CALLS; call++) {
      Span span = spans[call % 2];
      kernels.expand(new short[SLABS * STATES], 0, out, span);
      kernels.propagate(in, 0, rateSteps, in, out, span);
      kernels.multiply(in, in, out, perSite, span);
      kernels.addLogs(in, perSite, span);
    }
    for (int call = 0; call < CALLS; call++) {
      Span span = spans[call % 2];
      kernels.project(in, rateSteps, in, in, out, perSite, span);
      kernels.slopes(in, 0, rateSteps, in, in, perSite, new double[2], span);
      kernels.attach(in, rateSteps, in, in, in, perSite, span);
      kernels.drain(perSite, in, span);
    }
  }
}
