package org.coppice.ancestors;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.coppice.alignment.Differences;
import org.coppice.data.Alignment;
import org.coppice.data.Alphabet;
import org.coppice.data.Tree;
import org.coppice.data.internal.DenseRows;
import org.coppice.data.internal.RowAccess;
import org.coppice.data.internal.Rows;
import org.coppice.data.internal.SparseRow;
import org.coppice.data.internal.SparseRows;
import org.coppice.job.Job;
import org.coppice.tree.Nodes;

/**
 * The likeliest state of every inner node at every site, and the changes that follow from those.
 * The ancestors of close genomes are held as differences, as the genomes are. Immutable.
 */
public final class AncestralSequences {
  private final Tree tree;
  private final SiteSource source;

  /** By node: a leaf's taxon, if it has data, and an inner node's row. */
  private final int[] rowOf;

  private final Alignment ancestors;

  /** Reconstructs the inner nodes, which have these names in the tree's order. */
  public AncestralSequences(Tree tree, List<String> names, MarginalStates states, Job job) {
    this.tree = tree;
    source = states.source;
    rowOf = Nodes.taxonNumbers(tree, source.alignment.taxa());
    for (int node = 0, row = 0; node < rowOf.length; node++) {
      rowOf[node] = tree.isLeaf(node) ? rowOf[node] : row++;
    }
    Rows rows =
        source.genomes.isPresent()
            ? differences(names.size(), source.genomes.get(), states, job)
            : wholeRows(names.size(), states, job);
    ancestors = (Alignment) RowAccess.methods().create(source.alignment.alphabet(), names, rows);
  }

  private Rows wholeRows(int count, MarginalStates states, Job job) {
    byte[][] rows = Stream.generate(source.usualCodes::clone).limit(count).toArray(byte[][]::new);
    states.compute(
        source.open,
        job,
        (found, place) -> {
          for (int node : found.doubtfulNodes()) {
            rows[rowOf[node]][source.open[place]] = (byte) found.likeliest(node);
          }
        });
    return new DenseRows(rows);
  }

  private Rows differences(int count, SparseRows genomes, MarginalStates states, Job job) {
    // Each is a row, then a site, then the eight bits of a code. Sorted, they spell the rows.
    long[][] bySite = new long[source.open.length][];
    states.compute(
        source.open,
        job,
        (found, place) -> {
          int site = source.open[place];
          bySite[place] =
              Arrays.stream(found.doubtfulNodes())
                  .filter(node -> found.likeliest(node) != source.usualCode(site))
                  .mapToLong(
                      node ->
                          ((long) rowOf[node] * genomes.siteCount() + site) << Byte.SIZE
                              | found.likeliest(node))
                  .toArray();
        });
    long[] cells = Arrays.stream(bySite).flatMapToLong(Arrays::stream).sorted().toArray();
    SparseRow.Builder builder = new SparseRow.Builder(genomes.reference());
    SparseRow empty = builder.of(source.usualCodes);
    SparseRow[] rows = new SparseRow[count];
    for (int row = 0, next = 0; row < count; row++) {
      long first = (long) row * genomes.siteCount();
      for (int run = 0; run <= empty.runCount(); run++) {
        long end = first + (run < empty.runCount() ? empty.runStart(run) : genomes.siteCount());
        for (; next < cells.length && cells[next] >> Byte.SIZE < end; next++) {
          builder.set((int) ((cells[next] >> Byte.SIZE) - first), (int) (cells[next] & 0xff));
        }
        if (run < empty.runCount()) {
          builder.fill(empty.runStart(run), empty.runEnd(run), empty.runCode(run));
        }
      }
      rows[row] = builder.build();
    }
    return new SparseRows(genomes.reference(), rows);
  }

  /** One row for each inner node, in the tree's order. A site with no data has none here either. */
  public Alignment alignment() {
    return ancestors;
  }

  /** A taxon's name, or an inner node's. */
  public String name(int node) {
    return tree.isLeaf(node) ? tree.label(node) : ancestors.taxa().get(rowOf[node]);
  }

  /** An inner node's likeliest state at a site, or a taxon's own code. */
  public int code(int node, int site) {
    return (tree.isLeaf(node) ? source.alignment : ancestors).code(rowOf[node], site);
  }

  /** The sites at which a node's code rules out its parent's state, in ascending order. */
  public int[] changedSites(int node) {
    if (rowOf[node] == Tree.NONE) {
      return new int[0];
    }
    int parent = tree.parent(node);
    Alphabet alphabet = ancestors.alphabet();
    IntStream candidates =
        source.genomes.isEmpty()
            ? Arrays.stream(source.open)
            : IntStream.concat(differing(node), differing(parent)).sorted().distinct();
    return candidates
        .filter(site -> code(node, site) != code(parent, site))
        .filter(
            site -> Arrays.binarySearch(alphabet.states(code(node, site)), code(parent, site)) < 0)
        .toArray();
  }

  private IntStream differing(int node) {
    SparseRow row =
        (tree.isLeaf(node) ? source.genomes : Differences.held(ancestors))
            .orElseThrow()
            .row(rowOf[node]);
    return IntStream.range(0, row.differenceCount()).map(row::site);
  }
}
