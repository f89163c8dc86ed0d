package org.coppice.pipeline;

import java.util.Locale;
import java.util.OptionalDouble;
import org.coppice.data.Alignment;
import org.coppice.data.Dataset;
import org.coppice.data.InputException;
import org.coppice.job.Job;
import org.coppice.model.EqualRates;
import org.coppice.model.ModelSpec;
import org.coppice.model.ModelStrings;
import org.coppice.papers.cherry.CherryPicking;
import org.coppice.papers.cherry.EdgeBounds;
import org.coppice.papers.cherry.ExactCherryPicking;
import org.coppice.papers.cherry.Picking;
import org.jspecify.annotations.Nullable;

/** The edge bounds that the user gave, which decide the form of cherry picking. */
public record CherryChoice(
    @Nullable Double shortestEdge,
    @Nullable Double longestEdge,
    @Nullable Double grid,
    @Nullable Double leafNoise) {
  /** Whether an option is set that no other method takes. */
  boolean hasOwnOptions() {
    return shortestEdge != null || grid != null || leafNoise != null;
  }

  Estimate estimate(Dataset data, ModelChoice model, Job job) {
    if (model.gammaShape() != null) {
      throw new InputException("--gamma does not apply to --method cherry.");
    }
    return longestEdge == null && !hasOwnOptions()
        ? practical(data, model, job)
        : exact(data, model, job);
  }

  private static Estimate practical(Dataset data, ModelChoice model, Job job) {
    String name = model.name();
    CherryPicking method = new CherryPicking(name == null ? null : matrixAlone(name, model));
    Picking picking = method.pick(data, job);
    if (picking.forcedJoins() > 0) {
      job.warn(
          "Cherry picking stalled: %s of its %s joins passed no test, and are those that the quartets contradict least."
              .formatted(picking.forcedJoins(), data.taxonCount() - 1));
    }
    String family = method.modelFor(((Alignment) data).alphabet()).family().name();
    return described(
        picking,
        "Form: practical, which no theorem covers. It ran under %s, with site rates from close pairs."
            .formatted(family.toLowerCase(Locale.ROOT)));
  }

  private static ModelSpec matrixAlone(String name, ModelChoice choice) {
    ModelSpec model = ModelStrings.literally(name, choice::fileText);
    boolean alone =
        model.rates() instanceof EqualRates
            && model.invariant().share() == 0
            && model.profiles().isEmpty()
            && !model.ascertainment();
    if (!alone) {
      throw new InputException(
          "Cherry picking finds its own site rates, and takes one matrix. Give --model with no +G, +R, +I, +C or +ASC.");
    }
    return model;
  }

  private Estimate exact(Dataset data, ModelChoice model, Job job) {
    Double shortest = shortestEdge == null ? grid : shortestEdge;
    if (longestEdge == null || shortest == null) {
      throw new InputException(
          "Exact cherry picking needs --longest-edge, and --shortest-edge or --grid."
              + (leafNoise == null
                  ? ""
                  : " The practical form needs no --leaf-noise: leave it out."));
    }
    if (model.name() != null) {
      throw new InputException(
          "Exact cherry picking has its own model. Leave out --model, or the edge bounds.");
    }
    EdgeBounds bounds = new EdgeBounds(shortest, longestEdge, grid == null ? 0 : grid);
    Picking picking =
        new ExactCherryPicking(bounds, leafNoise == null ? 0 : leafNoise).pick(data, job);
    if (picking.forcedJoins() == 0) {
      return described(
          picking,
          "Form: exact. The theorem covers it only if all sites have one rate, all edges lie on the"
              + " grid, within the bounds and below the threshold, and the sites are enough. None"
              + " of that was tested.");
    }
    job.warn(
        "Exact cherry picking stalled, and the practical form made %s of the %s joins. The sites are too few for its tolerances, or the edges do not meet the bounds."
            .formatted(picking.forcedJoins(), data.taxonCount() - 1));
    return described(picking, "Form: exact, then practical. No theorem covers the tree.");
  }

  private static Estimate described(Picking picking, String form) {
    String variant = form + " Collisions removed: " + picking.collisions() + ".";
    return new Estimate(picking.tree(), null, OptionalDouble.empty(), variant);
  }
}
