package org.coppice.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.coppice.ancestors.AncestralSequences;
import org.coppice.ancestors.MarginalStates;
import org.coppice.data.Alignment;
import org.coppice.data.Dataset;
import org.coppice.data.InputException;
import org.coppice.data.Tree;
import org.coppice.io.alignment.OutputSymbols;
import org.coppice.job.Job;

/**
 * The ancestors on a finished tree.
 *
 * @param tree with its inner nodes named
 * @param data the rows that they come from, which lack the empty ones
 */
public record AncestorResult(
    Tree tree, Alignment data, MarginalStates states, AncestralSequences sequences) {
  static void requireFit(Dataset data, Algorithm method, Job job) {
    if (!(data instanceof Alignment alignment) || data.taxonCount() < 2) {
      throw new InputException("--ancestors needs an alignment of two sequences or more.");
    }
    if (method != Algorithm.ML) {
      throw new InputException(
          "--ancestors applies only to --method ml. Give another method's tree to --fixed-tree.");
    }
    // An ancestor has no sets of states, so FASTA's lack of them loses nothing.
    new OutputSymbols(
        alignment.alphabet(), true, loss -> job.warn("In the ancestors' FASTA: " + loss));
  }

  /** For the tree as it is written, with its root, its polytomies and all the taxa. */
  static AncestorResult of(Tree tree, Alignment data, Estimate.Details fit, Job job) {
    String prefix = freePrefix(tree.taxa());
    String[] byNode = new String[tree.nodeCount()];
    List<String> names = new ArrayList<>();
    for (int node = 0; node < byNode.length; node++) {
      if (!tree.isLeaf(node)) {
        byNode[node] = prefix + (names.size() + 1);
        names.add(byNode[node]);
      }
    }
    MarginalStates states = new MarginalStates(tree, data, fit.models(), fit.scale().minLength());
    return new AncestorResult(
        tree.withNodeNames(node -> byNode[node]),
        data,
        states,
        new AncestralSequences(tree, names, states, job));
  }

  /** Node1 and so on, unless a taxon has such a name. Some programs take no account of case. */
  private static String freePrefix(List<String> taxa) {
    Set<String> taken =
        taxa.stream()
            .filter(taxon -> taxon.matches("(?i)(Inner)*Node\\d+"))
            .map(taxon -> taxon.replaceAll("\\d", "").toLowerCase(Locale.ROOT))
            .collect(Collectors.toSet());
    String prefix = "Node";
    while (taken.contains(prefix.toLowerCase(Locale.ROOT))) {
      prefix = "Inner" + prefix;
    }
    return prefix;
  }

  /** The tree's inner nodes, in order. */
  public IntStream innerNodes() {
    return IntStream.range(0, tree.nodeCount()).filter(node -> !tree.isLeaf(node));
  }
}
