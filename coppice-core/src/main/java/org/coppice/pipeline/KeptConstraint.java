package org.coppice.pipeline;

import java.util.List;
import java.util.Set;
import org.coppice.data.InputException;
import org.coppice.data.Tree;
import org.coppice.job.Job;
import org.coppice.tree.Constraint;
import org.coppice.tree.Grafts;

/** The user's constraint in the steps around the search: its checks, and the empty rows in it. */
final class KeptConstraint {
  private static final int NAMES_SHOWN = 5;

  private KeptConstraint() {}

  /** Refuses taxa that the data lack, and warns of a constraint that asks nothing. */
  static void check(Constraint constraint, List<String> taxa, Job job) {
    if (constraint.taxa().isEmpty()) {
      return;
    }
    Set<String> known = Set.copyOf(taxa);
    List<String> unknown = constraint.taxa().stream().filter(one -> !known.contains(one)).toList();
    if (!unknown.isEmpty()) {
      throw new InputException(
          "The constraint names taxa that the alignment lacks: %s. Correct the names, or take them out of the constraint."
              .formatted(listed(unknown)));
    }
    if (constraint.isEmpty()) {
      job.warn(
          "The constraint has no split with two taxa on each side, so it changes nothing. To force"
              + " a clade, name the taxa outside it too, as in ((A,B,C),D,E,F);");
    }
  }

  /** Warns of a start tree that is not one of the trees to be searched. */
  static void checkStart(Constraint constraint, Tree start, Job job) {
    int broken = constraint.brokenBy(start);
    if (broken > 0) {
      job.warn(
          "The start tree lacks %s of the constraint's splits. It serves as a guide, and the result has them all."
              .formatted(broken));
    }
  }

  private static String listed(List<String> taxa) {
    int shown = Math.min(NAMES_SHOWN, taxa.size());
    return "'%s'%s"
        .formatted(
            String.join("', '", taxa.subList(0, shown)),
            shown < taxa.size() ? " and " + (taxa.size() - shown) + " more" : "");
  }

  /**
   * The part of a constraint that can be kept when some rows join the tree last. One tree always
   * has room for them, but several may ask for places that exclude each other.
   */
  static Constraint feasible(Constraint constraint, List<String> emptyRows, Job job) {
    Set<String> empty = Set.copyOf(emptyRows);
    List<String> named = constraint.taxa().stream().filter(empty::contains).toList();
    if (constraint.trees().size() < 2 || named.isEmpty()) {
      return constraint;
    }
    job.warn(
        "The constraint's splits name different taxa, so it cannot be applied to the empty rows %s."
            .formatted(listed(named)));
    return constraint.on(constraint.taxa().stream().filter(one -> !empty.contains(one)).toList());
  }

  /** Adds to an unrooted tree the empty rows that the constraint names, on edges of length 0. */
  static Tree withEmptyRows(Constraint constraint, Tree tree, boolean binary) {
    if (constraint.isEmpty() || Set.copyOf(tree.taxa()).containsAll(constraint.taxa())) {
      return tree;
    }
    Tree whole = Grafts.asIn(constraint.mend(tree), tree, true);
    return binary ? whole : constraint.collapse(whole, 0);
  }
}
