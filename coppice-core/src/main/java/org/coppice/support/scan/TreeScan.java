package org.coppice.support.scan;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.coppice.job.Job;
import org.coppice.job.Readers;
import org.coppice.likelihood.Engine;
import org.coppice.likelihood.PartialPool;
import org.coppice.likelihood.Tip;
import org.coppice.search.LiveFit;
import org.coppice.search.decomposition.BoundaryPartials;
import org.coppice.search.decomposition.Decomposition;
import org.coppice.search.decomposition.Decomposition.Piece;
import org.coppice.search.decomposition.PieceCutter;
import org.coppice.support.scan.LocalLikelihoods.Place;
import org.coppice.support.scan.LocalLikelihoods.PlacementScores;
import org.coppice.support.scan.LocalLikelihoods.QuartetTest;
import org.coppice.tree.Topology;
import org.coppice.tuning.TunedValues;
import org.jspecify.annotations.Nullable;

/**
 * Gathers the {@link LocalLikelihoods} for a whole tree, piece by piece. What a cut was in the way
 * of is looked at again under other cuts.
 */
public final class TreeScan {
  private final Topology tree;
  private final Topology.Walk walk;
  private final List<? extends Tip> sequences;
  private final Engine engine;
  private final PartialPool pool;
  private final SiteBlocks blocks;
  private final Job job;

  /** By the lower node of the edge. */
  private final @Nullable QuartetTest[] tests;

  /** Two for each edge, since either side can move. */
  private final @Nullable PlacementScores[] rogues;

  private TreeScan(
      Topology tree, List<? extends Tip> sequences, LiveFit fit, SiteBlocks blocks, Job job) {
    this.tree = tree;
    this.walk = tree.walkFrom(0);
    this.sequences = sequences;
    this.engine = fit.engine();
    this.pool = fit.pool();
    this.blocks = blocks;
    this.job = job;
    tests = new QuartetTest[tree.nodeCount()];
    rogues = new PlacementScores[2 * tree.nodeCount()];
  }

  /** Adds the readers of what a scan sends to other machines. */
  public static void register(Readers readers) {
    readers.add(PieceScan.Request.class, PieceScan.Request::read);
  }

  /** Scans a search's tree with a twin beside each of these taxa, which stands for its copies. */
  public static LocalLikelihoods of(LiveFit fit, int[] repeated, SiteBlocks blocks, Job job) {
    Topology twinned = fit.topology().copyWithRoom(repeated.length);
    List<Tip> tips = new ArrayList<>(fit.tips());
    double zero = fit.engine().scale().minLength();
    for (int i = 0; i < repeated.length; i++) {
      int taxon = repeated[i];
      int inner = twinned.neighbour(taxon, 0);
      int attachment = twinned.nodeCount() - repeated.length + i;
      double length = twinned.length(taxon, inner);
      twinned.disconnect(taxon, inner);
      twinned.connect(inner, attachment, length);
      twinned.connect(taxon, attachment, zero);
      twinned.connect(tips.size(), attachment, zero);
      tips.add(tips.get(taxon));
    }
    return new TreeScan(twinned, tips, fit, blocks, job).run(fit.newCutter());
  }

  private LocalLikelihoods run(PieceCutter cutter) {
    Job.Stage stage = job.stage("Weighing the edges", tree.tipCount() * 11L / 10);
    if (tree.tipCount() >= 4) {
      BitSet inner = new BitSet();
      inner.set(tree.tipCount(), tree.nodeCount());
      BitSet wanted = round(cutter.cut(tree, new BitSet()), inner, stage);
      BitSet unweighed = new BitSet();
      for (int node = tree.tipCount(); node < tree.nodeCount(); node++) {
        if (tests[node] == null && !tree.isTip(walk.parent(node))) {
          wanted.set(node);
          unweighed.set(node);
          unweighed.set(walk.parent(node));
        }
      }
      if (!wanted.isEmpty()) {
        round(cutter.cut(tree, unweighed), wanted, stage);
      }
    }
    stage.finish();
    return new LocalLikelihoods(tree, engine.scale().oneChange(), present(tests), present(rogues));
  }

  private static <T> List<T> present(@Nullable T[] values) {
    List<T> present = new ArrayList<>();
    for (T value : values) {
      if (value != null) {
        present.add(value);
      }
    }
    return present;
  }

  private BitSet round(Decomposition decomposition, BitSet wanted, Job.Stage stage) {
    List<Piece> pieces = decomposition.pieces();
    List<BitSet> local = pieces.stream().map(piece -> piece.innerAmong(wanted)).toList();
    List<PieceScan.Result> results =
        job.step(
            "edge-tests",
            out -> {
              decomposition.describe(out);
              out.writeBits(wanted);
              engine.describe(out);
              blocks.write(out);
              out.writeLong(TunedValues.fingerprint());
            },
            ScanCodec.RESULT,
            pieces.size(),
            (missing, done) -> {
              BoundaryPartials boundaries =
                  new BoundaryPartials(decomposition, sequences, engine, pool, job);
              job.run(
                  missing,
                  PieceCutter.fillsThreads(engine, job),
                  i -> new PieceScan.Request(boundaries.likelihood(i), local.get(i), blocks),
                  (result, i) -> {
                    done.accept(result, i);
                    stage.advance(local.get(i).cardinality());
                  });
            });
    BitSet atCut = new BitSet();
    for (int i = 0; i < pieces.size(); i++) {
      int[] nodes = pieces.get(i).nodes;
      results.get(i).tests().forEach(test -> keep(test, nodes));
      results.get(i).rogues().forEach(rogue -> keep(rogue, nodes));
      results.get(i).atCut().stream().forEach(node -> atCut.set(nodes[node]));
    }
    return atCut;
  }

  private void keep(QuartetTest test, int[] nodes) {
    int a = nodes[test.a()];
    int b = nodes[test.b()];
    tests[walk.lowerEnd(a, b)] = new QuartetTest(a, b, test.topologies(), test.divided());
  }

  /** Of two looks at one subtree, the one that saw more is kept. */
  private void keep(PlacementScores rogue, int[] nodes) {
    int subtree = nodes[rogue.subtree()];
    int attachment = nodes[rogue.attachment()];
    int index = walk.parent(attachment) == subtree ? 2 * attachment + 1 : 2 * subtree;
    PlacementScores earlier = rogues[index];
    if (earlier == null || earlier.places().size() < rogue.places().size()) {
      List<Place> places = new ArrayList<>(rogue.places().size());
      for (Place at : rogue.places()) {
        places.add(
            new Place(nodes[at.near()], nodes[at.far()], at.behind(), at.score(), at.width()));
      }
      rogues[index] = new PlacementScores(subtree, attachment, places);
    }
  }
}
