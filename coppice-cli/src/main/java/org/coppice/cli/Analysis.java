package org.coppice.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.coppice.RunOptions;
import org.coppice.cli.report.Findings;
import org.coppice.cli.report.MetadataView;
import org.coppice.data.Alignment;
import org.coppice.data.Dataset;
import org.jspecify.annotations.Nullable;

/**
 * The steps around the building of one input's tree or forest: reading, and writing the results.
 */
final class Analysis {
  final Invocation invocation;
  final RunOptions run;
  private final AnalysisOptions options;
  private final Path input;
  private final Destination output;
  private final Optional<Destination> summary;
  private final Console console;
  private Optional<MetadataView> table = Optional.empty();

  /**
   * Refuses any place for a result that cannot be written.
   *
   * @param otherInputs the files that the command's own options name, where they are given
   */
  Analysis(
      Console console,
      AnalysisOptions options,
      Path input,
      PartitionOption partitions,
      Stream<@Nullable Path> otherInputs)
      throws IOException {
    this.options = options;
    this.input = input;
    this.console = console;
    options.metadata.requireReport(options.report);
    Stream<@Nullable Path> named = Stream.concat(otherInputs, Stream.of(options.metadata.path));
    invocation =
        new Invocation(
            console,
            options.common,
            Stream.concat(Stream.of(input), named.filter(Objects::nonNull)).toList(),
            partitions.file);
    output = invocation.destination(options.common.output);
    summary = destination(options.summary);
    run = options.runOptions(invocation).listener(options.report.open(invocation)).build();
  }

  /** A checked place for a further result, if one is wanted. Ask before the long work starts. */
  Optional<Destination> destination(@Nullable Path path) throws IOException {
    return path == null ? Optional.empty() : Optional.of(invocation.destination(path));
  }

  Alignment readAlignment() {
    return withTable(options.constantSites.addTo(invocation.readAlignment(input)));
  }

  Dataset readDataset() {
    return withTable(options.constantSites.addTo(invocation.readDataset(input)));
  }

  /** Reads any table for the report, as soon as the taxa are known. */
  private <T extends Dataset> T withTable(T data) {
    table = options.metadata.read(data.taxa(), console, invocation.reporter);
    return data;
  }

  /** Writes the main result, and then says these lines about it. */
  void writeResult(Destination.Content result, Stream<String> notes) throws IOException {
    output.write(result);
    notes.forEach(invocation.reporter::note);
  }

  void writeSummary(String command, Dataset data, Summary.Fields fields) throws IOException {
    if (summary.isPresent()) {
      summary.get().write(new Summary(command, input, data, run, invocation.reporter, fields));
    }
  }

  /** Ask first, so that a run with no report loads none of its classes. */
  boolean wantsReport() {
    return options.report.isWanted();
  }

  /** Call this last, so that a failure here loses no other result. */
  void writeReport(Dataset data, Findings findings) throws IOException {
    options.report.write(findings, input, data, run, table);
  }
}
