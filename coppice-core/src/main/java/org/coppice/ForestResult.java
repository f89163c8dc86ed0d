package org.coppice;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.function.ToDoubleFunction;
import org.coppice.data.Forest;
import org.coppice.data.Suspect;
import org.coppice.diagnosis.EmptyRows;
import org.coppice.papers.distortion.Distortion;
import org.coppice.pipeline.ProvenForestRequest;
import org.coppice.pipeline.TrustedForestRequest;
import org.coppice.pipeline.proven.ProvenForest;
import org.coppice.search.IndependentSearches;
import org.jspecify.annotations.Nullable;

/** The result of {@link Coppice#forest}. Immutable. */
public final class ForestResult {
  private final ForestMethod method;
  private final Optional<ModelDescription> model;
  private final @Nullable ProvenForest proven;
  private final @Nullable Trust trust;
  private final Optional<IndependentSearches> searches;
  private final Forest forest;
  private final List<Suspect> suspects;
  private final List<String> promise;
  private final boolean assumptionFails;

  ForestResult(ForestMethod method, ProvenForestRequest.Result result) {
    this.method = method;
    this.model = Optional.ofNullable(result.model()).map(ModelDescription::new);
    this.proven = result.forest();
    this.trust = null;
    this.searches = Optional.empty();
    this.suspects = result.suspects();
    this.forest = EmptyRows.asLoneTaxa(proven.forest(), suspects);
    this.promise = proven.promise();
    this.assumptionFails = proven.assumptionFails();
  }

  ForestResult(TrustedForestRequest.Result result, double errorRate) {
    this.method = ForestMethod.TRUSTED;
    this.model = ModelDescription.of(result.search().estimate());
    this.proven = null;
    this.searches = result.search().estimate().searches();
    this.suspects = result.search().suspects();
    this.trust = new Trust(result.forest(), errorRate, suspects);
    this.forest = trust.forest();
    this.promise = result.forest().promise();
    this.assumptionFails = result.fitsBadly();
  }

  /** The trees, largest first, with every taxon in exactly one. */
  public Forest forest() {
    return forest;
  }

  /** For the trusted forest, what was kept, contracted and pruned; empty for the other methods. */
  public Optional<Trust> trust() {
    return Optional.ofNullable(trust);
  }

  /** The taxa whose sequences seem faulty, by cause and then by name. An empty one stands alone. */
  public List<Suspect> suspects() {
    return suspects;
  }

  /**
   * How far the independent searches agree; empty unless a thorough search had trees to compare.
   */
  public Optional<SearchAgreement> searchAgreement() {
    return searches.map(SearchAgreement::new);
  }

  /** The method that built them. */
  public ForestMethod method() {
    return method;
  }

  /** The model that was used; empty for a distance matrix and for rate bins. */
  public Optional<ModelDescription> model() {
    return model;
  }

  /** What is promised and on what assumption, in sentences for people. The wording may change. */
  public List<String> promise() {
    return promise;
  }

  /** The tolerance, given, derived or estimated; empty for the trusted forest, or too few data. */
  public OptionalDouble tolerance() {
    return parameter(Distortion::tolerance);
  }

  /** The radius, given, derived or estimated; empty for the trusted forest, or too few data. */
  public OptionalDouble radius() {
    return parameter(Distortion::radius);
  }

  /** The distance within which two taxa joined one tree; empty where there is no radius. */
  public OptionalDouble clusteringRadius() {
    return parameter(Distortion::clusteringRadius);
  }

  /** The least probability that the promise holds under the model; empty where none is known. */
  public OptionalDouble confidence() {
    return proven == null ? OptionalDouble.empty() : proven.confidence();
  }

  /** Where the data were too few, about how many sites every pair of taxa would have to share. */
  public OptionalLong sitesNeeded() {
    return proven == null ? OptionalLong.empty() : proven.sitesNeeded();
  }

  /** Whether the data show that the method's assumption is false, which voids the promise. */
  public boolean assumptionFails() {
    return assumptionFails;
  }

  /** How many edges a method with a proof left out, as the data did not bear them out. */
  public int edgesInDoubt() {
    return proven == null ? 0 : proven.edgesInDoubt();
  }

  private OptionalDouble parameter(ToDoubleFunction<Distortion> value) {
    return Optional.ofNullable(proven).flatMap(ProvenForest::scale).stream()
        .mapToDouble(value)
        .findFirst();
  }
}
