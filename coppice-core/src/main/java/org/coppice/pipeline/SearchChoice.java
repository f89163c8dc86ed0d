package org.coppice.pipeline;

import java.util.List;
import java.util.Optional;
import org.coppice.data.InputException;
import org.coppice.data.Tree;
import org.coppice.search.SearchSettings;
import org.coppice.search.SearchSettings.Freedom;
import org.coppice.search.start.StartPlan;
import org.coppice.tree.Constraint;
import org.coppice.tree.Restriction;
import org.jspecify.annotations.Nullable;

/**
 * The course of the likelihood search.
 *
 * @param startTree the user's tree, if there is one
 * @param freedom how much of that tree may change
 * @param support whether to label the edges
 * @param startDistance the name of the distance on which a start tree is built, if none is given
 * @param quickStart whether to spend less time and memory on building it
 * @param gammaCategories for a last fit of the gamma shape and of one factor on all lengths, whose
 *     likelihood is then the one reported; from 2 to 100
 * @param constraint the splits that the tree must have
 * @param thorough whether to go on from several starts
 */
public record SearchChoice(
    @Nullable Tree startTree,
    Freedom freedom,
    boolean support,
    @Nullable String startDistance,
    boolean quickStart,
    @Nullable Integer gammaCategories,
    Constraint constraint,
    boolean thorough) {
  /** A search from a tree of its own, with labels. */
  public static final SearchChoice DEFAULT =
      new SearchChoice(null, Freedom.ALL, true, null, false, null);

  /** Refuses to direct the search of a tree that cannot change. */
  public SearchChoice {
    if (freedom != Freedom.ALL && (thorough || !constraint.taxa().isEmpty())) {
      throw new InputException(
          "A tree that is kept as it is has no use for %s. To let it change, give it as --start-tree."
              .formatted(thorough ? "--thorough" : "--constraint"));
    }
  }

  /** The default search, with no constraint. */
  public SearchChoice(
      @Nullable Tree startTree,
      Freedom freedom,
      boolean support,
      @Nullable String startDistance,
      boolean quickStart,
      @Nullable Integer gammaCategories) {
    this(
        startTree,
        freedom,
        support,
        startDistance,
        quickStart,
        gammaCategories,
        Constraint.NONE,
        false);
  }

  /** This search under a constraint. */
  public SearchChoice keeping(Constraint splits) {
    return new SearchChoice(
        startTree, freedom, support, startDistance, quickStart, gammaCategories, splits, thorough);
  }

  /** This search, thorough or not. */
  public SearchChoice thorough(boolean isThorough) {
    return new SearchChoice(
        startTree,
        freedom,
        support,
        startDistance,
        quickStart,
        gammaCategories,
        constraint,
        isThorough);
  }

  /** Whether the given tree's edges stay, so that identical sequences stay where it has them. */
  boolean keepTopology() {
    return freedom != Freedom.ALL;
  }

  /** Whether its polytomies and short edges stay too. */
  boolean isFixed() {
    return freedom == Freedom.OWN_LENGTHS;
  }

  void requireFit(Algorithm method) {
    if (keepTopology() && method != Algorithm.ML) {
      throw new InputException(
          isFixed()
              ? "--fixed-tree applies only to --method ml."
              : "Only maximum likelihood can keep a topology.");
    }
    if ((thorough || !constraint.taxa().isEmpty()) && method != Algorithm.ML) {
      throw new InputException(
          (thorough ? "--thorough" : "--constraint")
              + " applies only to --method ml, which needs an alignment.");
    }
  }

  /** The settings of a search on these of the taxa. */
  SearchSettings on(List<String> taxa) {
    StartPlan plan = StartPlan.DEFAULT.on(new ModelChoice(startDistance, null).forDistances());
    return new SearchSettings(
        quickStart ? plan.quick() : plan,
        Optional.ofNullable(startTree).map(tree -> Restriction.to(tree, taxa)),
        freedom,
        constraint.on(taxa),
        thorough);
  }

  void describe(RunIdentity identity) {
    identity.add(isFixed() ? "--fixed-tree" : "--start-tree", startTree);
    identity.add("keepTopology", freedom == Freedom.LENGTHS);
    identity.add("--no-support", !support);
    identity.add("start distance", startDistance);
    identity.add("quick start", quickStart);
    identity.add("gamma categories", gammaCategories);
    identity.add("--thorough", thorough);
    for (int index = 0; index < constraint.trees().size(); index++) {
      identity.add("--constraint" + (index == 0 ? "" : " " + index), constraint.trees().get(index));
    }
  }
}
