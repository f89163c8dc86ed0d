package org.coppice.pipeline;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.coppice.data.Suspect;
import org.coppice.data.Tree;
import org.coppice.diagnosis.EmptyRows;
import org.coppice.support.forest.TrustedForest;
import org.coppice.tree.Polytomies;
import org.coppice.tree.Restriction;
import org.coppice.tree.Rooting;
import org.coppice.tree.ShortEdges;

/**
 * What {@code infer} gives.
 *
 * @param tree on all the taxa, labelled and rooted as was asked
 * @param estimate what the method itself gave, which lacks the empty rows
 */
public record TreeResult(
    Tree tree,
    Algorithm algorithm,
    Estimate estimate,
    List<Suspect> suspects,
    Optional<Replicates> replicates,
    Optional<AncestorResult> ancestors) {
  TreeResult(Tree tree, Algorithm algorithm, Estimate estimate, List<Suspect> suspects) {
    this(tree, algorithm, estimate, suspects, Optional.empty(), Optional.empty());
  }

  /** What the labels of the inner edges are, if they have any. */
  public Optional<LabelKind> labels() {
    return replicates
        .flatMap(Replicates::labels)
        .or(() -> estimate.support().map(support -> LabelKind.PROBABILITY));
  }

  /**
   * This tree cut back to an error rate, if its edges have probabilities. How it was rooted, and
   * how its polytomies were resolved, make no difference.
   */
  public Optional<TrustedForest> trusted(double errorRate) {
    return estimate
        .likelihood()
        .filter(details -> details.support().isPresent())
        .map(
            details ->
                Polytomies.collapse(
                    analysed(tree.withNodeNames(node -> "")),
                    ShortEdges.NO_CHANGE / Math.max(1, details.sites())))
        .map(plain -> TrustedForest.of(plain, estimate.support().orElseThrow(), errorRate));
  }

  /** A tree on all the taxa, without its root and the empty rows. */
  Tree analysed(Tree whole) {
    Set<String> taxa = new HashSet<>(whole.taxa());
    EmptyRows.among(suspects).forEach(taxa::remove);
    return Rooting.unroot(Restriction.to(whole, taxa));
  }

  /** The method, the model and the likelihood, in a few lines for people. */
  public List<String> lines() {
    List<String> lines = estimateLines();
    estimate.searches().ifPresent(searches -> lines.add(searches.line()));
    estimate
        .support()
        .filter(support -> labels().orElseThrow() == LabelKind.PROBABILITY)
        .ifPresent(support -> lines.add(support.line()));
    replicates.ifPresent(found -> lines.add(found.line()));
    return lines;
  }

  private List<String> estimateLines() {
    List<String> lines = new ArrayList<>();
    if (estimate.variant() != null) {
      lines.add(estimate.variant());
    }
    String method = "Method: " + algorithm.label() + ".";
    UsedModel model = estimate.model();
    if (model == null) {
      lines.add(method);
      return lines;
    }
    List<String> ofModel = model.lines();
    lines.add(method + " " + ofModel.get(0));
    lines.addAll(ofModel.subList(1, ofModel.size()));
    String label =
        Double.isFinite(model.gammaShape()) ? "Gamma log-likelihood: " : "Log-likelihood: ";
    estimate.logLikelihood().ifPresent(value -> lines.add(label + UsedModel.rounded(value)));
    model
        .score()
        .ifPresent(
            score ->
                lines.add(
                    String.format(
                        Locale.ROOT,
                        "BIC: %.3f, with %,d free parameters.",
                        score.bic(),
                        score.freeParameters())));
    return lines;
  }
}
