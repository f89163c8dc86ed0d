package org.coppice;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.coppice.model.Component;
import org.coppice.pipeline.Estimate;
import org.coppice.pipeline.ModelScore;
import org.coppice.pipeline.UsedModel;

/** The model behind a result, with the values that were given or fitted. Immutable. */
public final class ModelDescription {
  private final UsedModel model;
  private final boolean isSparse;

  ModelDescription(UsedModel model) {
    this(model, false);
  }

  private ModelDescription(UsedModel model, boolean isSparse) {
    this.model = model;
    this.isSparse = isSparse;
  }

  static Optional<ModelDescription> of(Estimate estimate) {
    boolean isSparse = estimate.likelihood().filter(fit -> fit.scale().isSparse()).isPresent();
    return Optional.ofNullable(estimate.model()).map(used -> new ModelDescription(used, isSparse));
  }

  /**
   * Whether the data were close genomes, whose likelihood the search computed from their
   * differences. That is right to first order in the edges' lengths.
   */
  public boolean isSparse() {
    return isSparse;
  }

  /** The name as on the command line, such as "gtr" or "k2p"; or "partitioned". */
  public String name() {
    return model.name();
  }

  /** The shape of the gamma distribution of site rates; infinite where they follow none. */
  public double gammaShape() {
    return model.gammaShape();
  }

  /** The share of sites that never change; 0 without +I. */
  public double invariantShare() {
    return model.invariantShare();
  }

  /**
   * A string for {@code --model} that asks for this model again, such as "GTR+F+I+G4". It has no
   * fitted value.
   */
  public String modelString() {
    return model.spelling();
  }

  /** The rate of each category of +R, slowest first; otherwise empty. Their mean is 1. */
  public List<Double> freeRates() {
    return model.freeRates().stream().map(Component::rate).toList();
  }

  /** The share of the sites that can vary in each of the {@link #freeRates}. */
  public List<Double> freeRateWeights() {
    return model.freeRates().stream().map(Component::weight).toList();
  }

  /** Each partition's own model; empty where one model covers all sites. */
  public List<PartitionModel> partitions() {
    return model.partitions().stream().map(PartitionModel::new).toList();
  }

  /**
   * Where the model was chosen from the data, the best few that were tried, best first. Each one's
   * string has how far its BIC was above the best's, on the tree that they were compared on.
   */
  public Map<String, Double> ranking() {
    Map<String, Double> ranking = new LinkedHashMap<>();
    model.ranking().forEach(ranked -> ranking.put(ranked.spelling(), ranked.bicAboveBest()));
    return Collections.unmodifiableMap(ranking);
  }

  /**
   * How many numbers were fitted or counted, the edges' lengths included; empty where there is no
   * likelihood.
   */
  public OptionalInt freeParameters() {
    return model.score().stream().mapToInt(ModelScore::freeParameters).findFirst();
  }

  /**
   * The Bayesian information criterion, of which lower is better; empty where there is no
   * likelihood.
   */
  public OptionalDouble bic() {
    return model.score().stream().mapToDouble(ModelScore::bic).findFirst();
  }

  /** Each state's equilibrium frequency by its symbol; empty for a distance. */
  public Map<String, Double> frequencies() {
    return Collections.unmodifiableMap(model.frequencies());
  }

  /** The relative rates of "AC" to "GT" in a substitution model of DNA; otherwise empty. */
  public Map<String, Double> exchangeRates() {
    return Collections.unmodifiableMap(model.exchangeRates());
  }
}
