package org.coppice.simulation;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.coppice.alignment.Differences;
import org.coppice.data.Alignment;
import org.coppice.data.Alphabet;
import org.coppice.data.InputException;
import org.coppice.data.Tree;
import org.coppice.data.internal.ReferenceRow;
import org.coppice.data.internal.SparseRow;
import org.coppice.data.internal.SparseRows;
import org.coppice.job.Memory;

/**
 * Sequences that evolve down a tree. Immutable: every walk gives the same ones.
 *
 * <p>An edge costs a copy of the row and O(log sites) steps for each substitution. A node's largest
 * child goes last and takes over its row, so at most log2(nodes) + 1 rows are held.
 */
public final class Evolution {
  /** Far past saturation. A tree with such lengths is in other units, and would take very long. */
  private static final double LONGEST_EDGE = 1000;

  private static final int CELLS_PER_BLOCK = 1 << 17;

  /** A larger alignment is held as differences, if no leaf is further than this from the root. */
  private static final long MANY_CELLS = 1 << 26;

  private static final double SHALLOW = 0.02;

  private final Tree tree;
  private final Substitutions substitutions;
  private final long seed;
  private final Fragments fragments;

  /** The sites laid end to end, each as wide as its rate: where each one ends. */
  private final double[] siteEnds;

  /** Lengths are expected substitutions at a site of rate 1. There is one rate for each site. */
  public Evolution(Tree tree, Substitutions substitutions, double[] siteRates, long seed) {
    this(tree, substitutions, siteRates, seed, Fragments.NONE);
  }

  /** The same, but some leaves keep only a part of their sequence. */
  public Evolution(
      Tree tree, Substitutions substitutions, double[] siteRates, long seed, Fragments fragments) {
    for (int node = 1; node < tree.nodeCount(); node++) {
      if (!(tree.length(node) >= 0 && tree.length(node) <= LONGEST_EDGE)) {
        throw new InputException(
            "Every edge needs a length from 0 to 1000 substitutions a site, and one has %s."
                    .formatted(Double.isNaN(tree.length(node)) ? "none" : tree.length(node))
                + " Set the lengths with --edges, or scale them with --height.");
      }
    }
    this.tree = tree;
    this.substitutions = substitutions;
    this.seed = seed;
    this.fragments = fragments;
    siteEnds = siteRates.clone();
    for (int site = 1; site < siteEnds.length; site++) {
      siteEnds[site] += siteEnds[site - 1];
    }
  }

  /** What the rows' codes mean. */
  public Alphabet alphabet() {
    return substitutions.alphabet;
  }

  /** All the rows, in the order of their names, which says nothing of the tree. */
  public Alignment alignment() {
    int taxa = tree.taxa().size();
    if (isLargeAndClose()) {
      Map<String, SparseRow> rows = new TreeMap<>();
      forEachDifference(rows::put);
      return Differences.alignment(
          alphabet(),
          List.copyOf(rows.keySet()),
          new SparseRows(root(), rows.values().toArray(new SparseRow[0])));
    }
    Memory.require(
        2.0 * taxa * siteEnds.length,
        String.format(Locale.ROOT, "An alignment of %,d taxa", taxa),
        "Or write it to a file unsorted, which takes little memory.");
    Map<String, byte[]> rows = new TreeMap<>();
    forEachRow((taxon, row) -> rows.put(taxon, row.clone()));
    return alignmentOf(rows);
  }

  private boolean isLargeAndClose() {
    double[] depth = new double[tree.nodeCount()];
    for (int node = 1; node < depth.length; node++) {
      depth[node] = depth[tree.parent(node)] + tree.length(node);
    }
    return (long) tree.taxa().size() * siteEnds.length > MANY_CELLS
        && Differences.canHold(alphabet(), siteEnds.length)
        && Arrays.stream(depth).max().orElseThrow() <= SHALLOW;
  }

  /** The sequence at the root. */
  public ReferenceRow root() {
    return Differences.reference(alphabet(), rootRow(newRandom()));
  }

  private SplittableRandom newRandom() {
    return new SplittableRandom(seed).split();
  }

  private byte[] rootRow(SplittableRandom random) {
    byte[] row = new byte[siteEnds.length];
    for (int site = 0; site < row.length; site++) {
      row[site] = (byte) substitutions.rootState(site, random);
    }
    return row;
  }

  /**
   * Hands over the rows of {@link #forEachRow} as differences from the {@link #root}. An edge then
   * costs by its end's differences, and not by the sites.
   */
  public void forEachDifference(BiConsumer<String, SparseRow> receiver) {
    SplittableRandom random = newRandom();
    double[][] scratch = new double[alphabet().stateCount()][alphabet().stateCount()];
    byte[] working = rootRow(random);
    ReferenceRow root = Differences.reference(alphabet(), working.clone());
    SparseRow.Builder builder = new SparseRow.Builder(root);
    SparseRow[] rows = new SparseRow[Integer.SIZE];
    rows[0] = builder.build();
    int gap = alphabet().code("-");
    walk(
        visit -> {
          SparseRow above = rows[visit.parentRow];
          IntStream.Builder touched = IntStream.builder();
          for (int i = 0; i < above.differenceCount(); i++) {
            working[above.site(i)] = (byte) above.code(i);
            touched.add(above.site(i));
          }
          mutate(working, visit.node, scratch, random, touched);
          int[] sites = touched.build().toArray();
          Arrays.sort(sites);
          for (int site : sites) {
            if (site >= builder.end()) {
              builder.set(site, working[site]);
              working[site] = (byte) root.state(site);
            }
          }
          rows[visit.row] = builder.build();
          if (tree.isLeaf(visit.node)) {
            Fragments.Stretch kept = fragments.kept(visit.node, working.length);
            receiver.accept(
                tree.label(visit.node), kept.cut(rows[visit.row], working.length, gap, builder));
          }
        });
  }

  /** Hands over the rows as they are made, a few at a time. */
  public void forEachBlock(Consumer<Alignment> receiver) {
    int rowsPerBlock = Math.max(1, CELLS_PER_BLOCK / siteEnds.length);
    Map<String, byte[]> rows = new LinkedHashMap<>();
    forEachRow(
        (taxon, row) -> {
          if (rows.size() == rowsPerBlock) {
            receiver.accept(alignmentOf(rows));
            rows.clear();
          }
          rows.put(taxon, row.clone());
        });
    receiver.accept(alignmentOf(rows));
  }

  private Alignment alignmentOf(Map<String, byte[]> rows) {
    Alignment.Builder builder = Alignment.builder(alphabet());
    rows.forEach(builder::add);
    return builder.build();
  }

  /** Hands over each taxon's codes as they are made. The array is then used again. */
  public void forEachRow(BiConsumer<String, byte[]> receiver) {
    SplittableRandom random = newRandom();
    int states = alphabet().stateCount();
    double[][] scratch = new double[states][states];
    byte[][] rows = new byte[Integer.SIZE][];
    rows[0] = rootRow(random);
    int gap = alphabet().code("-");
    walk(
        visit -> {
          if (rows[visit.row] == null) {
            rows[visit.row] = new byte[siteEnds.length];
          }
          byte[] row = rows[visit.row];
          if (visit.row != visit.parentRow) {
            System.arraycopy(rows[visit.parentRow], 0, row, 0, row.length);
          }
          mutate(row, visit.node, scratch, random, site -> {});
          if (tree.isLeaf(visit.node)) {
            // No other node starts from a leaf's row, so it can be cut in place.
            fragments.kept(visit.node, row.length).cut(row, gap);
            receiver.accept(tree.label(visit.node), row);
          }
        });
  }

  private void walk(Consumer<Visit> visitor) {
    Deque<Visit> waiting = new ArrayDeque<>();
    waiting.push(new Visit(0, 0, 0));
    while (!waiting.isEmpty()) {
      Visit visit = waiting.pop();
      visitor.accept(visit);
      if (!tree.isLeaf(visit.node)) {
        pushChildren(visit, waiting);
      }
    }
  }

  private void pushChildren(Visit visit, Deque<Visit> waiting) {
    int first = tree.firstChild(visit.node);
    int largest = first;
    for (int child = first; child != Tree.NONE; child = tree.nextSibling(child)) {
      if (tree.cladeEnd(child) - child > tree.cladeEnd(largest) - largest) {
        largest = child;
      }
    }
    waiting.push(new Visit(largest, visit.row, visit.row));
    for (int child = first; child != Tree.NONE; child = tree.nextSibling(child)) {
      if (child != largest) {
        waiting.push(new Visit(child, visit.row, visit.row + 1));
      }
    }
  }

  /** The jumps of all sites together are one Poisson process along {@link #siteEnds}. */
  private void mutate(
      byte[] row, int node, double[][] scratch, SplittableRandom random, IntConsumer touched) {
    if (node == 0) {
      return;
    }
    double[][][] jumps = substitutions.jumpsOnEdge(scratch, random);
    // A length of -0 would put the first jump at minus infinity.
    double density = Math.abs(tree.length(node)) * substitutions.pace;
    double end = siteEnds[row.length - 1];
    int site = 0;
    for (double at = Draws.exponential(random) / density;
        at < end;
        at += Draws.exponential(random) / density) {
      if (at >= siteEnds[site]) {
        int found = Arrays.binarySearch(siteEnds, site, row.length, at);
        site = found < 0 ? ~found : found;
        while (at >= siteEnds[site]) {
          site++;
        }
      }
      row[site] = (byte) Draws.index(jumps[substitutions.matrixOf(site)][row[site] & 0xff], random);
      touched.accept(site);
    }
  }

  private record Visit(int node, int parentRow, int row) {}
}
