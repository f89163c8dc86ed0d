package org.coppice.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.coppice.kernel.LikelihoodKernels.LANES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.coppice.kernel.LikelihoodKernels.Form;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LikelihoodKernelsTest {
  private static final int ENTRIES = 9;

  private static LikelihoodKernels vector(Form form, int states) {
    return LikelihoodKernels.vector(form, states)
        .orElseThrow(() -> new AssertionError(VectorSupport.obstacle()));
  }

  @ParameterizedTest
  @CsvSource({
    "NUCLEOTIDES,4",
    "AMINO_ACIDS,20",
    "EIGENBASIS,20",
    "EQUAL_RATES,2",
    "EQUAL_RATES,3",
    "EQUAL_RATES,29"
  })
  void theTwinsGiveTheSameNumbersAndStayInsideTheirSpan(Form form, int states) {
    for (Span span :
        List.of(
            new Span(0, 1, 1),
            new Span(2, 5, new float[] {1, 0.3f, 0.1f, 0.7f}),
            new Span(1, 1, 1),
            new Span(1, 131, 1),
            new Span(100, 140, new float[] {0.3f, 0.7f}),
            new Span(0, 2, new float[] {0.3f}))) {
      List<float[]> expected = outputs(LikelihoodKernels.scalar(form, states), form, states, span);
      List<float[]> actual = outputs(vector(form, states), form, states, span);
      for (int output = 0; output < expected.size(); output++) {
        assertThat(actual.get(output))
            .as("output %s of %s", output, span)
            .isEqualTo(expected.get(output));
      }
    }
  }

  /** What every kernel writes, from inputs that depend only on the arguments. */
  private static List<float[]> outputs(
      LikelihoodKernels kernels, Form form, int states, Span span) {
    Random random = new Random(states);
    int blocks = span.to() + 1;
    int size = blocks * span.categories() * states * LANES;
    int modes = form == Form.EQUAL_RATES ? 2 : states;
    float[] a = positive(size, random);
    float[] b = positive(size, random);
    float[] c = positive(size, random);
    float[] weights = positive(blocks * LANES, random);
    int matrices = states == 20 ? 2 : 1;
    int entries = matrices * LikelihoodKernels.MATRIX_STRIDE;
    float[] basis = positive(matrices * states * modes, random);
    if (form == Form.EQUAL_RATES) {
      Arrays.fill(basis, 1f / states);
    }
    int[] rateSteps =
        random
            .ints(blocks * span.categories(), 0, ENTRIES - 2)
            .map(step -> step + step % matrices * LikelihoodKernels.MATRIX_STRIDE)
            .toArray();
    short[] allowed = new short[(blocks + 3) * states];
    for (int i = 0; i < allowed.length; i++) {
      allowed[i] = (short) random.nextInt();
    }
    List<float[]> out = new ArrayList<>();
    kernels.expand(allowed, 3, added(out, size), span);
    kernels.propagate(
        positive(
            entries
                * (form == Form.EIGENBASIS || form == Form.EQUAL_RATES ? modes : states * states),
            random),
        2,
        rateSteps,
        a,
        added(out, size),
        span);
    kernels.multiply(a, b, added(out, size), added(out, weights.length), span);
    kernels.project(basis, rateSteps, a, b, added(out, size), new float[size], span);
    kernels.attach(
        positive(matrices * states, random), rateSteps, a, b, c, added(out, weights.length), span);
    double[] sums = {7, 7};
    float[] decay = positive(entries * modes * 3, random);
    kernels.slopes(decay, 1, rateSteps, c, weights, added(out, weights.length), sums, span);
    kernels.addLogs(weights, added(out, weights.length), span);
    float[] totals = positive(weights.length, random);
    for (double sum : new double[] {sums[0], sums[1], kernels.drain(totals, weights, span)}) {
      out.add(new float[] {(float) sum, (float) (sum - (float) sum)});
    }
    out.add(totals);
    return out;
  }

  private static float[] added(List<float[]> outputs, int size) {
    float[] array = new float[size];
    Arrays.fill(array, -9);
    outputs.add(array);
    return array;
  }

  private static float[] positive(int size, Random random) {
    float[] values = new float[size];
    for (int i = 0; i < size; i++) {
      values[i] = 0.01f + random.nextFloat();
    }
    return values;
  }

  @Test
  void theLogarithmKeepsItsRelativePrecisionAtAllScalesAndNearOne() {
    float[] values = {
      1e-37f,
      1e-24f,
      1e-5f,
      0.5f,
      0.7071f,
      0.7072f,
      0.999f,
      Math.nextDown(1f),
      1,
      Math.nextUp(1f),
      1.001f,
      1.4142f,
      1.4143f,
      2,
      80,
      1e30f
    };
    float[] logs = new float[LANES];
    vector(Form.NUCLEOTIDES, 4).addLogs(values, logs, new Span(0, 1, 1));
    for (int i = 0; i < LANES; i++) {
      double exact = Math.log(values[i]);
      assertThat((double) logs[i]).isCloseTo(exact, within(4e-7 * Math.abs(exact)));
    }
  }
}
