package org.coppice;

import java.util.Objects;
import java.util.stream.Stream;
import org.coppice.data.InputException;
import org.coppice.data.Tree;
import org.coppice.papers.distortion.Theorem;
import org.coppice.papers.gluing.Assembly;
import org.coppice.pipeline.ModelChoice;
import org.coppice.pipeline.ProvenForestRequest;
import org.coppice.pipeline.RateBinsChoice;
import org.coppice.pipeline.SearchChoice;
import org.coppice.pipeline.TrustedForestRequest;
import org.coppice.pipeline.proven.ForestSettings;
import org.coppice.tree.Constraint;
import org.jspecify.annotations.Nullable;

/**
 * The options of {@link Coppice#forest}. Immutable.
 *
 * <p>For the methods with a proof, a distance matrix needs both the tolerance and the radius, or
 * {@link Builder#estimateTolerance}. For an alignment, whichever is left out is derived from a
 * bound on the errors.
 */
public final class ForestOptions {
  private static final double DEFAULT_ERROR_RATE = 0.01;

  final ForestMethod method;
  final TrustedForestRequest trusted;
  final ProvenForestRequest proven;
  final RunOptions run;

  private ForestOptions(Builder builder) {
    method = builder.method == null ? ForestMethod.TRUSTED : builder.method;
    refuseOptionsOfOthers(builder, method);
    ForestSettings settings =
        new ForestSettings(
            method == ForestMethod.GLUE ? Theorem.GLUE : Theorem.CONTRACT_PRUNE,
            builder.tolerance,
            builder.radius,
            builder.clusteringRadius,
            builder.confidence,
            builder.estimateTolerance,
            builder.dyadicClosure ? Assembly.DYADIC_CLOSURE : Assembly.EXTENDED_SPLITS);
    double errorRate =
        Trust.checked(builder.errorRate == null ? DEFAULT_ERROR_RATE : builder.errorRate);
    ModelChoice model = new ModelChoice(builder.model, builder.gammaShape);
    SearchChoice search =
        SearchChoice.DEFAULT
            .keeping(Constraint.ofAny(builder.constraint))
            .thorough(builder.thorough);
    trusted = new TrustedForestRequest(model, search, errorRate, builder.tree);
    if ((builder.shortestEdge != null || builder.longestEdge != null) && !builder.rateBins) {
      throw new InputException("--shortest-edge and --longest-edge apply only with --rate-bins.");
    }
    proven =
        new ProvenForestRequest(
            model,
            settings,
            builder.rateBins
                ? new RateBinsChoice(builder.shortestEdge, builder.longestEdge, true)
                : null);
    run = builder.run;
  }

  private static void refuseOptionsOfOthers(Builder builder, ForestMethod method) {
    if (method != ForestMethod.TRUSTED && (builder.errorRate != null || builder.tree != null)) {
      throw new InputException("--error-rate and --tree apply only to --method trusted.");
    }
    if (method != ForestMethod.TRUSTED && (builder.constraint != null || builder.thorough)) {
      throw new InputException(
          (builder.thorough ? "--thorough" : "--constraint")
              + " applies only to --method trusted.");
    }
    boolean scaled =
        Stream.of(builder.tolerance, builder.radius, builder.clusteringRadius, builder.confidence)
            .anyMatch(Objects::nonNull);
    if (method == ForestMethod.TRUSTED
        && (scaled || builder.estimateTolerance || builder.rateBins)) {
      throw new InputException(
          "--tolerance, --radius, --clustering-radius, --confidence and --rate-bins need --method"
              + " contract-prune or glue.");
    }
  }

  /** Starts from the defaults. */
  public static Builder builder() {
    return new Builder();
  }

  /** Collects the options. Null stands for an option's default. */
  public static final class Builder {
    private @Nullable ForestMethod method;
    private @Nullable Double errorRate;
    private @Nullable Tree tree;
    private @Nullable Tree constraint;
    private boolean thorough;
    private @Nullable Double tolerance;
    private boolean estimateTolerance;
    private boolean dyadicClosure;
    private @Nullable Double radius;
    private @Nullable Double clusteringRadius;
    private @Nullable Double confidence;
    private @Nullable String model;
    private @Nullable Double gammaShape;
    private boolean rateBins;
    private @Nullable Double shortestEdge;
    private @Nullable Double longestEdge;
    private RunOptions run = RunOptions.builder().build();

    private Builder() {}

    /** How to build the forest. By default {@link ForestMethod#TRUSTED}. */
    public Builder method(@Nullable ForestMethod method) {
      this.method = method;
      return this;
    }

    /** For the trusted forest, the largest share of false edges to accept. By default 0.01. */
    public Builder errorRate(@Nullable Double errorRate) {
      this.errorRate = errorRate;
      return this;
    }

    /** For the trusted forest, a tree on the same taxa to cut back, in place of Coppice's own. */
    public Builder tree(@Nullable Tree tree) {
      this.tree = tree;
      return this;
    }

    /**
     * For the trusted forest, a {@link InferOptions.Builder#constraint constraint} on the tree that
     * is cut back. The forest contradicts none of its splits, and has those that the data bear out.
     */
    public Builder constraint(@Nullable Tree constraint) {
      this.constraint = constraint;
      return this;
    }

    /**
     * For the trusted forest, whether its search is {@link InferOptions.Builder#thorough thorough}.
     */
    public Builder thorough(boolean thorough) {
      this.thorough = thorough;
      return this;
    }

    /** What the error of every distance within the radius is below. */
    public Builder tolerance(@Nullable Double tolerance) {
      this.tolerance = tolerance;
      return this;
    }

    /**
     * Whether to estimate the tolerance from the data, and the radius unless it is given, as {@code
     * --tolerance auto} does. That keeps far more edges of real data, but proves nothing.
     */
    public Builder estimateTolerance(boolean estimateTolerance) {
      this.estimateTolerance = estimateTolerance;
      return this;
    }

    /**
     * For gluing, whether to join the local trees by their quartets. It is slower, and gives the
     * same forest.
     */
    public Builder dyadicClosure(boolean dyadicClosure) {
      this.dyadicClosure = dyadicClosure;
      return this;
    }

    /** The distance up to which the tolerance holds. */
    public Builder radius(@Nullable Double radius) {
      this.radius = radius;
      return this;
    }

    /**
     * For contract and prune, the distance below which two taxa join one tree. By default it is the
     * largest that the theorem allows.
     */
    public Builder clusteringRadius(@Nullable Double clusteringRadius) {
      this.clusteringRadius = clusteringRadius;
      return this;
    }

    /** For an alignment, the least probability that the promise holds. By default 0.95. */
    public Builder confidence(@Nullable Double confidence) {
      this.confidence = confidence;
      return this;
    }

    /** The model's name as on the command line. Only "jc", "cfn" and "logdet" have a confidence. */
    public Builder model(@Nullable String model) {
      this.model = model;
      return this;
    }

    /**
     * The shape of the gamma distribution of site rates. By default the trusted forest fits it, and
     * the others assume equal rates.
     */
    public Builder gammaShape(@Nullable Double gammaShape) {
      this.gammaShape = gammaShape;
      return this;
    }

    /** For contract and prune, whether to measure on one bin of sites of like rate. */
    public Builder rateBins(boolean rateBins) {
      this.rateBins = rateBins;
      return this;
    }

    /**
     * With rate bins and a longest edge, the fewest substitutions per site on any edge. The two
     * choose the paper's own bins, tolerance and radius.
     */
    public Builder shortestEdge(@Nullable Double shortestEdge) {
      this.shortestEdge = shortestEdge;
      return this;
    }

    /** With rate bins, as for {@link RateOptions.Builder#longestEdge}. */
    public Builder longestEdge(@Nullable Double longestEdge) {
      this.longestEdge = longestEdge;
      return this;
    }

    /** The threads and the listener. */
    public Builder run(RunOptions run) {
      this.run = run;
      return this;
    }

    /** The options so far. Parameters outside the theorem's range are refused. */
    public ForestOptions build() {
      return new ForestOptions(this);
    }
  }
}
