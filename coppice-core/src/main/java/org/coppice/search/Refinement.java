package org.coppice.search;

import java.util.Locale;
import org.coppice.job.Job;
import org.coppice.likelihood.fit.Care;
import org.coppice.likelihood.fit.ModelFit;
import org.coppice.likelihood.fit.SparseFit;
import org.coppice.search.decomposition.HillClimber;
import org.coppice.search.moves.Moves;
import org.coppice.tree.Topology;
import org.coppice.tuning.GenomeTuning;
import org.coppice.tuning.SearchTuning;

/**
 * Improves a starting tree and the models in turn, each on the other's latest state.
 *
 * <p>The topology is searched with one rate a site, as in RAxML's CAT approximation (Stamatakis
 * 2006) and FastTree 2 (Price, Dehal and Arkin 2010). The last steps use the models' own
 * components, so that the lengths and the models are those of the likelihood that is reported.
 */
final class Refinement {
  /** The sum of the units below, which are roughly the steps' shares of the time. */
  private static final int UNITS = 10_000;

  private Refinement() {}

  static Topology run(Topology start, ModelFit fit, HillClimber climber, Job job) {
    if (fit instanceof SparseFit sparse) {
      return ofGenomes(start, sparse, climber, job);
    }
    Job.Stage stage = job.stage("Likelihood search", UNITS);
    Topology tree = start;
    fit.chooseMatrices(tree);
    fit.fitSiteRates(tree, Care.FULL);
    stage.advance(700);
    fit.fitMatrices(tree, Care.ROUGH);
    stage.advance(800);
    tree = climber.improve(tree, Moves.REGRAFTS, stage, 4000);
    fit.fitMixtures(tree, Care.FULL);
    stage.advance(700);
    fit.fitMatrices(tree, Care.FULL);
    stage.advance(1300);
    // The guide knows one matrix, so the moves that only several matrices favour are still to make.
    boolean severalMatrices =
        fit.problem().partitions().stream()
            .anyMatch(partition -> partition.model().matrices().size() > 1);
    // Otherwise the guide differs little from the models, and only near ties can turn.
    Moves ofOneMatrix = fit.isSmall() ? Moves.CLOSE_REGRAFTS : Moves.INTERCHANGES;
    tree = climber.improve(tree, severalMatrices ? Moves.REGRAFTS : ofOneMatrix, stage, 1300);
    fit.fitMixtures(tree, Care.FULL);
    stage.advance(700);
    // A sample of the constant sites serves to compare trees, but would bias the lengths.
    tree = climber.improve(tree, Moves.EXACT_LENGTHS, stage, 500);
    stage.finish();
    return tree;
  }

  /**
   * Close genomes keep one rate a site to the end, so one search of the topology is enough. Their
   * starting tree has had its regrafts, but takes every ancestor's bases as known. Only where data
   * are missing or ambiguous does that leave more to gain than an interchange can.
   */
  private static Topology ofGenomes(Topology start, SparseFit fit, HillClimber climber, Job job) {
    Job.Stage stage = job.stage("Likelihood search", UNITS);
    fit.fitSiteRates(start, Care.FULL);
    stage.advance(1000);
    Moves moves = fit.genomes().areComplete() ? Moves.INTERCHANGES : Moves.REGRAFTS;
    Topology tree = climber.improve(start, moves, stage, 7000);
    fit.fitMixtures(tree, Care.FULL);
    stage.advance(1000);
    tree = climber.improve(tree, Moves.LENGTHS, stage, 1000);
    stage.finish();
    return tree;
  }

  /** Warns of an edge that is too long for the search by differences. */
  static void warnOfLongEdges(Topology tree, Job job) {
    Topology.Walk walk = tree.walkFrom(0);
    double longest = 0;
    for (int place = 1; place < walk.size(); place++) {
      longest = Math.max(longest, tree.length(walk.node(place), walk.parent(walk.node(place))));
    }
    if (longest > GenomeTuning.LONG_EDGE) {
      job.warn(
          String.format(
              Locale.ROOT,
              "One edge has %.2f changes a site, among genomes that are otherwise close. The search for"
                  + " such data makes so long an edge too short, and is unsure where it joins. Check"
                  + " that the sequences beyond it are aligned, or take a closer outgroup.",
              longest));
    }
  }

  /** One turn at the models' own components and the lengths. */
  static Topology roughly(Topology start, ModelFit fit, HillClimber climber, Job job) {
    Job.Stage stage = job.stage("Guide tree", UNITS);
    fit.chooseMatrices(start);
    fit.fitMixtures(start, Care.FULL);
    Topology tree = climber.improve(start, Moves.INTERCHANGES, stage, UNITS);
    stage.finish();
    return tree;
  }

  /** Fits the models and the lengths to a topology that is final, as closely as its size allows. */
  static Topology settle(Topology start, ModelFit fit, HillClimber climber, Job job) {
    if (start.tipCount() <= SearchTuning.MOST_TAXA_TO_POLISH) {
      return polish(start, fit, climber, job);
    }
    Job.Stage stage = job.stage("Fitting the model", UNITS);
    fit.fitMatrices(start, Care.FULL);
    Topology tree = climber.improve(start, Moves.EXACT_LENGTHS, stage, UNITS);
    stage.finish();
    return tree;
  }

  /**
   * Fits the models and the lengths in turn until they agree. Rich models need more turns than a
   * search gives them.
   */
  static Topology polish(Topology start, ModelFit fit, HillClimber climber, Job job) {
    Job.Stage stage = job.stage("Fitting the model", SearchTuning.MOST_POLISHING_ROUNDS);
    Topology tree = start;
    double reached = fit.fitMixtures(tree, Care.EXACT);
    for (int round = 0; round < SearchTuning.MOST_POLISHING_ROUNDS; round++) {
      fit.fitMatrices(tree, Care.EXACT);
      tree = climber.improve(tree, Moves.EXACT_LENGTHS, stage, 1);
      double before = reached;
      reached = fit.fitMixtures(tree, Care.EXACT);
      if (reached - before < SearchTuning.POLISHED - SearchTuning.POLISHED_SHARE * reached) {
        break;
      }
    }
    fit.relax(tree);
    stage.finish();
    return tree;
  }
}
