package org.coppice.search.start;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.coppice.data.Alignment;
import org.coppice.data.Tree;
import org.coppice.distance.DistanceCodec;
import org.coppice.distance.DistanceSettings;
import org.coppice.job.Codec;
import org.coppice.job.DataCodecs;
import org.coppice.job.Decoder;
import org.coppice.job.Encoder;
import org.coppice.job.Job;
import org.coppice.job.Memory;
import org.coppice.job.Task;
import org.coppice.joining.NeighbourJoining;
import org.coppice.likelihood.LengthScale;
import org.coppice.likelihood.fit.Care;
import org.coppice.likelihood.fit.ModelFit;
import org.coppice.likelihood.fit.SparseFit;
import org.coppice.search.decomposition.HillClimber;
import org.coppice.search.moves.Moves;
import org.coppice.tree.Constraint;
import org.coppice.tree.Polytomies;
import org.coppice.tree.Restriction;
import org.coppice.tree.Rooting;
import org.coppice.tree.Topology;
import org.coppice.tuning.SearchTuning;

/**
 * A first tree on all the taxa, with a first fit of the model, in time and memory linear in the
 * taxa.
 *
 * <p>A backbone of bounded size is built in two ways, and the likelier one is kept. Neighbour
 * joining leads to the better optimum on most real genes, but fails where long distances are noise.
 * Adding each taxon beside its nearest neighbour, where its likelihood against the ancestors is
 * highest, uses no long distance. The taxa beyond the backbone are added in that second way.
 *
 * <p>Close genomes get a {@link ParsimonyStart} instead.
 */
public final class StartingTree {

  private static final int UNITS = 1000;

  private final Alignment alignment;
  private final ModelFit fit;
  private final HillClimber climber;
  private final Job job;

  public StartingTree(Alignment alignment, ModelFit fit, HillClimber climber, Job job) {
    this.alignment = alignment;
    this.fit = fit;
    this.climber = climber;
    this.job = job;
  }

  public Topology build(StartPlan plan) {
    if (fit instanceof SparseFit sparse) {
      return byParsimony(sparse, inheritedWith(alignment.taxa()));
    }
    AdditionOrder additions = new AdditionOrder(alignment, plan.largestBackbone(), job.seed(), job);
    int[] backbone = additions.backbone();
    Topology tree =
        inheritedWith(Arrays.stream(backbone).mapToObj(alignment.taxa()::get).toList())
            .map(this::adopt)
            .orElseGet(() -> backboneTree(backbone, additions, plan));
    return tree.connectedTips().length == alignment.taxonCount()
        ? tree
        : climber.grow(additions.rest(tree), "Adding taxa", true);
  }

  /** Starts from the user's tree, unless an earlier search has already improved on it. */
  public Topology from(Tree given) {
    Tree start = inheritedWith(alignment.taxa()).orElse(given);
    return fit instanceof SparseFit sparse ? byParsimony(sparse, Optional.of(start)) : adopt(start);
  }

  private Topology byParsimony(SparseFit sparse, Optional<Tree> given) {
    climber.requireMemory();
    return ParsimonyStart.build(
        sparse.genomes(),
        given.map(tree -> Topology.of(tree, alignment.taxa())),
        fit.engine().scale(),
        job);
  }

  /**
   * The best tree in the run's checkpoint, if it has these taxa. Any that are not searched now are
   * dropped.
   */
  private Optional<Tree> inheritedWith(List<String> taxa) {
    return job.inheritedTree()
        .filter(tree -> Set.copyOf(tree.taxa()).containsAll(taxa))
        .map(
            tree ->
                Set.copyOf(alignment.taxa()).containsAll(tree.taxa())
                    ? tree
                    : Rooting.unroot(Restriction.to(tree, alignment.taxa())));
  }

  private Topology backboneTree(int[] backbone, AdditionOrder additions, StartPlan plan) {
    Joining joining = new Joining(alignment.select(backbone), plan.distances());
    Topology tree = adopt(job.step("backbone", out -> out.writeInts(backbone), joining));
    boolean isWorthIt =
        plan.thorough() && fit.isSmall() && backbone.length > SearchTuning.MOST_TAXA_FOR_ONE_START;
    if (backbone.length > 4 && (isWorthIt || additions.farShare() > SearchTuning.MANY_FAR_PAIRS)) {
      tree =
          likelier(
              tree, climber.grow(additions.backboneFromScratch(), "Second starting tree", false));
    }
    return tree;
  }

  /** Fits a tree made elsewhere, on some or all of the taxa, and mends its local errors. */
  private Topology adopt(Tree given) {
    return adopt(Topology.of(given, alignment.taxa()));
  }

  /** The same, for a tree whose nodes keep their numbers. */
  public Topology adopt(Topology given) {
    Job.Stage stage = job.stage("Starting tree", 2 * UNITS);
    Topology tree = given;
    if (fit instanceof SparseFit sparse) {
      ParsimonyStart.countLengths(sparse.genomes(), tree, fit.engine().scale());
    } else {
      makePlausible(tree, fit.engine().scale());
    }
    fit.fitSiteRates(tree, Care.ROUGH);
    climber.requireMemory();

    stage.advance(UNITS);
    tree = climber.improve(tree, Moves.INTERCHANGES, stage, UNITS);
    stage.finish();
    return tree;
  }

  /** A guide mended to keep a constraint, unless an earlier search has already improved on that. */
  public static Topology keeping(Constraint constraint, Tree guide, List<String> taxa, Job job) {
    Tree start =
        job.inheritedTree()
            .filter(tree -> Set.copyOf(tree.taxa()).equals(Set.copyOf(taxa)))
            .orElse(guide);
    return Topology.of(Polytomies.resolve(Rooting.unroot(constraint.mend(start))), taxa);
  }

  /** Given lengths may be absent, in years, or zero where a change would then look very fast. */
  private static void makePlausible(Topology tree, LengthScale scale) {
    tree.mapLengths(
        length -> Double.isFinite(length) ? Math.max(0, length) : SearchTuning.UNKNOWN_LENGTH);
    double factor = Math.min(1, SearchTuning.LONGEST_MEAN_START / tree.meanLength());
    double shortest = SearchTuning.SHORTEST_START / scale.sites();
    tree.mapLengths(
        length ->
            Math.min(
                SearchTuning.LONGEST_START, scale.bounded(Math.max(length * factor, shortest))));
  }

  private Topology likelier(Topology first, Topology second) {
    if (fit.isSmall()) {
      Job.Stage stage = job.stage("Comparing starting trees", 2 * UNITS);
      first = climber.improve(first, Moves.REGRAFTS, stage, UNITS);
      second = climber.improve(second, Moves.REGRAFTS, stage, UNITS);
      stage.finish();
    }
    return fit.guideLogLikelihood(second) > fit.guideLogLikelihood(first) ? second : first;
  }

  /** Neighbour joining as a task, so that its matrix lies on whichever machine runs it. */
  record Joining(Alignment backbone, DistanceSettings distances) implements Task<Tree> {
    @Override
    public Tree run(Job job) {
      // Distances that cannot be measured trouble only this first guess, and not the result.
      Tree tree = new NeighbourJoining(distances).build(backbone, job.progressOnly());
      Memory.reclaim(2.0 * backbone.taxonCount() * backbone.taxonCount());
      return tree;
    }

    @Override
    public Codec<Tree> codec() {
      return DataCodecs.TREE;
    }

    @Override
    public void write(Encoder out) {
      DataCodecs.writeAlignment(backbone, out);
      DistanceCodec.write(distances, out);
    }

    static Joining read(Decoder in) {
      return new Joining(DataCodecs.readAlignment(in), DistanceCodec.read(in));
    }
  }
}
