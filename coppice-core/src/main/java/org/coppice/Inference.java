package org.coppice;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.coppice.data.Suspect;
import org.coppice.data.Tree;
import org.coppice.pipeline.Estimate;
import org.coppice.pipeline.Replicates;
import org.coppice.pipeline.TreeResult;

/** The result of {@link Coppice#infer}. Immutable. */
public final class Inference {
  private final TreeResult result;
  private final Estimate estimate;

  Inference(TreeResult result) {
    this.result = result;
    this.estimate = result.estimate();
  }

  /**
   * The tree, on all the taxa. With {@link InferOptions.Builder#support support}, an inner node's
   * label is the {@link #supportMeasure support} of the edge above it. With {@link #ancestors}, the
   * node's name comes before that.
   */
  public Tree tree() {
    return result.tree();
  }

  /** What the labels of {@link #tree} are; empty if its edges have none. */
  public Optional<SupportMeasure> supportMeasure() {
    return result.labels().map(kind -> SupportMeasure.valueOf(kind.name()));
  }

  /**
   * The trees of any {@link InferOptions.Builder#bootstrap bootstrap}, without labels, and with
   * polytomies where a replicate's sites support no edge.
   */
  public List<Tree> bootstrapTrees() {
    return result.replicates().map(Replicates::trees).orElse(List.of());
  }

  /** The inner nodes' states, if they were {@link InferOptions.Builder#ancestors asked for}. */
  public Optional<AncestralStates> ancestors() {
    return result.ancestors().map(AncestralStates::new);
  }

  /**
   * The taxa whose places should not be believed, by cause and then by name. The labels and lengths
   * of {@link #tree} take no account of those that are {@link Suspect.LikelyCause#EMPTY empty}.
   */
  public List<Suspect> suspects() {
    return result.suspects();
  }

  /**
   * How far the independent searches agree; empty unless a thorough search had trees to compare.
   */
  public Optional<SearchAgreement> searchAgreement() {
    return estimate.searches().map(SearchAgreement::new);
  }

  /** How well the sites agree on one tree; empty if the edges have no probabilities. */
  public Optional<SiteAgreement> siteAgreement() {
    return estimate.support().map(SiteAgreement::new);
  }

  /**
   * The tree cut back to an error rate, as {@link Coppice#forest} would, but with no new search;
   * empty if the edges have no probabilities. A bootstrap plays no part in it.
   */
  public Optional<Trust> trust(double errorRate) {
    return result
        .trusted(Trust.checked(errorRate))
        .map(cut -> new Trust(cut, errorRate, suspects()));
  }

  /** The method that built it. */
  public InferenceMethod method() {
    return InferenceMethod.valueOf(result.algorithm().name());
  }

  /** For a method with several forms, sentences for the user on which of them ran. */
  public Optional<String> variant() {
    return Optional.ofNullable(estimate.variant());
  }

  /** The model that was used; empty for a distance matrix, cherry picking and rate bins. */
  public Optional<ModelDescription> model() {
    return ModelDescription.of(estimate);
  }

  /**
   * The natural logarithm of the likelihood under {@link #model}, before any edge was collapsed;
   * empty for a method that computes none.
   */
  public OptionalDouble logLikelihood() {
    return estimate.logLikelihood();
  }

  /**
   * The method, the model and the likelihood, in a few lines for people. The wording may change.
   */
  @Override
  public String toString() {
    return String.join("\n", result.lines());
  }
}
