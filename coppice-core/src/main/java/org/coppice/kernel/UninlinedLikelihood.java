package org.coppice.kernel;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Calls kernels in a way that the JIT compiler cannot inline.
 *
 * <p>Several vector kernels inlined into one caller exhaust the compiler's budget. It then keeps
 * vectors on the heap, and the code runs many times slower. A method handle in an instance field is
 * never a constant to the compiler, so each kernel is compiled alone, with no JVM flag.
 */
final class UninlinedLikelihood implements LikelihoodKernels {
  /** By form and states. The JVM compiles each new handle anew, so a task must not make its own. */
  private static final Map<List<?>, LikelihoodKernels> FASTEST = new ConcurrentHashMap<>();

  private final LikelihoodKernels target;
  private final MethodHandle expand = handle("expand");
  private final MethodHandle propagate = handle("propagate");
  private final MethodHandle multiply = handle("multiply");
  private final MethodHandle project = handle("project");
  private final MethodHandle slopes = handle("slopes");
  private final MethodHandle attach = handle("attach");
  private final MethodHandle addLogs = handle("addLogs");
  private final MethodHandle drain = handle("drain");

  private UninlinedLikelihood(LikelihoodKernels target) {
    this.target = target;
  }

  /** The vector twin where it can run, and otherwise the scalar one. It is made only once. */
  static LikelihoodKernels orScalar(Form form, int states) {
    return FASTEST.computeIfAbsent(
        List.of(form, states),
        key -> {
          Optional<LikelihoodKernels> vector = LikelihoodKernels.vector(form, states);
          if (form == Form.NUCLEOTIDES || form == Form.AMINO_ACIDS) {
            vector.ifPresent(kernels -> WarmUp.exercise(kernels, states));
          }
          return vector.orElse(LikelihoodKernels.scalar(form, states));
        });
  }

  /**
   * Making the handles takes a tenth of a second, which is spared where the JVM's options do the
   * same.
   */
  static LikelihoodKernels around(LikelihoodKernels target) {
    return Boolean.getBoolean("coppice.littleInlining") ? target : new UninlinedLikelihood(target);
  }

  private static MethodHandle handle(String name) {
    try {
      for (Method method : LikelihoodKernels.class.getMethods()) {
        if (method.getName().equals(name)) {
          return MethodHandles.lookup().unreflect(method);
        }
      }
      throw new NoSuchMethodException(name);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(name, e);
    }
  }

  private static RuntimeException unchecked(Throwable thrown) {
    if (thrown instanceof Error error) {
      throw error;
    }
    return (RuntimeException) thrown;
  }

  @Override
  public void expand(short[] allowed, int skipped, float[] out, Span span) {
    try {
      expand.invokeExact(target, allowed, skipped, out, span);
    } catch (Throwable thrown) {
      throw unchecked(thrown);
    }
  }

  @Override
  public void propagate(
      float[] branches, int step, int[] rateSteps, float[] in, float[] out, Span span) {
    try {
      propagate.invokeExact(target, branches, step, rateSteps, in, out, span);
    } catch (Throwable thrown) {
      throw unchecked(thrown);
    }
  }

  @Override
  public void multiply(float[] a, float[] b, float[] out, float[] norms, Span span) {
    try {
      multiply.invokeExact(target, a, b, out, norms, span);
    } catch (Throwable thrown) {
      throw unchecked(thrown);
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
    try {
      project.invokeExact(target, basis, rateSteps, a, b, terms, scratch, span);
    } catch (Throwable thrown) {
      throw unchecked(thrown);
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
    try {
      slopes.invokeExact(target, decay, step, rateSteps, terms, weights, likelihoods, sums, span);
    } catch (Throwable thrown) {
      throw unchecked(thrown);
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
    try {
      attach.invokeExact(target, frequencies, rateSteps, a, b, added, ratios, span);
    } catch (Throwable thrown) {
      throw unchecked(thrown);
    }
  }

  @Override
  public void addLogs(float[] values, float[] totals, Span span) {
    try {
      addLogs.invokeExact(target, values, totals, span);
    } catch (Throwable thrown) {
      throw unchecked(thrown);
    }
  }

  @Override
  public double drain(float[] totals, float[] weights, Span span) {
    try {
      return (double) drain.invokeExact(target, totals, weights, span);
    } catch (Throwable thrown) {
      throw unchecked(thrown);
    }
  }
}
