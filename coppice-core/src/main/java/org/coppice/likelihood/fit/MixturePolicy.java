package org.coppice.likelihood.fit;

import static org.coppice.kernel.LikelihoodKernels.LANES;

import org.coppice.likelihood.LikelihoodProblem;
import org.coppice.likelihood.SitePartition;
import org.coppice.likelihood.SitePosteriors;
import org.coppice.likelihood.dense.SiteLayout;
import org.coppice.model.ProfileMixture;
import org.coppice.model.RateMatrix;
import org.coppice.model.SiteModel;
import org.coppice.tuning.SearchTuning;

/**
 * Decides from a problem's size how its mixtures are computed in the search. The choices are the
 * true mixture at every site, each site in only its likely components, or one profile a site.
 */
final class MixturePolicy {
  /** Taxa times patterns times states. */
  final double cells;

  private final double patterns;
  private final boolean isSmall;
  private final boolean mixesRates;
  private final boolean mixes;

  MixturePolicy(LikelihoodProblem problem) {
    int taxa = problem.taxa().size();
    double floats = 0;
    double cost = 0;
    double mixedFloats = 0;
    boolean manyComponents = false;
    for (SitePartition partition : problem.partitions()) {
      RateMatrix matrix = partition.model().matrices().get(0);
      double own = (double) partition.patterns().count() * matrix.stateCount();
      floats += own;
      cost +=
          own
              * (matrix.stateCount() > 4 && !matrix.hasEqualRates()
                  ? SearchTuning.COST_OF_LARGE_MATRICES
                  : 1);
      mixedFloats += own * partition.model().components().size();
      manyComponents |= partition.model().states() instanceof ProfileMixture;
    }
    cells = floats * taxa;
    patterns =
        problem.partitions().stream().mapToDouble(partition -> partition.patterns().count()).sum();
    boolean isCheap = cost * taxa < SearchTuning.SMALL_CELLS;
    isSmall =
        isCheap
            && (cost * taxa < SearchTuning.TINY_CELLS
                || patterns < SearchTuning.PATTERNS_A_TAXON * taxa);
    boolean costly = cost > floats && !isCheap;
    mixesRates =
        taxa <= (costly ? SearchTuning.MOST_TAXA_TO_MIX_COSTLY : SearchTuning.MOST_TAXA_TO_MIX);
    mixes = mixesRates && (!manyComponents || mixedFloats * taxa <= SearchTuning.MOST_MIXED_FLOATS);
  }

  /** Whether a round of the search takes so little time that extra care costs next to nothing. */
  boolean isSmall() {
    return isSmall;
  }

  /** Whether each site is computed as the true mixture. */
  boolean mixes() {
    return mixes;
  }

  /** Whether a site that has one profile is still the true mixture of the rate categories. */
  boolean mixesRates() {
    return mixesRates;
  }

  /** A component with less than this share of a pattern gets no lane for it. */
  static double negligibleShare(Care care) {
    return care == Care.EXACT
        ? SearchTuning.NEGLIGIBLE_SHARE_WHEN_EXACT
        : SearchTuning.NEGLIGIBLE_SHARE;
  }

  /**
   * Whether a profile mixture's lanes, one for each likely component, are few enough for the last
   * lengths.
   */
  boolean affords(SiteLayout layout, SitePartition partition, Care care) {
    return care == Care.EXACT
        && (double) layout.blockCount() * LANES * patterns
            <= SearchTuning.MOST_LANES_TO_POLISH * partition.patterns().count();
  }

  /** About how many slabs a model's sites will take, from the posteriors under its guide. */
  double expectedSlabs(SiteModel model, SitePosteriors guide) {
    int patternCount = guide.weights().length;
    int guideCount = guide.components().size();
    if (mixes) {
      return Math.ceil((double) patternCount / LANES)
          * model.components().stream().filter(each -> !each.isInvariant()).count();
    }
    if (mixesRates && model.states() instanceof ProfileMixture) {
      // Each site has one profile, and all the rates.
      return ((double) patternCount / LANES + model.matrices().size())
          * model.rates().rates().length;
    }
    long lanes = 0;
    for (int component = 0; component < guideCount; component++) {
      for (int pattern = 0; pattern < patternCount; pattern++) {
        lanes += guide.chance(component, pattern) >= negligibleShare(Care.FULL) ? 1 : 0;
      }
    }
    return ((double) lanes / LANES + guideCount) * model.rates().rates().length / guideCount;
  }
}
