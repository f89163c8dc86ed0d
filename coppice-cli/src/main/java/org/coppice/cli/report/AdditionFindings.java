package org.coppice.cli.report;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.coppice.Addition;

/** Puts the result of {@code add} into words. */
final class AdditionFindings {
  private static final int MOST_LISTED = 20;
  private static final double SURE = 0.95;

  private AdditionFindings() {}

  static Account of(Addition result) {
    Map<String, Double> placements = result.placements();
    Facts facts = new Facts();
    result.model().ifPresent(facts::add);
    facts.add("Labels", "Those of the given tree, whatever they measure. New edges have none.");
    placements.entrySet().stream()
        .filter(placement -> placement.getValue() < SURE)
        .sorted(Map.Entry.comparingByValue())
        .limit(MOST_LISTED)
        .forEach(
            placement ->
                facts.add(
                    "Unsure place of " + placement.getKey(),
                    String.format(Locale.ROOT, "probability %.2f", placement.getValue())));
    int taxa = result.tree().taxa().size();
    double wrong = placements.values().stream().mapToDouble(probability -> 1 - probability).sum();
    return new Account(
        "Tree of " + Words.taxa(taxa),
        List.of(
            "A tree of %s, with %s added by maximum likelihood. Its own edges and labels are as they were."
                .formatted(Words.taxa(taxa - placements.size()), Words.whole(placements.size())),
            TreeFindings.WHAT_AN_EDGE_SAYS),
        List.of(
            "Expect about %s of the %s to be wrong. The summary has the probability of each."
                .formatted(Words.about(wrong), Words.count(placements.size(), "placement")),
            "That takes the old tree and the model as true. This run did not test the old edges."),
        facts,
        new Drawing(List.of(result.tree()), List.of(), 0, "Given label"),
        null);
  }
}
