package org.coppice.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.coppice.RunOptions;
import org.coppice.cli.report.Findings;
import org.coppice.cli.report.MetadataView;
import org.coppice.cli.report.Page;
import org.coppice.cli.report.Run;
import org.coppice.cli.report.StageTimes;
import org.coppice.data.Dataset;
import org.coppice.progress.Listener;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The option for a report. Only a run that has it loads the page and its libraries. */
final class ReportOption {
  @Spec(Spec.Target.MIXEE)
  CommandSpec command;

  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "Also write a page to look at in a browser. It is one file, and works offline.")
  @Nullable Path path;

  private record Opened(Destination destination, Reporter reporter, StageTimes times) {}

  private @Nullable Opened opened;

  /** Refuses a place that cannot be written, and returns the listener that the run must use. */
  Listener open(Invocation invocation) throws IOException {
    Reporter reporter = invocation.reporter;
    if (path == null) {
      return reporter;
    }
    opened = new Opened(invocation.destination(path), reporter, new StageTimes(reporter));
    return opened.times();
  }

  boolean isWanted() {
    return opened != null;
  }

  /** Call this last, so that a failure here loses no other result. */
  void write(Findings findings, Path input, Dataset data, RunOptions options) throws IOException {
    write(findings, input, data, options, Optional.empty());
  }

  /** The same, with any table of the user's. */
  void write(
      Findings findings, Path input, Dataset data, RunOptions options, Optional<MetadataView> table)
      throws IOException {
    if (opened == null) {
      throw new IllegalStateException("No report was opened.");
    }
    List<String> arguments = command.root().commandLine().getParseResult().originalArgs();
    Map<String, String> given = new HashMap<>();
    for (OptionSpec option : command.commandLine().getParseResult().matchedOptions()) {
      Object value = option.getValue();
      given.put(
          option.longestName(),
          value instanceof List<?>
              ? String.join(", ", option.stringValues())
              : String.valueOf(value));
    }
    Run run =
        new Run(
            arguments,
            given,
            Version.number(),
            InputFiles.name(input),
            data,
            options,
            opened.reporter().warnings(),
            opened.times().seconds());
    opened.destination().write(new Page(findings, run, table)::writeTo);
  }
}
