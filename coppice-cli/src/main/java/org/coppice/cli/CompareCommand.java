package org.coppice.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.coppice.Coppice;
import org.coppice.TreeComparison;
import org.coppice.data.Forest;
import org.coppice.data.InputException;
import org.coppice.data.Tree;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "compare",
    description = {
      "Count the edges on which two trees, or a tree and a forest, differ.",
      "Writes a header and one tab-separated row. Roots and lengths play no part."
    },
    footer = {
      "  coppice compare true.nwk tree.nwk",
      "  coppice infer alignment.fasta --binary | coppice compare true.nwk -"
    })
final class CompareCommand implements Callable<Integer> {
  private static final String HEADER =
      "rf\tnormalised_rf\tmissed\tfalse\treference_edges\tedges\ttaxa\ttrees\n";

  @ParentCommand Main main;

  @Parameters(index = "0", paramLabel = "A", description = "The reference tree.")
  Path first;

  @Parameters(
      index = "1",
      paramLabel = "B",
      description = "The estimate: a tree or a forest. If A is a forest, B is the reference.")
  Path second;

  @Mixin OutputOptions common;

  @Override
  public Integer call() throws IOException {
    Invocation invocation = new Invocation(main.console, common.asCommon(), List.of(first, second));
    Destination output = invocation.destination(common.output);
    List<Tree> firstTrees = invocation.readTrees(first);
    List<Tree> secondTrees = invocation.readTrees(second);
    boolean swapped = firstTrees.size() > 1;
    if (swapped && secondTrees.size() > 1) {
      throw new InputException("Both files hold several trees. One must be a single tree.");
    }
    Tree reference = (swapped ? secondTrees : firstTrees).get(0);
    Forest estimate = forest(swapped ? firstTrees : secondTrees, swapped ? first : second);
    TreeComparison result = Coppice.compare(reference, estimate);
    String row =
        String.format(
            Locale.ROOT,
            "%d\t%.6f\t%d\t%d\t%d\t%d\t%d\t%d\n",
            result.robinsonFoulds(),
            result.normalisedRobinsonFoulds(),
            result.missedEdges(),
            result.falseEdges(),
            result.referenceEdges(),
            result.edges(),
            reference.taxa().size(),
            estimate.trees().size());
    output.write(out -> out.append(HEADER).append(row));
    return ExitCode.OK;
  }

  private static Forest forest(List<Tree> trees, Path file) {
    try {
      return Forest.of(trees);
    } catch (InputException sharedTaxon) {
      throw new InputException(
          "The %s trees of %s share taxa, so they are no forest. Compare one at a time."
              .formatted(trees.size(), file));
    }
  }
}
