package org.coppice.support;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.coppice.job.Job;
import org.coppice.search.LiveFit;
import org.coppice.search.MaximumLikelihood;
import org.coppice.search.SearchSettings;
import org.coppice.support.scan.LocalLikelihoods;
import org.coppice.support.scan.SiteBlocks;
import org.coppice.support.scan.TreeScan;
import org.coppice.tree.IdenticalSequences;
import org.coppice.tuning.SupportTuning;

/**
 * All that the sites say of a search's edges.
 *
 * <p>A stretch with another history can put a subtree far from its place, where no comparison of
 * nearby trees finds fault with it. So where a stretch seems to disagree, it gets a search of its
 * own. Unless that finds about the same tree, so do the other sites. If the two trees do contradict
 * each other, the odds come from the other sites.
 *
 * @param dispersion see {@link Dispersion}; of the sites that the odds come from
 * @param warnings of the ways in which the data put the error rate at risk
 */
public record BranchSupport(
    EdgeOdds odds, double dispersion, Optional<Conflict> conflict, List<String> warnings) {

  /** Where there were no two sequences or no data to search, no edge has any evidence. */
  public static BranchSupport none(List<String> taxa) {
    return new BranchSupport(EdgeOdds.none(taxa), 1, Optional.empty(), List.of());
  }

  /**
   * The support of a search on one of each set of identical sequences.
   *
   * @param sites for each partition of the fit, its sites in the whole alignment
   */
  public static BranchSupport of(
      LiveFit fit, List<int[]> sites, IdenticalSequences identical, Job job) {
    SiteSelection all = new SiteSelection(fit.problem(), sites);
    Weighed whole = Weighed.of(fit, all, identical, job);
    if (whole.dissenting.isPresent()) {
      fit.releasePartials();
    }
    return whole
        .dissenting
        .flatMap(stretch -> apartFrom(stretch, whole.odds, all, identical, job.progressOnly()))
        .orElseGet(
            () ->
                new BranchSupport(
                    whole.odds,
                    whole.odds.dispersion.usual(),
                    Optional.empty(),
                    ModelMisfit.of(whole.odds.dispersion, all.problem())));
  }

  /** The dispersion, in a line for people. */
  public String line() {
    return String.format(
        Locale.ROOT,
        "Dispersion of the sites: %.1f, which the edges' probabilities allow for. The model expects 1.",
        dispersion);
  }

  /** Empty if the stretch's own tree does not contradict that of the other sites after all. */
  private static Optional<BranchSupport> apartFrom(
      DissentingStretch.Found found,
      EdgeOdds whole,
      SiteSelection all,
      IdenticalSequences identical,
      Job job) {
    BitSet stretch = found.sites();
    BitSet others = (BitSet) stretch.clone();
    others.flip(0, all.problem().alignment().siteCount());
    int[] witnesses = all.taxaWithDataIn(stretch, others);
    if (witnesses.length < 4) {
      return Optional.empty();
    }
    SiteSelection inside = all.select(stretch, witnesses);
    SiteSelection outside =
        all.select(others, IntStream.range(0, all.problem().taxa().size()).toArray());
    if (!MaximumLikelihood.canSearch(inside.problem())
        || !MaximumLikelihood.canSearch(outside.problem())) {
      return Optional.empty();
    }
    EdgeOdds dissent =
        Weighed.afterSearch(inside, IdenticalSequences.none(inside.problem().alignment()), job)
            .odds;
    // Where the other sites have no quarrel with the whole tree, it can stand for theirs.
    if (!found.swaysTheTree()
        && isChance(contradicted(whole, dissent, witnesses).cardinality(), whole)) {
      return Optional.empty();
    }
    Weighed rest = Weighed.afterSearch(outside, identical, job);
    BitSet contradicted = contradicted(rest.odds, dissent, witnesses);
    int lost = (int) contradicted.stream().filter(edge -> isFirm(rest.odds, edge)).count();
    if (isChance(lost, rest.odds)) {
      return Optional.empty();
    }
    Conflict conflict = Conflict.of(all.problem().alignment(), stretch, lost);
    List<String> warnings = new ArrayList<>(List.of(conflict.warning(rest.dissenting.isPresent())));
    warnings.addAll(ModelMisfit.of(rest.odds.dispersion, outside.problem()));
    // An edge is then about as probable as it is that a site picked at random has it.
    EdgeOdds odds =
        conflict.isLarge()
            ? rest.odds.doubting(contradicted, conflict.share() / (1 - conflict.share()))
            : rest.odds;
    return Optional.of(
        new BranchSupport(
            odds, odds.dispersion.usual(), Optional.of(conflict), List.copyOf(warnings)));
  }

  private static BitSet contradicted(EdgeOdds tree, EdgeOdds witness, int[] shared) {
    return Contradictions.of(tree.splits, witness.splits, shared, edge -> isFirm(witness, edge));
  }

  private static boolean isChance(int contradicted, EdgeOdds odds) {
    long firm = IntStream.range(0, odds.splits.count()).filter(edge -> isFirm(odds, edge)).count();
    return contradicted <= SupportTuning.CONTRADICTED_BY_CHANCE * firm;
  }

  private static boolean isFirm(EdgeOdds odds, int edge) {
    return !odds.splits.tree.isTip(edge)
        && odds.splits.walk.parent(edge) != 0
        && odds.probability(edge) >= SupportTuning.FIRM;
  }

  /** One search's odds, and the sites that seem to have another history. */
  private record Weighed(EdgeOdds odds, Optional<DissentingStretch.Found> dissenting) {
    static Weighed afterSearch(SiteSelection sites, IdenticalSequences identical, Job job) {
      LiveFit fit = MaximumLikelihood.search(sites.problem(), SearchSettings.DEFAULT, job);
      Weighed weighed = of(fit, sites, identical, job);
      fit.releasePartials();
      return weighed;
    }

    static Weighed of(LiveFit fit, SiteSelection sites, IdenticalSequences identical, Job job) {
      SiteBlocks blocks =
          fit.scoredSites()
              .map(single -> SiteBlocks.ofSingleSites(fit.problem().alignment(), single))
              .orElseGet(() -> SiteBlocks.of(fit.problem(), sites.sites()));
      LocalLikelihoods likelihoods = TreeScan.of(fit, identical.repeated(), blocks, job);
      List<List<String>> taxaAtTip = new ArrayList<>();
      identical.representatives().taxa().forEach(taxon -> taxaAtTip.add(List.of(taxon)));
      Arrays.stream(identical.repeated()).forEach(row -> taxaAtTip.add(identical.copiesOf(row)));
      EdgeOdds odds = new EdgeOdds(likelihoods, taxaAtTip, fit.engine().scale());
      if (fit.engine().scale().isSparse()) {
        odds = odds.doubting(Recurrences.odds(likelihoods, odds.splits));
      }
      return new Weighed(
          odds,
          DissentingStretch.among(
              likelihoods.tests(), blocks, odds.dispersion.usual(), fit.engine().scale()));
    }
  }
}
