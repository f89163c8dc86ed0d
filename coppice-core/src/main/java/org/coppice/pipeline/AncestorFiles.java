package org.coppice.pipeline;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.coppice.alignment.Differences;
import org.coppice.ancestors.AncestralSequences;
import org.coppice.ancestors.NodeProbabilities;
import org.coppice.data.Alignment;
import org.coppice.data.Alphabet;
import org.coppice.data.Tree;
import org.coppice.data.internal.ReferenceRow;
import org.coppice.io.alignment.OutputSymbols;
import org.coppice.io.matrix.MatrixWriter;
import org.coppice.io.text.TaxonNames;
import org.coppice.job.Job;

/** Writes the ancestors. Sites are numbered as the input's columns, from 1. */
public final class AncestorFiles {
  /** Probabilities have five decimals, so they are counted in these parts of 1. */
  private static final int PARTS = 100_000;

  /** The table is computed in stretches of sites with about so many probabilities, 64 MB. */
  private static final int HELD_PROBABILITIES = 1 << 24;

  private final AncestorResult result;
  private final Tree tree;
  private final Alignment data;
  private final Alphabet alphabet;
  private final AncestralSequences sequences;

  /** For these ancestors. */
  public AncestorFiles(AncestorResult result) {
    this.result = result;
    tree = result.tree();
    data = result.data();
    alphabet = data.alphabet();
    sequences = result.sequences();
  }

  /** Writes FASTA that lines up with the input, so a column that was left out is unknown. */
  public void writeFasta(Appendable out) throws IOException {
    // The run has warned of any symbols that must change.
    OutputSymbols symbols = new OutputSymbols(alphabet, true, loss -> {});
    int[] columns = IntStream.range(0, data.siteCount()).map(data::column).toArray();
    byte[] padded = new byte[data.columnCount()];
    Arrays.fill(padded, (byte) alphabet.code(OutputSymbols.unknown(alphabet)));
    Alignment ancestors = sequences.alignment();
    for (int row = 0; row < ancestors.taxonCount(); row++) {
      byte[] codes = ancestors.row(row);
      for (int site = 0; site < codes.length; site++) {
        padded[columns[site]] = codes[site];
      }
      String name = ancestors.taxa().get(row);
      out.append('>').append(name).append('\n');
      symbols.writeRow(Alignment.builder(alphabet).add(name, padded).build(), 0, out);
    }
  }

  /**
   * Writes a row for each change on each edge, from the root down. The root of close genomes has no
   * parent, and its rows are its differences from the reference.
   */
  public void writeChanges(Appendable out) throws IOException {
    TaxonNames.requireNoneOf("\t\r\n", data.taxa(), "a table");
    out.append("node\tparent\tsite\tfrom\tto\n");
    if (result.states().areGenomes()) {
      ReferenceRow reference =
          Differences.held(data)
              .or(() -> Differences.held(sequences.alignment()))
              .orElseThrow()
              .reference();
      for (int site = 0; site < data.siteCount(); site++) {
        if (result.states().hasData(site) && sequences.code(0, site) != reference.state(site)) {
          writeChange(0, site, reference.state(site), out);
        }
      }
    }
    for (int node = 1; node < tree.nodeCount(); node++) {
      for (int site : sequences.changedSites(node)) {
        writeChange(node, site, sequences.code(tree.parent(node), site), out);
      }
    }
  }

  private void writeChange(int node, int site, int from, Appendable out) throws IOException {
    List<String> cells =
        List.of(
            MatrixWriter.spelt(sequences.name(node)),
            node == 0 ? "" : sequences.name(tree.parent(node)),
            Integer.toString(data.column(site) + 1),
            symbol(from),
            symbol(sequences.code(node, site)));
    out.append(String.join("\t", cells)).append('\n');
  }

  private String symbol(int code) {
    return MatrixWriter.spelt(alphabet.symbol(code));
  }

  /**
   * Writes a row for each site with data and each inner node. Close genomes have rows only where
   * the state is not certain.
   */
  public void writeProbabilities(Appendable out) throws IOException {
    List<String> symbols =
        IntStream.range(0, alphabet.stateCount()).mapToObj(this::symbol).toList();
    out.append("node\tsite\tstate");
    for (int state = 0; state < symbols.size(); state++) {
      out.append('\t').append(MatrixWriter.spelt("p_" + alphabet.symbol(state)));
    }
    out.append('\n');
    int[] open = result.states().openSites();
    int[] inner = result.innerNodes().toArray();
    boolean genomes = result.states().areGenomes();
    int stretch =
        genomes ? open.length : Math.max(1, HELD_PROBABILITIES / symbols.size() / inner.length);
    for (int from = 0; from < open.length; from += stretch) {
      int[] sites = Arrays.copyOfRange(open, from, Math.min(open.length, from + stretch));
      NodeProbabilities[] found = new NodeProbabilities[sites.length];
      result.states().compute(sites, Job.serial(), (one, place) -> found[place] = one);
      for (int place = 0; place < sites.length; place++) {
        int[] nodes = genomes ? found[place].doubtfulNodes() : inner;
        out.append(rows(sites[place], nodes, found[place], symbols));
      }
    }
  }

  private StringBuilder rows(int site, int[] nodes, NodeProbabilities found, List<String> symbols) {
    StringBuilder text = new StringBuilder();
    double[] probabilities = new double[symbols.size()];
    int column = data.column(site) + 1;
    for (int node : nodes) {
      found.copy(node, probabilities);
      int best = found.likeliest(node);
      if (result.states().areGenomes() && Math.round(PARTS * probabilities[best]) == PARTS) {
        continue;
      }
      text.append(sequences.name(node)).append('\t').append(column);
      text.append('\t').append(symbols.get(best));
      for (double probability : probabilities) {
        int parts = (int) Math.round(PARTS * probability);
        // A leading 1 keeps the decimals' leading zeros, and then gives way to the point.
        int point = text.append('\t').append(parts / PARTS).length();
        text.append(PARTS + parts % PARTS).setCharAt(point, '.');
      }
      text.append('\n');
    }
    return text;
  }
}
