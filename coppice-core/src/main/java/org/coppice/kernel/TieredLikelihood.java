package org.coppice.kernel;

/**
 * Runs the scalar twin until this process has done enough work to repay compiling the vector twin,
 * and that one once it is ready. No result can tell, since the twins give the same numbers.
 */
final class TieredLikelihood implements LikelihoodKernels {
  private final Form form;
  private final int states;
  private final LikelihoodKernels scalar;

  /** Threads may see the change late, which does no harm. */
  private LikelihoodKernels current;

  TieredLikelihood(Form form, int states) {
    this.form = form;
    this.states = states;
    scalar = new ScalarLikelihood(form, states);
    current = scalar;
  }

  @Override
  public void expand(short[] allowed, int skipped, float[] out, Span span) {
    current.expand(allowed, skipped, out, span);
  }

  /** The work is counted here alone, since the other kernels are called in step with this one. */
  @Override
  @SuppressWarnings("ReferenceEquality")
  public void propagate(
      float[] branches, int step, int[] rateSteps, float[] in, float[] out, Span span) {
    if (current == scalar) {
      long cells = (long) (span.to() - span.from()) * span.categories() * LANES * states;
      // Beside the matrix's products, a cell takes about eight in the other kernels.
      if (VectorSupport.isRepaidAfter(cells * (8 + (form == Form.EQUAL_RATES ? 2 : states)))) {
        current = WarmUp.inBackground(form, states).getNow(scalar);
      }
    }
    current.propagate(branches, step, rateSteps, in, out, span);
  }

  @Override
  public void multiply(float[] a, float[] b, float[] out, float[] norms, Span span) {
    current.multiply(a, b, out, norms, span);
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
    current.project(basis, rateSteps, a, b, terms, scratch, span);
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
    current.slopes(decay, step, rateSteps, terms, weights, likelihoods, sums, span);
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
    current.attach(frequencies, rateSteps, a, b, added, ratios, span);
  }

  @Override
  public void addLogs(float[] values, float[] totals, Span span) {
    current.addLogs(values, totals, span);
  }

  @Override
  public double drain(float[] totals, float[] weights, Span span) {
    return current.drain(totals, weights, span);
  }
}
