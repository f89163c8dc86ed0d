package org.coppice.papers.distortion;

/**
 * When the Jukes-Cantor distances of an alignment are a distorted metric, with a stated confidence.
 * It stands in for Lemma 1 of contract and prune and Proposition 2.2 of gluing, whose constants are
 * not given. docs/methods/forest-bounds.md has the derivation.
 *
 * <p>A pair's differences among its k sites are binomial, so by Chernoff's bound its distance errs
 * by the tolerance with a chance of at most 2 exp(-k c), where c is the Kullback-Leibler divergence
 * between a site of the wrong distance and one of the true. c falls as the true distance grows, so
 * the rim of the radius is the worst case.
 */
public final class JukesCantorBound implements DistortionBound {
  private static final double LARGEST_RADIUS = 1000;
  private static final double LARGEST_DIVERGENCE = 100;

  /** The share of sites at which unrelated sequences differ (b). */
  private final double ceiling;

  private final double gammaShape;
  private final double sitesTimesDivergence;
  private final double leastDivergence;
  private final long fewestSites;

  public JukesCantorBound(int states, double gammaShape, SharedSites shared, double confidence) {
    this.ceiling = 1 - 1.0 / states;
    this.gammaShape = gammaShape;
    fewestSites = shared.fewest();
    double risk = 1 - confidence;
    sitesTimesDivergence = Math.log(2 * shared.pairCount() / risk);
    leastDivergence =
        Chernoff.lastTrue(rate -> 2 * shared.sumOfDecays(rate) > risk, LARGEST_DIVERGENCE);
  }

  @Override
  public boolean holds(double tolerance, double radius) {
    return divergence(tolerance, radius) > leastDivergence;
  }

  @Override
  public double radius(double tolerance) {
    return Chernoff.lastTrue(radius -> holds(tolerance, radius), LARGEST_RADIUS);
  }

  /** The fewest sites that any pair shares. */
  public long fewestSites() {
    return fewestSites;
  }

  /** The number of sites, shared by every pair, above which {@link #holds} is true. */
  public double sitesNeeded(double tolerance, double radius) {
    return sitesTimesDivergence / divergence(tolerance, radius);
  }

  /**
   * A distance may be overestimated from as far as M + tau. It may be underestimated from as far as
   * M + 2 tau, and so fall within M + tau.
   */
  private double divergence(double tolerance, double radius) {
    double rim = radius + tolerance;
    // The matrix rounds each distance to a float.
    double error = tolerance - Math.ulp((float) (rim + tolerance));
    if (!(error > 0)) {
      return 0;
    }
    return Math.min(
        Chernoff.divergence(differing(rim + error), differing(rim)),
        Chernoff.divergence(differing(rim + tolerance - error), differing(rim + tolerance)));
  }

  /** The chance that a site differs between two taxa this far apart: p(d). */
  private double differing(double distance) {
    double time = distance / ceiling;
    double decay =
        gammaShape == Double.POSITIVE_INFINITY ? time : gammaShape * Math.log1p(time / gammaShape);
    return -ceiling * Math.expm1(-decay);
  }
}
