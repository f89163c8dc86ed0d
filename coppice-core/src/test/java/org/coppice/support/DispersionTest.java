package org.coppice.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.coppice.likelihood.LengthScale;
import org.coppice.support.scan.LocalLikelihoods.NniTopology;
import org.coppice.support.scan.LocalLikelihoods.QuartetTest;
import org.junit.jupiter.api.Test;

class DispersionTest {
  private static final double DEEP = 1000;

  /** In units of one change: an edge of two changes, where so many parallel ones are expected. */
  private static QuartetTest test(double parallel, double... logRatios) {
    return new QuartetTest(
        0,
        1,
        Arrays.stream(logRatios)
            .mapToObj(ratio -> new NniTopology((float) ratio, 1, 2, (float) (2 + parallel)))
            .toList());
  }

  /** A false topology gains half a squared normal variable, half of the time. */
  private static Dispersion measured(double factor, double common, int edges) {
    Random random = new Random(1);
    return new Dispersion(
        Stream.generate(() -> factor * Math.pow(Math.max(0, random.nextGaussian()), 2) / 2)
            .map(gain -> test(DEEP, 19, common + gain, common))
            .limit(edges)
            .toList(),
        1);
  }

  @Test
  void isOneByChanceAndFollowsAnyExcess() {
    assertThat(measured(1, 0, 5000).usual()).isBetween(1.0, 1.1);
    assertThat(measured(4, 0, 5000).usual()).isBetween(3.0, 4.0);
    assertThat(measured(4, 0, 5000).strayShare).isLessThan(0.001);
  }

  @Test
  void whatAllThreeTopologiesGainIsNoDisagreement() {
    assertThat(measured(1, 3, 5000).usual()).isLessThan(1.1);
  }

  @Test
  void sparesAnEdgeAtWhichNoParallelChangeIsExpected() {
    Dispersion dispersion = measured(4, 0, 5000);
    assertThat(dispersion.at(test(0, 6, 0, 0)).factor()).isEqualTo(1);
    assertThat(dispersion.at(test(DEEP, 6, 0, 0)).factor()).isGreaterThan(3);
  }

  @Test
  void aSmallTreeLeavesMoreDoubtAtTheSameRatio() {
    QuartetTest edge = test(DEEP, 12, 0, 0);
    assertThat(measured(1, 0, 5000).at(edge).logWeight(12)).isBetween(-12.0, -10.0);
    assertThat(measured(1, 0, 30).at(edge).logWeight(12)).isGreaterThan(-8);
  }

  @Test
  void changesThatRecurAmongCloseGenomesAreNoDispersion() {
    List<QuartetTest> tests = Collections.nCopies(300, test(DEEP, 10, 9, 0));
    double byRecurrence = new LengthScale(30_000, 30_000, true).gainByRecurrence();

    assertThat(new Dispersion(tests, 1).usual()).isGreaterThan(5);
    assertThat(new Dispersion(tests, 1, byRecurrence, 1).usual()).isEqualTo(1);
  }

  @Test
  void oneEdgeInConflictSpeaksForItselfAndNotForTheTree() {
    QuartetTest conflict = test(DEEP, 300, 240, 0);
    List<QuartetTest> tests = new ArrayList<>(Collections.nCopies(300, test(DEEP, 9, 0.7, 0)));
    tests.add(conflict);
    Dispersion dispersion = new Dispersion(tests, 1);

    assertThat(dispersion.usual()).isLessThan(1.1);
    assertThat(dispersion.at(conflict).factor()).isGreaterThan(30);
  }

  /**
   * The gains are like those of 16 taxa with 20,000 sites, where no edge is weak in a gene's terms.
   */
  @Test
  void onALongAlignmentOfFewTaxaAClearEdgeDoesNotPayForAConflictElsewhere() {
    QuartetTest clear = test(DEEP, 90, 0, 0);
    QuartetTest conflict = test(DEEP, 120, 0, 100);
    List<QuartetTest> tests = new ArrayList<>(List.of(clear, conflict, test(DEEP, 100, 40, 0)));
    DoubleStream.of(0.3, 0.6, 1, 1.5, 2, 4, 8).forEach(lead -> tests.add(test(DEEP, 70, lead, 0)));
    Dispersion dispersion = new Dispersion(tests, 1, 0, 10);

    assertThat(dispersion.at(clear).factor()).isBetween(2.0, 4.0);
    assertThat(dispersion.at(conflict).factor()).isGreaterThan(15);
  }

  @Test
  void strayLeadsDoNotHideBehindThoseOfFairlyStrongEdges() {
    List<QuartetTest> tests = new ArrayList<>(Collections.nCopies(20, test(DEEP, 9, 0.5, 0)));
    tests.addAll(Collections.nCopies(28, test(DEEP, 30, 3, 0)));
    tests.addAll(Collections.nCopies(2, test(DEEP, 30, 15, 0)));

    assertThat(new Dispersion(tests, 1, 0, 2).strayShare).isEqualTo(2 / 50.0);
  }
}
