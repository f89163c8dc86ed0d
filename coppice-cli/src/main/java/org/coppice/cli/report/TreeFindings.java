package org.coppice.cli.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.coppice.Inference;
import org.coppice.InferenceMethod;
import org.coppice.Trust;
import org.coppice.data.Suspect;
import org.coppice.data.Tree;

/** Puts the result of {@code infer} into words. */
final class TreeFindings {
  static final String WHAT_AN_EDGE_SAYS =
      "An inner edge says that the taxa on one side of it form a group.";
  static final String CALIBRATION =
      "These figures are estimates, calibrated by simulation and on real genes. They assume that"
          + " all sites evolved on one tree.";
  static final String PROBABILITIES = "The estimated probability that the edge is true";

  private static final double QUOTED_RATE = 0.01;

  private TreeFindings() {}

  static Account of(Inference result) {
    Facts facts = new Facts().add("Method", result.method().label());
    result.variant().ifPresent(facts::remark);
    result.model().ifPresent(facts::add);
    result
        .logLikelihood()
        .ifPresent(
            value -> facts.add("Log-likelihood", String.format(Locale.ROOT, "%,.3f", value)));
    // The page hangs a tree from its middle, where the names of its nodes would be out of place.
    Tree tree = result.tree().withNodeNames(node -> "");
    if (BootstrapFindings.suit(result)) {
      return BootstrapFindings.of(result, tree, facts);
    }
    facts.add("Labels", result.supportMeasure().isPresent() ? PROBABILITIES : "None");
    result.siteAgreement().ifPresent(facts::add);
    List<Cut> cuts = result.trust(QUOTED_RATE).map(trust -> cuts(trust, result)).orElse(List.of());
    return of(tree, result.method(), facts, cuts);
  }

  /** The trusted forest at each of the slider's rates, on the tree as it was written. */
  private static List<Cut> cuts(Trust trust, Inference result) {
    Set<String> empty =
        result.suspects().stream()
            .filter(suspect -> suspect.cause() == Suspect.LikelyCause.EMPTY)
            .map(Suspect::taxon)
            .collect(Collectors.toSet());
    SameEdges same = new SameEdges(trust.tree(), result.tree(), empty);
    return Drawing.RATES.stream().map(rate -> same.carry(Cut.of(trust.at(rate)))).toList();
  }

  static Account of(Tree tree, InferenceMethod method, Facts facts, List<Cut> cuts) {
    int taxa = tree.taxa().size();
    int edges = innerEdges(tree);
    List<String> outcome = new ArrayList<>();
    outcome.add(
        "One tree by %s, with %s.%s"
            .formatted(
                nameOf(method),
                Words.count(edges, "inner edge"),
                edges < taxa - 3
                    ? " A fully resolved tree would have " + Words.whole(taxa - 3) + "."
                    : ""));
    outcome.add(WHAT_AN_EDGE_SAYS);
    return new Account(
        "Tree of " + Words.taxa(taxa),
        outcome,
        edges == 0 ? List.of("The tree claims no group, so none is false.") : trust(tree, cuts),
        facts,
        Drawing.uncut(List.of(tree), edges == 0 ? List.of() : cuts),
        null);
  }

  private static List<String> trust(Tree tree, List<Cut> cuts) {
    if (cuts.isEmpty()) {
      return List.of(
          "This run did not estimate which edges are true, so any of them may be false.",
          "Given an alignment, coppice forest finds the parts of a tree that can be trusted.");
    }
    return List.of(
        "An edge's label is its probability of being true. Expect about %s of the %s to be false. At an error rate of %s, %s can be kept."
            .formatted(
                Words.about(expectedFalse(tree)),
                Words.count(innerEdges(tree), "edge"),
                Words.percent(QUOTED_RATE),
                Words.whole(cuts.get(Drawing.RATES.indexOf(QUOTED_RATE)).kept())),
        CALIBRATION);
  }

  /** As in the unrooted tree. */
  static int innerEdges(Tree tree) {
    int aboveInnerNodes = tree.nodeCount() - tree.taxa().size() - 1;
    return Math.max(0, aboveInnerNodes - (secondOfTwoAtRoot(tree) == Tree.NONE ? 0 : 1));
  }

  static int secondOfTwoAtRoot(Tree tree) {
    int second = tree.isLeaf(0) ? Tree.NONE : tree.nextSibling(1);
    return second != Tree.NONE && tree.nextSibling(second) == Tree.NONE ? second : Tree.NONE;
  }

  /** The two edges at a root with two branches are one, which may lead to a taxon. */
  static double expectedFalse(Tree tree) {
    IntToDoubleFunction doubt = node -> 1 - tree.support(node).orElse(1);
    double sum = IntStream.range(1, tree.nodeCount()).mapToDouble(doubt).sum();
    int second = secondOfTwoAtRoot(tree);
    if (second == Tree.NONE) {
      return sum;
    }
    double one = doubt.applyAsDouble(1);
    double other = doubt.applyAsDouble(second);
    return sum - (tree.isLeaf(1) || tree.isLeaf(second) ? one + other : Math.min(one, other));
  }

  static String nameOf(InferenceMethod method) {
    return switch (method) {
      case ML -> "maximum likelihood";
      case BME -> "balanced minimum evolution";
      case NJ -> "neighbour joining";
      case BIONJ -> "BIONJ";
      case CHERRY -> "cherry picking";
      case RATE_BINS -> "minimum evolution on distances that allow for site rates";
      case UPGMA -> "UPGMA";
      case SNJ -> "spectral neighbour joining";
      case STDR -> "spectral top-down recovery";
    };
  }
}
