package org.coppice;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.coppice.data.Suspect;
import org.coppice.data.Tree;
import org.coppice.pipeline.AdditionResult;
import org.coppice.pipeline.Estimate;

/** The result of {@link Coppice#add}. Immutable. */
public final class Addition {
  private static final double SURE = 0.95;

  private final AdditionResult result;

  Addition(AdditionResult result) {
    this.result = result;
  }

  /**
   * The tree on all the taxa. Without the new ones it is the old tree, with its root, polytomies,
   * labels and lengths. New inner edges have no label.
   */
  public Tree tree() {
    return result.tree();
  }

  /**
   * For each new taxon, in the order of their names, the probability of its place in the old tree:
   * an edge, or a node with the edges that meet there. It takes the old tree and the model as true.
   */
  public Map<String, Double> placements() {
    return result.probabilities();
  }

  /** The taxa, old or new, whose places should not be believed, by cause and then by name. */
  public List<Suspect> suspects() {
    return result.suspects();
  }

  /** The model that was used; empty if no new taxon had data. */
  public Optional<ModelDescription> model() {
    return result.estimate().flatMap(ModelDescription::of);
  }

  /**
   * The natural logarithm of the likelihood under {@link #model}, with the lengths as the search
   * fitted them around the new taxa. For a large tree of close genomes it covers only the new ones
   * and those around them.
   */
  public OptionalDouble logLikelihood() {
    return result.estimate().map(Estimate::logLikelihood).orElse(OptionalDouble.empty());
  }

  /** The model and the placements, in a few lines for people. The wording may change. */
  @Override
  public String toString() {
    List<String> lines = new ArrayList<>(result.lines());
    lines.add(
        String.format(
            Locale.ROOT,
            "Taxa added: %,d. Placed with a probability of %s or more: %,d.",
            placements().size(),
            SURE,
            placements().values().stream().filter(probability -> probability >= SURE).count()));
    return String.join("\n", lines);
  }
}
