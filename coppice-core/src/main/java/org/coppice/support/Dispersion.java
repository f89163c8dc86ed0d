package org.coppice.support;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.coppice.support.scan.LocalLikelihoods.NniTopology;
import org.coppice.support.scan.LocalLikelihoods.QuartetTest;
import org.coppice.tuning.SupportTuning;

/**
 * How many times more the sites disagree than one tree and the model allow, and how much that bears
 * on each edge.
 *
 * <p>Of the three topologies around an edge, two are false. So the lead of the second best over the
 * third is pure error, and under the model it is about half a chi-squared variable with one degree
 * of freedom. The dispersion is the mean lead, over the mean that the model gives.
 *
 * <p>A wrong model misleads through parallel changes, whose number it gets wrong. Among close
 * relatives hardly any is expected, a shared change speaks for itself, and an edge is not exposed
 * to the misfit. An edge with exposure e has the dispersion 1 + e (the tree's - 1), so the tree's
 * is fitted to the leads by least squares.
 *
 * <p>Joining k copies of a gene multiplies every gain and every count of changes by k, and changes
 * nothing in how the model errs. So the bounds on those, which are stated for a gene, widen with
 * the changes on an edge.
 */
final class Dispersion {
  private final double oneChange;
  private final double widening;

  /** Stands in where an edge was too clear for its curve to be measured. */
  private final double usualExposure;

  /** The leads behind the estimate, each counted by its squared exposure. */
  private final double leadCount;

  /** Of an edge that is fully exposed. */
  private final double factor;

  /** The share of the edges whose lead is far beyond the others', if there are several such. */
  final double strayShare;

  Dispersion(List<QuartetTest> tests, double oneChange) {
    this(tests, oneChange, 0, 1);
  }

  /**
   * Measures the dispersion.
   *
   * @param byRecurrence a lead up to this is a rare change or two, and no chi-squared variable
   * @param widening how many times more changes an edge has than in a gene, and at least 1
   */
  Dispersion(List<QuartetTest> tests, double oneChange, double byRecurrence, double widening) {
    this.oneChange = oneChange;
    this.widening = widening;
    usualExposure =
        tests.stream()
            .filter(Dispersion::hasCurves)
            .mapToDouble(this::ownExposure)
            .average()
            .orElse(1);
    List<QuartetTest> telling = telling(tests, byRecurrence, widening);
    double scale = scaleOf(telling);
    double stray = SupportTuning.STRAY_LEAD * scale;
    // A few edges in conflict get dispersions of their own, and say nothing of the others.
    long own =
        Math.min(
            SupportTuning.LOCAL_CONFLICTS, countAbove(telling, SupportTuning.RARE_LEAD * scale));
    double excess = 0;
    double count = SupportTuning.PSEUDO_LEADS;
    for (QuartetTest test : telling.subList(0, telling.size() - (int) own)) {
      double exposure = ownExposure(test);
      excess += exposure * (Math.min(stray, falseLead(test)) / SupportTuning.MEAN_LEAD - 1);
      count += exposure * exposure;
    }
    leadCount = count;
    factor = 1 + Math.max(0, excess) / count;
    // A scattered second history raises the leads at fairly strong edges. With wider bounds those
    // would raise the median, and the strays would hide behind it.
    List<QuartetTest> asInAGene = telling(tests, byRecurrence, 1);
    long strays = countAbove(asInAGene, SupportTuning.STRAY_LEAD * scaleOf(asInAGene));
    strayShare = strays > 1 ? strays / (double) tests.size() : 0;
  }

  /** The tests whose false leads can be measured, from the smallest lead up. */
  private static List<QuartetTest> telling(
      List<QuartetTest> tests, double byRecurrence, double widening) {
    return tests.stream()
        .filter(test -> isTelling(test, widening) && falseLead(test) > byRecurrence)
        .sorted(Comparator.comparingDouble(Dispersion::falseLead))
        .toList();
  }

  /** The median lead over the model's, and at least 1. */
  private static double scaleOf(List<QuartetTest> rising) {
    double median = rising.isEmpty() ? 0 : falseLead(rising.get(rising.size() / 2));
    return Math.max(1, median / SupportTuning.MEDIAN_LEAD);
  }

  private static long countAbove(List<QuartetTest> tests, double lead) {
    return tests.stream().filter(test -> falseLead(test) > lead).count();
  }

  private static boolean hasCurves(QuartetTest test) {
    return test.topologies().size() > 1;
  }

  /** Beside a strong edge the star fits badly, and any topology may gain a little on it. */
  private static boolean isTelling(QuartetTest test, double widening) {
    boolean strong = test.topologies().get(0).logRatio() > widening * SupportTuning.DECISIVE_RATIO;
    return falseLead(test)
        > (strong ? 2 * widening * SupportTuning.RARE_LEAD : SupportTuning.LEAST_LEAD);
  }

  private static double falseLead(QuartetTest test) {
    if (!hasCurves(test)) {
      return 0;
    }
    double[] gains = new double[3];
    Arrays.setAll(gains, topology -> Math.max(0, test.topologies().get(topology).logRatio()));
    Arrays.sort(gains);
    return gains[1] - gains[0];
  }

  /** From 0 to 1: how far an edge's evidence rests on the model's count of parallel changes. */
  double exposure(QuartetTest test) {
    return hasCurves(test) ? ownExposure(test) : usualExposure;
  }

  /**
   * The sites that show the edge's split are a Poisson count: the changes on it, and the parallel
   * changes that mimic them. So in units of changes, the variance of its length is the sum of both,
   * and its mean is the first.
   */
  private double ownExposure(QuartetTest test) {
    NniTopology curve = test.topologies().get(0);
    double parallel = Math.max(0, (curve.variance() / oneChange - curve.mean()) / oneChange);
    return parallel / (parallel + widening * SupportTuning.HALF_EXPOSED);
  }

  /** Of an edge with the tree's usual exposure. */
  double usual() {
    return 1 + usualExposure * (factor - 1);
  }

  /** For one edge, around which the sites may also disagree more than elsewhere. */
  Discount at(QuartetTest test) {
    double exposure = exposure(test);
    return new Discount(
        Math.max(1 + exposure * (factor - 1), falseLead(test) / SupportTuning.RARE_LEAD),
        degrees(exposure));
  }

  /** For the places of a subtree that is so exposed. */
  Discount ofPlaces(double exposure) {
    return new Discount(
        1 + SupportTuning.EXCESS_OF_PLACES * exposure * (factor - 1), degrees(exposure));
  }

  /** Relative variances add: that of the estimate, and what remains however well it is known. */
  private double degrees(double exposure) {
    return 1
        / (exposure * exposure / (SupportTuning.DEGREES_A_LEAD * leadCount)
            + 1 / SupportTuning.MOST_DEGREES);
  }
}
