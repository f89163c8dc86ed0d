package org.coppice.cli;

import java.nio.file.Path;
import org.coppice.RunOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of every command that builds a tree or a forest. {@link Analysis} acts on them. */
final class AnalysisOptions {
  @Option(
      names = "--summary",
      paramLabel = "FILE.json",
      description = "Write the model, the result's figures and the warnings as JSON.")
  @Nullable Path summary;

  @Mixin ReportOption report;

  @Mixin MetadataOption metadata;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The seed of any random choice. Default: ${DEFAULT-VALUE}.")
  long seed = RunOptions.DEFAULT_SEED;

  @Mixin ConstantSites constantSites;

  @Mixin ScaleOptions scale;

  @Mixin CommonOptions common;

  RunOptions.Builder runOptions(Invocation invocation) {
    return scale.applyTo(invocation.runOptions()).seed(seed);
  }
}
