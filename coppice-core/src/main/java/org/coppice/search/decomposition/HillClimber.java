package org.coppice.search.decomposition;

import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.coppice.job.Job;
import org.coppice.likelihood.Engine;
import org.coppice.likelihood.PartialPool;
import org.coppice.likelihood.TreePartials;
import org.coppice.likelihood.fit.ModelFit;
import org.coppice.search.moves.MoveFilter;
import org.coppice.search.moves.Moves;
import org.coppice.tree.Topology;
import org.coppice.tuning.SearchTuning;

/** Runs {@link Rounds} under the model as it is at the time, each time with new cuts. */
public final class HillClimber {
  private static final int UNITS = 1000;

  private final ModelFit fit;
  private final SplittableRandom random;
  private final PartialPool pool;
  private final MoveFilter filter;
  private final boolean hasLargePieces;
  private final Job job;
  private boolean hasMemory;

  /** The size of the partials that the pool holds. */
  private double pooledBytes;

  public HillClimber(ModelFit fit, MoveFilter filter, Job job) {
    this(fit, filter, new PartialPool(), job);
  }

  /** A climber that takes over the room for partials of an earlier one. */
  public HillClimber(ModelFit fit, MoveFilter filter, PartialPool pool, Job job) {
    this.fit = fit;
    this.pool = pool;
    this.filter = filter;
    this.random = new SplittableRandom(job.seed());
    this.hasLargePieces = false;
    this.job = job;
  }

  private HillClimber(
      HillClimber first, MoveFilter filter, boolean hasLargePieces, long seed, Job job) {
    this.fit = first.fit;
    this.pool = first.pool;
    this.filter = filter;
    this.random = new SplittableRandom(seed);
    this.hasLargePieces = hasLargePieces;
    this.job = job;
    // Other climbers may be using the pool, so it is not cleared.
    pooledBytes = (double) fit.engine().bytesOfPartials();
  }

  /** A climber that forbids nothing, and may work beside this one and others of its kind. */
  public HillClimber unfiltered(long seed, Job its) {
    return new HillClimber(this, MoveFilter.any(), false, seed, its);
  }

  /**
   * The same, but with this one's filter, and with pieces as large as memory allows. A subtree then
   * sees places that lie beyond a valley and beyond a cut, but few pieces can be solved at once.
   */
  public HillClimber inLargePieces(long seed, Job its) {
    return new HillClimber(this, filter, true, seed, its);
  }

  private int largePieceSize() {
    return (int)
        Math.max(
            SearchTuning.SMALLEST_PIECE,
            Math.min(
                SearchTuning.LARGEST_THOROUGH_PIECE,
                SearchTuning.BYTES_A_THOROUGH_PIECE / bytesATip()));
  }

  private double bytesATip() {
    return PieceCutter.PARTIALS_A_TIP * (double) fit.engine().bytesOfPartials();
  }

  /** About how many large pieces the tree has. */
  public int largePieceCount() {
    return 1 + fit.tips().size() / largePieceSize();
  }

  /** About the most memory that one of them takes. */
  public double bytesOfLargePiece() {
    double bytes = (double) fit.engine().bytesOfPartials();
    int tips = Math.min(fit.tips().size(), 2 * largePieceSize());
    return Math.min(tips * bytesATip(), bytes * TreePartials.mostKept(bytes));
  }

  /** A tree that has the {@link Fusion likelier way} wherever these two disagree. */
  public Topology fuse(Topology tree, Topology other) {
    return new Fusion(tree, other, newCutter(fit.engine())).run(fit, pool, job);
  }

  /** Improves a tree, and reports so many units of progress. */
  public Topology improve(Topology tree, Moves moves, Job.Stage stage, long units) {
    return rounds(tree, true).run(filter.limit(moves), filter.worthVisiting(tree), stage, units);
  }

  /** Regrafts the subtrees near where a tree differs from a former one, as a stage of this name. */
  public Topology regraftWhereChanged(Topology tree, Topology former, String name) {
    BitSet near = new BitSet();
    Disagreement.between(tree, former).stream()
        .flatMapToInt(Disagreement::innerNodes)
        .forEach(node -> NearbyNodes.mark(tree, node, SearchTuning.REVISITED_RADIUS, near));
    return rounds(tree, true).run(Moves.REGRAFTS, near, job.stage(name, UNITS), UNITS);
  }

  /**
   * Adds all the query taxa to their tree, as a stage of this name.
   *
   * @param isBest whether the run has no better tree while this one grows
   */
  public Topology grow(QueryTaxa queries, String name, boolean isBest) {
    Job.Stage stage = job.stage(name, queries.waitingCount());
    Topology tree = rounds(queries.start, isBest).grow(queries, stage);
    stage.finish();
    return tree;
  }

  /**
   * Refuses a search that cannot fit in memory. Only the first call counts, since later the pool
   * holds much of it.
   */
  public void requireMemory() {
    if (!hasMemory) {
      SearchMemory.require(
          fit.tips().size(), fit.expectedBytesOfPartials(), fit.engine().scale().isSparse(), job);
    }
    hasMemory = true;
  }

  /** The models under which it climbs. */
  public ModelFit fit() {
    return fit;
  }

  /** Cuts for an engine, unlike any before. */
  public PieceCutter newCutter(Engine engine) {
    return new PieceCutter(engine, hasLargePieces ? largePieceSize() : 0, random.nextLong());
  }

  /** The room for partials that the rounds have used. */
  public PartialPool pool() {
    return pool;
  }

  private Rounds rounds(Topology start, boolean isBest) {
    Consumer<Topology> afterRound =
        tree -> {
          if (isBest) {
            job.offerTree(() -> tree.toTree(fit.problem().taxa()));
          }
        };
    double bytes = (double) fit.engine().bytesOfPartials();
    if (bytes > pooledBytes * SearchMemory.SLACK) {
      pool.clear(pooledBytes);
      pooledBytes = bytes;
    }
    return new Rounds(
        start, fit.engine(), fit.tips(), newCutter(fit.engine()), filter, pool, afterRound, job);
  }
}
