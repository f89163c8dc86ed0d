package org.coppice;

import java.util.Collection;
import java.util.List;
import org.coppice.data.InputException;
import org.coppice.data.Tree;
import org.coppice.pipeline.BootstrapChoice;
import org.coppice.pipeline.CherryChoice;
import org.coppice.pipeline.LabelKind;
import org.coppice.pipeline.ModelChoice;
import org.coppice.pipeline.RateBinsChoice;
import org.coppice.pipeline.SearchChoice;
import org.coppice.pipeline.TopDownChoice;
import org.coppice.pipeline.TreeForm;
import org.coppice.pipeline.TreeRequest;
import org.coppice.search.SearchSettings.Freedom;
import org.coppice.tree.Constraint;
import org.jspecify.annotations.Nullable;

/**
 * The options of {@link Coppice#infer}, which refuses any that its method cannot use. Immutable.
 */
public final class InferOptions {
  final TreeRequest request;
  final RunOptions run;

  private InferOptions(Builder builder) {
    if (builder.fixedTree != null && (builder.startTree != null || builder.keepTopology)) {
      throw new InputException("Choose --fixed-tree or --start-tree, not both.");
    }
    Freedom freedom = builder.keepTopology ? Freedom.LENGTHS : Freedom.ALL;
    request =
        new TreeRequest(
            builder.method == null ? null : builder.method.algorithm(),
            new ModelChoice(builder.model, builder.gammaShape),
            new SearchChoice(
                    builder.fixedTree == null ? builder.startTree : builder.fixedTree,
                    builder.fixedTree == null ? freedom : Freedom.OWN_LENGTHS,
                    builder.support,
                    null,
                    false,
                    null)
                .keeping(Constraint.ofAny(builder.constraint))
                .thorough(builder.thorough),
            new TopDownChoice(builder.subroutine, builder.threshold, builder.cut),
            new CherryChoice(
                builder.shortestEdge, builder.longestEdge, builder.grid, builder.leafNoise),
            new RateBinsChoice(null, builder.longestEdge, builder.oneBin),
            new TreeForm(builder.binary, builder.outgroup, builder.midpoint),
            new BootstrapChoice(
                builder.bootstrap,
                builder.supportMeasure == null
                    ? null
                    : LabelKind.valueOf(builder.supportMeasure.name()),
                false),
            builder.ancestors);
    run = builder.run;
  }

  /** Starts from the defaults. */
  public static Builder builder() {
    return new Builder();
  }

  /** Collects the options. Null stands for an option's default. */
  public static final class Builder {
    private @Nullable InferenceMethod method;
    private @Nullable String model;
    private @Nullable Double gammaShape;
    private @Nullable Tree startTree;
    private boolean keepTopology;
    private @Nullable Tree fixedTree;
    private @Nullable Tree constraint;
    private boolean thorough;

    private @Nullable String subroutine;
    private @Nullable Integer threshold;
    private @Nullable String cut;
    private boolean binary;
    private boolean support = true;
    private int bootstrap;
    private @Nullable SupportMeasure supportMeasure;
    private boolean ancestors;
    private List<String> outgroup = List.of();
    private boolean midpoint;
    private @Nullable Double shortestEdge;
    private @Nullable Double longestEdge;
    private @Nullable Double grid;
    private @Nullable Double leafNoise;
    private boolean oneBin;
    private RunOptions run = RunOptions.builder().build();

    private Builder() {}

    /** How to build the tree. */
    public Builder method(@Nullable InferenceMethod method) {
      this.method = method;
      return this;
    }

    /** The substitution model, such as "GTR+F+I+G4", or the distance, as on the command line. */
    public Builder model(@Nullable String model) {
      this.model = model;
      return this;
    }

    /**
     * The shape of the gamma distribution of site rates, or infinity for equal rates. By default
     * maximum likelihood fits it, and distances assume equal rates.
     */
    public Builder gammaShape(@Nullable Double gammaShape) {
      this.gammaShape = gammaShape;
      return this;
    }

    /** A tree for maximum likelihood to refine. It may have a root, polytomies and no lengths. */
    public Builder startTree(@Nullable Tree startTree) {
      this.startTree = startTree;
      return this;
    }

    /**
     * Whether to fit only the model and the lengths of the {@link #startTree}. Identical sequences
     * then stay where it has them, and its polytomies are resolved without regard to the data.
     */
    public Builder keepTopology(boolean keepTopology) {
      this.keepTopology = keepTopology;
      return this;
    }

    /**
     * A tree whose lengths and model are fitted and whose edges are labelled, but none of whose
     * edges changes. It keeps its polytomies, and any root.
     */
    public Builder fixedTree(@Nullable Tree fixedTree) {
      this.fixedTree = fixedTree;
      return this;
    }

    /**
     * For maximum likelihood, a tree all of whose splits the result must have. It may have
     * polytomies, and taxa that it lacks may go anywhere. Its root, lengths and labels play no
     * part. The edges' probabilities are still those that the data alone give.
     */
    public Builder constraint(@Nullable Tree constraint) {
      this.constraint = constraint;
      return this;
    }

    /**
     * Whether maximum likelihood goes on from several starts until that stops paying. The tree is
     * never less likely than the default's. See {@link Inference#searchAgreement}.
     */
    public Builder thorough(boolean thorough) {
      this.thorough = thorough;
      return this;
    }

    /**
     * What builds the small trees of {@link InferenceMethod#STDR}: bme (the default), nj, bionj,
     * snj, ml, raxml, iqtree, fasttree, or a command with {input} in it. A command is run as given,
     * so take none from an untrusted source. A program's failure is an {@link
     * java.io.UncheckedIOException}.
     */
    public Builder subroutine(@Nullable String subroutine) {
      this.subroutine = subroutine;
      return this;
    }

    /** The most taxa that {@link InferenceMethod#STDR} gives its subroutine. */
    public Builder threshold(@Nullable Integer threshold) {
      this.threshold = threshold;
      return this;
    }

    /**
     * How {@link InferenceMethod#STDR} cuts: robust (the default), printed, distance or min-cut.
     */
    public Builder cut(@Nullable String cut) {
      this.cut = cut;
      return this;
    }

    /** Another name for {@link #cut}. It has nothing to do with partitions of the sites. */
    public Builder partition(@Nullable String partition) {
      return cut(partition);
    }

    /** Whether to keep the tree fully resolved, even where no site supports an edge. */
    public Builder binary(boolean binary) {
      this.binary = binary;
      return this;
    }

    /** Whether maximum likelihood, or a bootstrap, labels the edges, as it does by default. */
    public Builder support(boolean support) {
      this.support = support;
      return this;
    }

    /**
     * How often to resample the sites and build a tree of them, for any method on an alignment. The
     * default is 0.
     */
    public Builder bootstrap(int replicates) {
      this.bootstrap = replicates;
      return this;
    }

    /** What the labels are: by default the {@link #bootstrap}'s, or without one, probabilities. */
    public Builder supportMeasure(@Nullable SupportMeasure supportMeasure) {
      this.supportMeasure = supportMeasure;
      return this;
    }

    /** Whether maximum likelihood names the inner nodes, and reconstructs their states. */
    public Builder ancestors(boolean ancestors) {
      this.ancestors = ancestors;
      return this;
    }

    /** Roots the tree between these taxa and the rest. Empty means no outgroup. */
    public Builder outgroup(Collection<String> outgroup) {
      this.outgroup = List.copyOf(outgroup);
      return this;
    }

    /** Whether to root the tree halfway along its longest path. */
    public Builder midpoint(boolean midpoint) {
      this.midpoint = midpoint;
      return this;
    }

    /** For exact cherry picking, the least length of any edge. By default the grid. */
    public Builder shortestEdge(@Nullable Double shortestEdge) {
      this.shortestEdge = shortestEdge;
      return this;
    }

    /**
     * The greatest length of any edge. It chooses the exact form of cherry picking or rate bins.
     */
    public Builder longestEdge(@Nullable Double longestEdge) {
      this.longestEdge = longestEdge;
      return this;
    }

    /** For exact cherry picking, what every length is a multiple of. */
    public Builder grid(@Nullable Double grid) {
      this.grid = grid;
      return this;
    }

    /** For exact cherry picking, the chance that a state in the input was misread. By default 0. */
    public Builder leafNoise(@Nullable Double leafNoise) {
      this.leafNoise = leafNoise;
      return this;
    }

    /** For rate bins, whether to use only the sites of one range of rates. */
    public Builder oneBin(boolean oneBin) {
      this.oneBin = oneBin;
      return this;
    }

    /** The threads, the seed and the listener. */
    public Builder run(RunOptions run) {
      this.run = run;
      return this;
    }

    /** The options so far. */
    public InferOptions build() {
      return new InferOptions(this);
    }
  }
}
