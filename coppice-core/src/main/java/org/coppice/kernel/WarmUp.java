package org.coppice.kernel;

import static org.coppice.kernel.LikelihoodKernels.LANES;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.coppice.kernel.LikelihoodKernels.Form;

/**
 * Has the vector likelihood kernels compiled on a few dummy sites. Until then they are hundreds of
 * times slower, and on a long row the JVM would compile each of their loops several times over.
 */
public final class WarmUp {
  /** Enough for four states at the launcher's compile thresholds. More states make longer loops. */
  private static final int CALLS = 60;

  /** Blocks with the same rate, with another, and left over, as the kernels take two at a time. */
  private static final int[] RATE_STEPS = {0, 0, 0, 1, 0, 0};

  private static final Map<List<?>, CompletableFuture<LikelihoodKernels>> STARTED =
      new ConcurrentHashMap<>();

  private WarmUp() {}

  /** Gets the kernels of this form ready, if vectors can run. Any thread may call it, any time. */
  public static void of(Form form, int states) {
    UninlinedLikelihood.orScalar(form, states);
  }

  /** The same on a thread of its own, so that a run which is nearly done does not wait for it. */
  static CompletableFuture<LikelihoodKernels> inBackground(Form form, int states) {
    return STARTED.computeIfAbsent(
        List.of(form, states),
        key ->
            CompletableFuture.supplyAsync(
                    () -> UninlinedLikelihood.orScalar(form, states), WarmUp::startDaemon)
                .exceptionally(failure -> LikelihoodKernels.scalar(form, states)));
  }

  private static void startDaemon(Runnable work) {
    Thread thread = new Thread(work, "coppice-warm-up");
    thread.setDaemon(true);
    thread.start();
  }

  /** A path that is not taken here is compiled as a trap, and costs a second compilation. */
  static void exercise(LikelihoodKernels kernels, int states) {
    float[] in = new float[RATE_STEPS.length * states * LANES];
    Arrays.fill(in, 1f / states);
    float[] out = new float[in.length];
    float[] perSite = new float[in.length];
    short[] allowed = new short[RATE_STEPS.length * states];
    // The kernels of four states have loops of their own for several categories, which few runs
    // need.
    Span[] spans =
        states == 4
            ? new Span[] {new Span(0, 2, 1)}
            : new Span[] {new Span(0, 2, 1), new Span(2, 5, 1), new Span(0, 1, 2)};
    for (int call = 0; call < CALLS * 4 / states; call++) {
      Span span = spans[call % spans.length];
      kernels.expand(allowed, 0, out, span);
      kernels.propagate(in, 0, RATE_STEPS, in, out, span);
      kernels.multiply(in, in, out, perSite, span);
      kernels.addLogs(in, perSite, span);
      kernels.project(in, RATE_STEPS, in, in, out, perSite, span);
      kernels.slopes(in, 0, RATE_STEPS, in, in, perSite, new double[2], span);
      kernels.attach(in, RATE_STEPS, in, in, in, perSite, span);
      kernels.drain(perSite, in, span);
    }
  }
}
