package org.coppice.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.coppice.job.Codec;
import org.coppice.job.Job;
import org.coppice.job.Memory;
import org.coppice.likelihood.fit.Care;
import org.coppice.likelihood.fit.ModelFit;
import org.coppice.search.decomposition.HillClimber;
import org.coppice.search.moves.Moves;
import org.coppice.search.start.Restarts;
import org.coppice.tree.Constraint;
import org.coppice.tree.Topology;
import org.coppice.tuning.SearchTuning;
import org.coppice.tuning.TunedValues;

/**
 * Goes on from the default search's tree, in generations of a few searches each. They start from
 * the best tree so far, from perturbed copies of it, or from nothing, and work in large pieces. The
 * likeliest of their trees is then fused with each of the others. It ends when a generation gains
 * next to nothing, or after a fixed number of them.
 */
final class ThoroughSearch {
  /** Where a search starts. */
  private enum Origin {
    /** The tree of the search before this one. */
    EARLIER,
    /** The best tree so far, whose subtrees are then followed further than usual. */
    BEST,
    /** A tree of its own. */
    FRESH,
    /** The best tree, with many of its short edges changed. */
    PERTURBED
  }

  // The slowest come first, so that no thread is left alone with one at the end.
  private static final List<Origin> AT_FIRST =
      List.of(Origin.FRESH, Origin.FRESH, Origin.FRESH, Origin.EARLIER);
  private static final List<Origin> WHILE_IT_PAYS =
      List.of(Origin.BEST, Origin.FRESH, Origin.PERTURBED, Origin.PERTURBED);
  private static final List<Origin> WHEN_STUCK =
      List.of(Origin.FRESH, Origin.PERTURBED, Origin.PERTURBED, Origin.PERTURBED);

  private record Found(Topology tree, double logLikelihood) {
    static final Codec<Found> CODEC =
        new Codec<>(
            (found, out) -> {
              found.tree.write(out);
              out.writeDouble(found.logLikelihood);
            },
            in -> new Found(Topology.read(in), in.readDouble()));
  }

  private final ModelFit fit;
  private final HillClimber climber;
  private final Constraint constraint;
  private final Topology earlier;
  private final Job job;
  private final SplittableRandom seeds;
  private final List<Found> independent = new ArrayList<>();
  private Found best;

  /**
   * A search under the climber's fit, which must have turned to the models' own components.
   *
   * @param earlier a tree to start from, which need not keep the constraint
   */
  ThoroughSearch(HillClimber climber, Constraint constraint, Topology earlier, Job job) {
    this.fit = climber.fit();
    this.climber = climber;
    this.constraint = constraint;
    this.job = job;
    this.earlier = keeping(earlier);
    seeds = new SplittableRandom(job.seed()).split();
    best = new Found(this.earlier, fit.logLikelihood(this.earlier));
  }

  /** Goes on from a search with no constraint. */
  static LiveFit after(LiveFit quick, Job job) {
    return new ThoroughSearch(quick.climber(), Constraint.NONE, quick.topology(), job).beat(quick);
  }

  /** The likelier of this search's result and the default search's. */
  LiveFit beat(LiveFit quick) {
    if (earlier.tipCount() < 4) {
      return quick;
    }
    runGenerations();
    LiveFit found = new LiveFit(Refinement.settle(best.tree, fit, climber, job), fit, climber);
    LiveFit better = found.logLikelihood() > quick.logLikelihood() ? found : quick;
    return better.with(
        new IndependentSearches(
            independent.stream()
                .map(Found::logLikelihood)
                .sorted(Comparator.reverseOrder())
                .toList(),
            IndependentSearches.sharedEdges(
                independent.stream().map(Found::tree).toList(), fit.engine().scale()),
            better.logLikelihood() - quick.logLikelihood()));
  }

  private void runGenerations() {
    int taxa = earlier.tipCount();
    double worthwhile =
        Math.max(SearchTuning.WORTHWHILE_GAIN, SearchTuning.WORTHWHILE_GAIN_A_TAXON * taxa);
    Job.Stage stage =
        job.stage("Thorough search", (long) SearchTuning.MOST_GENERATIONS * AT_FIRST.size());
    List<Origin> origins = AT_FIRST;
    for (int generation = 1; generation <= SearchTuning.MOST_GENERATIONS; generation++) {
      boolean paid = runGeneration(origins, stage) >= worthwhile;
      if (!paid && generation >= SearchTuning.FEWEST_GENERATIONS) {
        break;
      }
      origins = paid || generation == 1 ? WHILE_IT_PAYS : WHEN_STUCK;
    }
    stage.finish();
  }

  /** Returns its gain. The sites' rates are then fitted to the new best tree. */
  private double runGeneration(List<Origin> origins, Job.Stage stage) {
    List<Found> found = searchFrom(origins, stage);
    IntStream.range(0, found.size())
        .filter(index -> origins.get(index) == Origin.FRESH || origins.get(index) == Origin.EARLIER)
        .forEach(index -> independent.add(found.get(index)));
    Found fused = fused(found);
    double gain = fused.logLikelihood - best.logLikelihood;
    Topology tree = fused.tree.copy();
    fit.fitMixtures(tree, Care.FULL);
    best = new Found(tree, fit.logLikelihood(tree));
    job.offerTree(() -> fused.tree.toTree(fit.problem().taxa()));
    return gain;
  }

  /**
   * A tree of many pieces has work for all threads and machines in each search, whose rounds are
   * then saved. On a smaller one the searches run side by side, and each is saved as a whole.
   */
  private List<Found> searchFrom(List<Origin> origins, Job.Stage stage) {
    long[] own = seeds.longs(origins.size()).toArray();
    IntFunction<Found> search =
        index -> {
          Found found = search(origins.get(index), own[index]);
          stage.advance(1);
          return found;
        };
    if (climber.largePieceCount() > SearchTuning.PIECES_WANTED) {
      return IntStream.range(0, own.length).mapToObj(search).toList();
    }
    return job.step(
        "searches",
        out -> {
          best.tree.write(out);
          out.writeLongs(own);
          fit.engine().describe(out);
          out.writeLong(TunedValues.fingerprint());
        },
        Found.CODEC,
        own.length,
        (missing, done) -> {
          if (job.isDistributed()) {
            Arrays.stream(missing).forEach(index -> done.accept(search.apply(index), index));
          } else {
            Memory.forEachThatFits(
                missing.length,
                climber.bytesOfLargePiece(),
                job,
                place -> done.accept(search.apply(missing[place]), missing[place]));
          }
        });
  }

  private Found search(Origin origin, long seed) {
    Job quiet = job.muted();
    Topology start =
        switch (origin) {
          case EARLIER -> earlier;
          case BEST -> best.tree;
          case FRESH -> keeping(Restarts.fresh(fit, climber.unfiltered(seed, quiet), seed, quiet));
          case PERTURBED -> keeping(Restarts.perturbed(best.tree, seed));
        };
    Moves moves = origin == Origin.BEST ? Moves.WIDE_REGRAFTS : Moves.REGRAFTS;
    Topology tree =
        climber.inLargePieces(seed, quiet).improve(start, moves, quiet.stage("Search", 1), 1);
    return new Found(tree, fit.logLikelihood(tree));
  }

  private Topology keeping(Topology tree) {
    if (constraint.isEmpty()) {
      return tree;
    }
    List<String> taxa = fit.problem().taxa();
    Topology mended = Topology.of(constraint.mend(tree.toTree(taxa)), taxa);
    mended.mapLengths(fit.engine().scale()::bounded);
    return mended;
  }

  /** The likeliest tree improved by each of the others. */
  private Found fused(List<Found> found) {
    List<Found> ranked = new ArrayList<>(found);
    ranked.add(best);
    ranked.sort(Comparator.comparingDouble(one -> -one.logLikelihood));
    HillClimber large = climber.inLargePieces(seeds.nextLong(), job);
    Found fused = ranked.get(0);
    for (Found other : ranked.subList(1, ranked.size())) {
      Topology tree = large.fuse(fused.tree, other.tree);
      // The engine is an approximation, so the exact likelihood has the last word.
      Found child = new Found(tree, fit.logLikelihood(tree));
      fused = child.logLikelihood > fused.logLikelihood ? child : fused;
    }
    return fused;
  }
}
