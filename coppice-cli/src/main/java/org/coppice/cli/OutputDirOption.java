package org.coppice.cli;

import java.nio.file.Path;
import java.util.List;
import org.coppice.data.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The option that makes each of a command's inputs an analysis of its own. */
final class OutputDirOption {
  @Spec(Spec.Target.MIXEE)
  CommandSpec command;

  @Option(
      names = "--output-dir",
      paramLabel = "DIR",
      description =
          "Analyse each input on its own, side by side, and write NAME.nwk for each and summary.tsv"
              + " here. An input may be a folder of files. The same command then resumes.")
  @Nullable Path folder;

  /** The input of a run that has no such folder, if one is given. */
  static @Nullable Path only(List<Path> inputs) {
    if (inputs.size() > 1) {
      throw new InputException(
          "There is more than one input: '%s' and '%s'. For a tree of each, add --output-dir DIR. To join genes into one tree, give their folder to -p."
              .formatted(inputs.get(0), inputs.get(1)));
    }
    return inputs.isEmpty() ? null : inputs.get(0);
  }
}
