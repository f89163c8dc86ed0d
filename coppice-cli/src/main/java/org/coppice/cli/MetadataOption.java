package org.coppice.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.coppice.Coppice;
import org.coppice.Metadata;
import org.coppice.ReadOptions;
import org.coppice.cli.report.MetadataView;
import org.coppice.data.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option for a table that the report shows beside the tree. */
final class MetadataOption {
  @Option(
      names = "--metadata",
      paramLabel = "FILE",
      description =
          "For --report: a CSV or TSV table with a row for each taxon. The page colours, labels and"
              + " filters the tree by its columns.")
  @Nullable Path path;

  void requireReport(ReportOption report) {
    if (path != null && report.path == null) {
      throw new InputException(
          "--metadata is only shown in the report. Add --report FILE.html, or leave it out.");
    }
  }

  /** Call this before the long work starts, so that a bad table costs no time. */
  Optional<MetadataView> read(List<String> taxa, Console console, Reporter reporter) {
    if (path == null) {
      return Optional.empty();
    }
    String name = InputFiles.name(path);
    ReadOptions options = ReadOptions.builder().listener(reporter).build();
    Metadata table =
        InputFiles.isStandardInput(path)
            ? Coppice.readMetadata(console.in, name, taxa, options)
            : Coppice.readMetadata(path, taxa, options);
    MetadataView view = new MetadataView(name, table, taxa);
    view.warnings().forEach(reporter::warning);
    return Optional.of(view);
  }
}
