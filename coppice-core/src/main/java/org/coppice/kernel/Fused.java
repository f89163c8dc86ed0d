package org.coppice.kernel;

/** Multiplies and adds with one rounding, as the vector kernels do. */
final class Fused {
  /**
   * Without the instruction, Java computes it a thousand times slower. No vector kernel runs there.
   */
  private static final boolean IN_HARDWARE = JvmTraits.hasFusedMultiplyAdd();

  private Fused() {}

  static float fma(float a, float b, float c) {
    return IN_HARDWARE ? Math.fma(a, b, c) : a * b + c;
  }
}
