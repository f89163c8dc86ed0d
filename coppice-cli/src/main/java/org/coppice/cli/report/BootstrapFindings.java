package org.coppice.cli.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.coppice.Inference;
import org.coppice.SupportMeasure;
import org.coppice.data.Tree;

/** Puts into words a tree whose labels come from the bootstrap, and so are no probabilities. */
final class BootstrapFindings {
  /** The customary mark of a well supported edge, for either kind. */
  private static final double WELL_SUPPORTED = 0.7;

  private BootstrapFindings() {}

  /** Whether a result has such labels. */
  static boolean suit(Inference result) {
    return result.supportMeasure().filter(kind -> kind != SupportMeasure.PROBABILITY).isPresent();
  }

  static Account of(Inference result, Tree tree, Facts facts) {
    boolean isTransfer = result.supportMeasure().orElseThrow() == SupportMeasure.TRANSFER;
    String measure = isTransfer ? "Transfer support" : "Bootstrap support";
    String replicates = Words.count(result.bootstrapTrees().size(), "replicate");
    Account plain =
        TreeFindings.of(
            tree,
            result.method(),
            facts.add("Labels", measure + ", from " + replicates),
            List.of());
    List<String> trust = new ArrayList<>();
    trust.add(
        "%s from %s is 0.7 or more for %s of the %s."
            .formatted(
                measure,
                replicates,
                Words.whole(wellSupported(tree)),
                Words.count(TreeFindings.innerEdges(tree), "edge")));
    trust.add(
        (isTransfer
                ? "It is 1 if every replicate has the edge, and falls with the share of taxa that must move to give it."
                : "It is the share of the replicates that have the edge.")
            + " That tells how much the edge depends on the choice of sites, and not how likely it is to be true.");
    return new Account(
        plain.title(),
        plain.outcome(),
        trust,
        facts,
        new Drawing(List.of(tree), List.of(), 0, measure),
        null);
  }

  /** The two edges at a root with two branches are one, which may lead to a taxon. */
  private static int wellSupported(Tree tree) {
    int second = TreeFindings.secondOfTwoAtRoot(tree);
    return (int)
        IntStream.range(1, tree.nodeCount())
            .filter(
                node ->
                    node != second && !(node == 1 && second != Tree.NONE && tree.isLeaf(second)))
            .filter(node -> tree.support(node).orElse(0) >= WELL_SUPPORTED)
            .count();
  }
}
