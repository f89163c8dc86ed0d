package org.coppice.search;

import java.util.Optional;
import org.coppice.data.InputException;
import org.coppice.data.Tree;
import org.coppice.search.start.StartPlan;
import org.coppice.tree.Constraint;

/**
 * Where a search starts, and what it may change.
 *
 * @param plan how a starting tree is built, where none is given
 * @param given the user's tree, on the problem's taxa; it may have a root, polytomies and no
 *     lengths
 * @param constraint the splits to keep, on the problem's taxa
 * @param thorough whether the default search is only the beginning
 */
public record SearchSettings(
    StartPlan plan,
    Optional<Tree> given,
    Freedom freedom,
    Constraint constraint,
    boolean thorough) {
  /** A search from a starting tree of its own. */
  public static final SearchSettings DEFAULT =
      new SearchSettings(StartPlan.DEFAULT, Optional.empty(), Freedom.ALL);

  /** How much of the given tree may change. */
  public enum Freedom {
    /** Any edge. */
    ALL,
    /**
     * Only lengths. The polytomies are resolved without regard to the data, and those edges are
     * fitted too.
     */
    LENGTHS,
    /** Only the lengths of the tree's own edges, which are fitted as closely as can be. */
    OWN_LENGTHS,
    /** The tree lacks some of the taxa. Only they move, and the lengths around them change. */
    NEW_TAXA
  }

  /** Refuses to keep a tree that is not there. */
  public SearchSettings {
    if (freedom != Freedom.ALL && given.isEmpty()) {
      throw new InputException("Keeping the topology needs a start tree.");
    }
  }

  /** The default search, with no constraint. */
  public SearchSettings(StartPlan plan, Optional<Tree> given, Freedom freedom) {
    this(plan, given, freedom, Constraint.NONE, false);
  }

  /** This search under another constraint. */
  public SearchSettings keeping(Constraint other) {
    return new SearchSettings(plan, given, freedom, other, thorough);
  }

  /** This search, thorough or not. */
  public SearchSettings thorough(boolean isThorough) {
    return new SearchSettings(plan, given, freedom, constraint, isThorough);
  }

  /** A search from this tree. */
  public static SearchSettings from(Tree given, Freedom freedom) {
    return new SearchSettings(StartPlan.DEFAULT, Optional.of(given), freedom);
  }
}
