package org.coppice.likelihood.dense;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.coppice.likelihood.LogGrid;
import org.coppice.model.EigenSystem;
import org.coppice.model.RateMatrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GridBranchesTest {
  @ParameterizedTest
  @CsvSource({"3, 4, 1", "4, 4, 37", "20, 20, 7"})
  void doublingGivesWhatExponentialsDo(int states, int width, int stride) {
    Random random = new Random(states);
    RateMatrix matrix =
        RateMatrix.of(
            random.doubles(states, 0.01, 1).toArray(),
            random.doubles(states * (states - 1) / 2, 0.01, 9).toArray());
    EigenSystem eigen = new EigenSystem(matrix);
    GridBranches branches = new GridBranches(eigen, matrix.frequencies(), 1.3);
    double[] expected = new double[states * states];
    float[] actual = new float[5 + width * width];
    double worst = 0;
    for (int entry = 0; entry < LogGrid.ENTRIES; entry += stride) {
      eigen.transitions(1.3 * LogGrid.product(entry), expected);
      branches.write(branches.changesAt(entry), actual, 5, width);
      for (int cell = 0; cell < expected.length; cell++) {
        float value = actual[5 + cell / states * width + cell % states];
        worst = Math.max(worst, Math.abs(value / expected[cell] - 1));
      }
    }
    assertThat(worst).isLessThan(Math.ulp(1f));
  }
}
