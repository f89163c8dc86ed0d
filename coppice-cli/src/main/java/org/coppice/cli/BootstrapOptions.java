package org.coppice.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.coppice.Coppice;
import org.coppice.Inference;
import org.coppice.SupportMeasure;
import org.coppice.data.InputException;
import org.coppice.data.Tree;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of the bootstrap and of the edges' labels, and the file of the replicates' trees. */
final class BootstrapOptions {
  @Option(
      names = "--bootstrap",
      paramLabel = "N",
      description = "Resample the sites N times, and build a tree from each resampling.")
  int replicates;

  @Option(
      names = "--support",
      paramLabel = "KIND",
      description =
          "The edges' labels, from 0 to 1: probability (the default for ml), bootstrap (the default"
              + " with --bootstrap) or transfer (the transfer bootstrap, for many taxa).")
  @Nullable SupportMeasure measure;

  @Option(
      names = "--bootstrap-trees",
      paramLabel = "FILE",
      description = "Write the trees of --bootstrap, one a line.")
  @Nullable Path treeFile;

  private Optional<Destination> trees = Optional.empty();

  /** Checks the file's place. Call it before the long work starts. */
  void open(Analysis analysis, boolean noSupport) throws IOException {
    if (treeFile != null && replicates == 0) {
      throw new InputException("--bootstrap-trees needs replicates. Add --bootstrap 100.");
    }
    if (treeFile == null
        && replicates > 0
        && (noSupport || measure == SupportMeasure.PROBABILITY)) {
      analysis.invocation.reporter.warning(
          "The labels will not come from the bootstrap, and its trees go nowhere. Add --bootstrap-trees FILE.");
    }
    trees = analysis.destination(treeFile);
  }

  void write(Inference result) throws IOException {
    if (trees.isPresent()) {
      trees
          .get()
          .write(
              out -> {
                for (Tree tree : result.bootstrapTrees()) {
                  out.append(Coppice.toNewick(tree)).append('\n');
                }
              });
    }
  }
}
