package org.coppice.cli.report;

import java.util.List;
import java.util.stream.Stream;
import org.coppice.ForestResult;
import org.coppice.Trust;
import org.coppice.data.Forest;
import org.coppice.data.Tree;

/** Puts the result of {@code forest} into words. */
final class ForestFindings {
  private ForestFindings() {}

  static Account of(ForestResult result) {
    Facts facts = new Facts().add("Method", result.method().label());
    result.model().ifPresent(facts::add);
    facts
        .add("Tolerance", result.tolerance())
        .add("Radius", result.radius())
        .add("Clustering radius", result.clusteringRadius())
        .add("Confidence", result.confidence());
    Forest forest = result.forest();
    Trust trust = result.trust().orElse(null);
    facts.add(
        "Labels", trust == null ? "None" : TreeFindings.PROBABILITIES + ", within its own tree");
    if (trust != null) {
      facts.add("Error rate", Words.percent(trust.errorRate()));
      facts.add(trust.siteAgreement());
    }
    return new Account(
        "Forest of " + Words.taxa(forest.taxa().size()),
        outcome(forest),
        trust == null ? result.promise() : trust(trust, result.assumptionFails()),
        facts,
        trust == null ? Drawing.uncut(forest.trees(), List.of()) : drawing(trust),
        null);
  }

  private static List<String> trust(Trust trust, boolean fitsBadly) {
    String rate = Words.percent(trust.errorRate());
    String kept =
        trust.keptEdges() == 0
            ? "No edge could be kept at the error rate of " + rate + "."
            : "Expect about %s of the %s to be false, within the error rate of %s."
                .formatted(
                    Words.about(trust.expectedFalseEdges()),
                    Words.count(trust.keptEdges(), "edge"),
                    rate);
    return List.of(
        "%s Weak edges contracted: %s. Parts pruned: %s."
            .formatted(
                kept,
                Words.whole(trust.contractedEdges()),
                Words.whole(trust.prunedParts().size())),
        TreeFindings.CALIBRATION
            + (fitsBadly ? " These data depart from that, so more edges may be false." : ""));
  }

  /** The run's own rate takes its place among the slider's. */
  private static Drawing drawing(Trust trust) {
    double own = trust.errorRate();
    List<Double> rates =
        Stream.concat(Drawing.RATES.stream(), Stream.of(own)).distinct().sorted().toList();
    List<Cut> cuts =
        rates.stream().map(rate -> Cut.of(rate == own ? trust : trust.at(rate))).toList();
    return new Drawing(List.of(trust.tree()), cuts, rates.indexOf(own));
  }

  private static List<String> outcome(Forest forest) {
    List<Tree> trees = forest.trees().stream().filter(tree -> tree.nodeCount() > 1).toList();
    int lone = forest.trees().size() - trees.size();
    if (trees.isEmpty()) {
      return List.of("No tree: every taxon stands alone.");
    }
    int largest = trees.stream().mapToInt(tree -> tree.taxa().size()).max().orElseThrow();
    String sizes =
        trees.size() == 1
            ? "One tree of " + Words.taxa(largest)
            : Words.whole(trees.size()) + " trees of up to " + Words.taxa(largest);
    String alone =
        lone == 1 ? " One taxon stands alone." : " " + Words.taxa(lone) + " stand alone.";
    int edges = trees.stream().mapToInt(TreeFindings::innerEdges).sum();
    return List.of(
        "%s, with %s.%s".formatted(sizes, Words.count(edges, "inner edge"), lone == 0 ? "" : alone),
        TreeFindings.WHAT_AN_EDGE_SAYS
            + (forest.trees().size() > 1 ? " The forest does not say how its trees join." : ""));
  }
}
