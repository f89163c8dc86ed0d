package org.coppice.cli;

import java.nio.file.Path;
import org.coppice.data.Tree;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of the likelihood search that {@code infer} and {@code forest} share. */
final class SearchOptions {
  @Option(
      names = "--constraint",
      paramLabel = "FILE",
      description =
          "For the likelihood search: keep every split of this Newick tree, which may have"
              + " polytomies and lack taxa.")
  @Nullable Path constraint;

  @Option(
      names = "--thorough",
      description =
          "For the likelihood search: go on from several starts, for a likelier tree. It takes a"
              + " few times as long.")
  boolean thorough;

  @Nullable Tree readConstraint(Invocation invocation) {
    return constraint == null ? null : invocation.readTree(constraint);
  }
}
