package org.coppice.search.decomposition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import org.coppice.job.Encoder;
import org.coppice.job.Job;
import org.coppice.likelihood.Engine;
import org.coppice.likelihood.PartialPool;
import org.coppice.likelihood.Tip;
import org.coppice.search.decomposition.Decomposition.Piece;
import org.coppice.search.decomposition.PieceProblem.Solution;
import org.coppice.search.moves.MoveFilter;
import org.coppice.search.moves.Moves;
import org.coppice.tree.Topology;
import org.coppice.tuning.SearchTuning;
import org.coppice.tuning.TunedValues;

/**
 * Improves a whole tree under one engine: cut it into pieces, solve them all at once, join them.
 *
 * <p>Each round has new cuts, and looks only at the nodes that are still unsettled.
 */
final class Rounds {

  private final Engine engine;
  private final List<? extends Tip> sequences;
  private final PieceCutter cutter;
  private final MoveFilter filter;
  private final Job job;
  private final PartialPool pool;
  private final Consumer<Topology> afterRound;
  private Topology tree;
  private BitSet unsettled = new BitSet();

  Rounds(
      Topology start,
      Engine engine,
      List<? extends Tip> sequences,
      PieceCutter cutter,
      MoveFilter filter,
      PartialPool pool,
      Consumer<Topology> afterRound,
      Job job) {
    this.tree = start;
    this.engine = engine;
    this.sequences = sequences;
    this.cutter = cutter;
    this.filter = filter;
    this.job = job;
    this.pool = pool;
    this.afterRound = afterRound;
  }

  /** Runs rounds from these nodes on until the tree has settled, and reports units of progress. */
  Topology run(Moves moves, BitSet toVisit, Job.Stage stage, long units) {
    unsettled.or(toVisit);
    long left = units;
    for (int round = 0; round < moves.maxRounds && (round == 0 || !unsettled.isEmpty()); round++) {
      // The first round looks at everything, and each later one at much less.
      long share = left * 3 / 5;
      left -= share;
      int moved = round(cut(), moves, stage, share);
      if (round > 0 && moved <= tree.tipCount() / SearchTuning.TAXA_A_MOVE_WHEN_SETTLED) {
        break;
      }
    }
    stage.advance(left);
    return tree;
  }

  /** Adds all the query taxa, and reports a unit of progress for each. */
  Topology grow(QueryTaxa queries, Job.Stage stage) {
    while (queries.waitingCount() > 0) {
      int waiting = queries.waitingCount();
      Decomposition decomposition = cut();
      queries.admitTo(decomposition);
      round(decomposition, Moves.INTERCHANGES, stage, (long) waiting - queries.waitingCount());
    }
    return tree;
  }

  private Decomposition cut() {
    return cutter.cut(tree, new BitSet());
  }

  private int round(Decomposition decomposition, Moves moves, Job.Stage stage, long units) {
    List<Piece> pieces = decomposition.pieces();
    List<Solution> solutions = new Round(decomposition, moves, stage, units).solve();
    tree = decomposition.join(solutions.stream().map(Solution::tree).toList());
    unsettled = new BitSet();
    for (int i = 0; i < pieces.size(); i++) {
      int[] nodes = pieces.get(i).nodes;
      solutions.get(i).unsettled().stream().forEach(local -> unsettled.set(nodes[local]));
    }
    unsettled.clear(0, tree.tipCount());
    afterRound.accept(tree);
    return solutions.stream().mapToInt(Solution::moveCount).sum();
  }

  /** The solving of one decomposition's pieces, as a step of the run. */
  private final class Round {
    private final Decomposition decomposition;
    private final Moves moves;
    private final Job.Stage stage;
    private final List<BitSet> toVisit;
    private final int[] work;
    private final double unitsAVisit;

    Round(Decomposition decomposition, Moves moves, Job.Stage stage, long units) {
      this.decomposition = decomposition;
      this.moves = moves;
      this.stage = stage;
      List<Piece> pieces = decomposition.pieces();
      toVisit = pieces.stream().map(piece -> piece.innerAmong(unsettled)).toList();
      work = new int[pieces.size()];
      Arrays.setAll(work, i -> toVisit.get(i).cardinality() + pieces.get(i).anchors.length);
      unitsAVisit = units / Math.max(1.0, Arrays.stream(work).sum());
    }

    List<Solution> solve() {
      return job.step("pieces", this::describe, Solution.CODEC, work.length, this::solve);
    }

    private void describe(Encoder out) {
      decomposition.describe(out);
      out.writeBits(unsettled);
      out.writeString(moves.name());
      engine.describe(out);
      out.writeLong(TunedValues.fingerprint());
    }

    private void solve(int[] missing, ObjIntConsumer<Solution> done) {
      List<Piece> pieces = decomposition.pieces();
      List<Integer> busy = new ArrayList<>();
      for (int i : missing) {
        // Two tips have no inner node to visit, and still a length to fit.
        if (work[i] > 0 || pieces.get(i).tree.tipCount() == 2) {
          busy.add(i);
        } else {
          done.accept(new Solution(pieces.get(i).tree, new BitSet(), 0), i);
        }
      }
      // The largest go first, so that no thread is left alone with one at the end.
      busy.sort(Comparator.comparingInt(i -> -work[i]));
      BoundaryPartials boundaries =
          new BoundaryPartials(decomposition, sequences, engine, pool, job);
      MoveFilter current = filter.on(tree);
      job.run(
          busy.stream().mapToInt(Integer::intValue).toArray(),
          PieceCutter.fillsThreads(engine, job),
          i ->
              new PieceProblem(
                  boundaries.likelihood(i),
                  pieces.get(i).anchors,
                  toVisit.get(i),
                  moves,
                  current.within(pieces.get(i).tree, pieces.get(i).nodes)),
          (solution, i) -> {
            done.accept(solution, i);
            stage.advance((long) (unitsAVisit * work[i]));
          });
    }
  }
}
