package org.coppice;

import java.io.IOException;
import org.coppice.data.Alignment;
import org.coppice.job.Job;
import org.coppice.pipeline.AncestorFiles;
import org.coppice.pipeline.AncestorResult;

/**
 * The states of the inner nodes of {@link Inference#tree}, by marginal reconstruction under the
 * fitted model. A gap counts as missing data, so no gaps are inferred. Immutable.
 */
public final class AncestralStates {
  private final AncestorResult result;

  AncestralStates(AncestorResult result) {
    this.result = result;
  }

  /**
   * The likeliest state at each of the alignment's sites, with one row for each inner node, in the
   * tree's order and under its {@link #name}. A site with no data has none here either.
   */
  public Alignment sequences() {
    return result.sequences().alignment();
  }

  /** The name of a node of the tree, without its support. */
  public String name(int node) {
    return result.sequences().name(node);
  }

  /**
   * For each row of {@link #sequences}, the probability of each state at a site. They are computed
   * on each call. At a site with no data all are 0.
   */
  public double[][] probabilities(int site) {
    double[][] rows = new double[sequences().taxonCount()][sequences().alphabet().stateCount()];
    if (result.states().hasData(site)) {
      int[] nodes = result.innerNodes().toArray();
      result
          .states()
          .compute(
              new int[] {site},
              Job.serial(),
              (found, place) -> {
                for (int row = 0; row < rows.length; row++) {
                  found.copy(nodes[row], rows[row]);
                }
              });
    }
    return rows;
  }

  /** Whether the data are close genomes, for which the changes take far less room than FASTA. */
  public boolean areCloseGenomes() {
    return result.states().areGenomes();
  }

  /** Writes the sequences as FASTA, with an unknown state in each column that was left out. */
  public void writeFasta(Appendable out) throws IOException {
    new AncestorFiles(result).writeFasta(out);
  }

  /** Writes a tab-separated table of the changes on each edge. */
  public void writeChanges(Appendable out) throws IOException {
    new AncestorFiles(result).writeChanges(out);
  }

  /**
   * Writes a tab-separated table of the probabilities. For close genomes it omits what is certain.
   */
  public void writeProbabilities(Appendable out) throws IOException {
    new AncestorFiles(result).writeProbabilities(out);
  }
}
