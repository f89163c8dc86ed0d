package org.coppice.likelihood.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import org.coppice.job.Job;
import org.coppice.likelihood.LogGrid;
import org.coppice.likelihood.SitePartition;
import org.coppice.likelihood.SitePosteriors;
import org.coppice.likelihood.dense.TreePasses;
import org.coppice.model.Component;
import org.coppice.model.RateMatrix;

/**
 * Each pattern's log-likelihood as a function of its rate, on one tree and under each of some
 * matrices.
 *
 * <p>It is computed at a few rates, the knots. Between and below them it is taken to be {@code a +
 * b log(rate) + c rate}, as for a Poisson count. Any distribution of rates can then be fitted with
 * no more passes over the tree.
 */
public final class RateCurves {
  private static final double LOWEST_KNOT = 0x1p-7;

  /**
   * Below this rate a constant site's curve is flat, and any other site is as good as impossible.
   */
  private static final double LEAST_RATE = 1e-6;

  private static final double HIGHEST_KNOT = 0x1p5;

  /** The grid on which a site's mean rate is integrated ends here, as each knot costs a pass. */
  private static final double FASTEST_SITE = Math.pow(2, 4.25);

  private static final double INTEGRATION_RATIO = Math.pow(2, 0.25);
  private static final int PATTERNS_A_TASK = 2048;

  private final TreePasses passes;
  private final List<RateMatrix> matrices;
  private final double logRatio;
  private final int knots;

  /** By matrix and knot. Each costs a pass over the tree, so it is empty until it is needed. */
  private final double[][][] atKnot;

  /** The curves on the tree of these passes. */
  public RateCurves(TreePasses passes, List<RateMatrix> matrices, Care care) {
    this.passes = passes;
    this.matrices = matrices;
    logRatio = Math.log(2) * care.octavesAKnot;
    knots = (int) Math.round(Math.log(HIGHEST_KNOT / LOWEST_KNOT) / logRatio) + 1;
    atKnot = new double[matrices.size()][knots][0];
  }

  /** Computes the knots that these rates lie between. */
  private void prepare(int matrix, DoubleStream rates) {
    BitSet lacking = new BitSet();
    rates.forEach(rate -> lacking.set(firstKnot(rate), firstKnot(rate) + 4));
    int[] wanted = lacking.stream().filter(knot -> atKnot[matrix][knot].length == 0).toArray();
    if (wanted.length > 0) {
      double[] atRates =
          Arrays.stream(wanted)
              .mapToDouble(knot -> LOWEST_KNOT * Math.exp(knot * logRatio))
              .toArray();
      List<double[]> values = passes.atRates(matrices.get(matrix), 1, atRates);
      for (int i = 0; i < wanted.length; i++) {
        atKnot[matrix][wanted[i]] = values.get(i);
      }
    }
  }

  private double place(double rate) {
    return Math.log(LogGrid.clamp(rate, LEAST_RATE, HIGHEST_KNOT) / LOWEST_KNOT) / logRatio;
  }

  /** The first of the four knots that a rate's values come from. */
  private int firstKnot(double rate) {
    return (int) LogGrid.clamp(place(rate), 1, knots - 3) - 1;
  }

  /**
   * Each of those knots' share in the values. Blending the two nearest curves keeps the whole one
   * smooth.
   */
  private double[] shares(double rate, int first) {
    double offset = place(rate) - first - 1;
    double upper = LogGrid.clamp(offset, 0, 1);
    double[] shares = new double[4];
    addCurve(offset, 1 - upper, shares, 1);
    addCurve(offset - 1, upper, shares, 2);
    return shares;
  }

  /** Adds a share of the curve through a knot and its two neighbours, so many knots above it. */
  private void addCurve(double offset, double share, double[] shares, int middle) {
    double up = Math.expm1(logRatio);
    double below = (Math.expm1(logRatio * offset) - offset * up) / (up + Math.expm1(-logRatio));
    double above = below + offset;
    shares[middle - 1] += share * below;
    shares[middle] += share * (1 - below - above);
    shares[middle + 1] += share * above;
  }

  private double[] combine(int matrix, int first, double[] shares, int from, int to) {
    double[][] at = Arrays.copyOfRange(atKnot[matrix], first, first + 4);
    double[] values = new double[to - from];
    for (int i = from; i < to; i++) {
      values[i - from] =
          shares[0] * at[0][i] + shares[1] * at[1][i] + shares[2] * at[2][i] + shares[3] * at[3][i];
    }
    return values;
  }

  /**
   * The posteriors under a model with these curves' matrices, with all rates so many times higher.
   */
  SitePosteriors posteriors(SitePartition partition, double scale) {
    List<Component> components = partition.model().components();
    List<Component> varying =
        components.stream().filter(component -> !component.isInvariant()).toList();
    for (int index = 0; index < matrices.size(); index++) {
      int matrix = index;
      prepare(
          matrix,
          varying.stream()
              .filter(each -> each.matrix() == matrix)
              .mapToDouble(each -> each.rate() * scale));
    }
    List<double[]> logs = new ArrayList<>();
    for (Component component : varying) {
      int first = firstKnot(component.rate() * scale);
      logs.add(
          combine(
              component.matrix(),
              first,
              shares(component.rate() * scale, first),
              0,
              partition.patterns().count()));
    }
    return new SitePosteriors(partition, components, logs);
  }

  /**
   * The derivative, by the logarithm of the rate, of a weighted sum of values that were just read.
   */
  double slope(int matrix, double rate, double[] weights) {
    double step = 1e-5;
    int first = firstKnot(rate);
    double[] ahead = shares(rate * Math.exp(step), first);
    double[] behind = shares(rate * Math.exp(-step), first);
    Arrays.setAll(ahead, knot -> (ahead[knot] - behind[knot]) / (2 * step));
    return QuasiNewton.dot(weights, combine(matrix, first, ahead, 0, weights.length));
  }

  /**
   * Each of so many patterns' mean rate given its data, under the first matrix and with a gamma
   * distribution as the prior.
   */
  double[] meanRates(int patterns, double shape, double scale, Job job) {
    int count = (int) (Math.log(FASTEST_SITE / LogGrid.MIN_RATE) / Math.log(INTEGRATION_RATIO));
    double[] rates = new double[count];
    double[] logPrior = new double[count];
    Arrays.setAll(rates, i -> LogGrid.MIN_RATE * Math.pow(INTEGRATION_RATIO, i));
    Arrays.setAll(logPrior, i -> shape * (Math.log(rates[i]) - rates[i] / scale));
    // The first point also stands for all the rates below it.
    logPrior[0] -= Math.log1p(-Math.pow(INTEGRATION_RATIO, -shape));
    prepare(0, Arrays.stream(rates));
    double[] means = new double[patterns];
    job.forEach(
        (patterns + PATTERNS_A_TASK - 1) / PATTERNS_A_TASK,
        task -> {
          int from = task * PATTERNS_A_TASK;
          int to = Math.min(patterns, from + PATTERNS_A_TASK);
          double[][] logs = new double[count][];
          Arrays.setAll(
              logs,
              i ->
                  combine(0, firstKnot(rates[i]), shares(rates[i], firstKnot(rates[i])), from, to));
          for (int pattern = from; pattern < to; pattern++) {
            means[pattern] = meanRate(rates, logPrior, logs, pattern - from);
          }
        });
    return means;
  }

  private static double meanRate(double[] rates, double[] logPrior, double[][] logs, int pattern) {
    double peak = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < rates.length; i++) {
      peak = Math.max(peak, logs[i][pattern] + logPrior[i]);
    }
    double mass = 0;
    double moment = 0;
    for (int i = 0; i < rates.length; i++) {
      double weight = Math.exp(logs[i][pattern] + logPrior[i] - peak);
      mass += weight;
      moment += weight * rates[i];
    }
    return moment / mass;
  }
}
