package org.coppice.cli;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.coppice.FileResult;
import org.coppice.RunOptions;
import org.coppice.data.InputException;
import org.coppice.io.GeneFolder;
import org.coppice.pipeline.batch.Batch;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.OptionSpec;

/** The steps around a run with {@code --output-dir}, as {@link Analysis} has them for one input. */
final class ManyFiles {
  private static final String ALONE = "To get it, run that input by itself.";

  /** The options that make sense only for one input, each with what to do. */
  static final Map<String, String> REFUSED =
      Map.of(
          "--output",
          "Leave it out: each tree goes to NAME.nwk in the folder.",
          "--summary",
          "Leave it out: summary.tsv in the folder has a row for each input.",
          "--constant-sites",
          "Run each input by itself, with its own counts.",
          "--report",
          ALONE,
          "--metadata",
          "Leave it out: it is for --report.",
          "--bootstrap-trees",
          ALONE,
          "--ancestors",
          ALONE,
          "--ancestors-as",
          ALONE,
          "--ancestor-probabilities",
          ALONE);

  final List<Path> inputs;
  final Path folder;
  final Invocation invocation;
  final RunOptions run;
  private final Console console;

  /**
   * Refuses what cannot serve many inputs.
   *
   * @param otherInputs the files that the command's own options name, where they are given
   */
  ManyFiles(
      Console console,
      AnalysisOptions options,
      List<Path> given,
      OutputDirOption output,
      PartitionOption partitions,
      Stream<@Nullable Path> otherInputs) {
    for (OptionSpec option : output.command.commandLine().getParseResult().matchedOptions()) {
      String remedy = REFUSED.get(option.longestName());
      if (remedy != null) {
        throw new InputException(
            option.longestName()
                + " is for one input, and does not go with --output-dir. "
                + remedy);
      }
    }
    this.console = console;
    inputs = given.isEmpty() ? List.of(partitions.inputOr(null)) : given;
    folder = requireNonNull(output.folder);
    if (inputs.stream().anyMatch(InputFiles::isStandardInput)) {
      throw new InputException(
          "Standard input has no name to give its tree. Name a file, or leave out --output-dir.");
    }
    List<Path> others = otherInputs.filter(Objects::nonNull).toList();
    Batch.protect(others, inputs, folder);
    invocation = new Invocation(console, options.common, others, partitions.file);
    run = options.runOptions(invocation).build();
  }

  /** Says how the run went, and returns its exit status. */
  int conclude(List<FileResult> results) {
    List<FileResult> failed = results.stream().filter(file -> file.failure().isPresent()).toList();
    long kept = results.stream().filter(FileResult::wasDone).count();
    Path table = folder.resolve("summary.tsv");
    invocation.reporter.note(
        "Files: %s. Built: %s. Kept from an earlier run: %s. Failed: %s. With warnings: %s. Summary: %s"
            .formatted(
                results.size(),
                results.size() - kept - failed.size(),
                kept,
                failed.size(),
                results.stream().filter(file -> !file.warnings().isEmpty()).count(),
                table));
    if (failed.isEmpty()) {
      return ExitCode.OK;
    }
    console.say(
        "Error: There is no tree for %s of the %s files: %s. The reasons are above, and in %s."
            .formatted(
                failed.size(),
                results.size(),
                GeneFolder.someNames(failed.stream().map(FileResult::input).toList()),
                table));
    boolean onlyBadInput =
        failed.stream().allMatch(file -> file.failure().orElseThrow() instanceof InputException);
    return onlyBadInput ? ExitCode.USAGE : ExitCode.SOFTWARE;
  }
}
