package org.coppice.pipeline.batch;

import java.nio.file.Path;
import java.util.List;
import org.coppice.pipeline.Synopsis;

/** What became of one input of a batch. */
public sealed interface FileOutcome {
  Path input();

  /** Those of the reading, and then those of the analysis. */
  List<String> warnings();

  /**
   * An input that has its tree.
   *
   * @param sites 0 for a distance matrix
   * @param result without its Newick, which is in the file
   * @param wasDone whether an earlier run built it
   */
  record Finished(
      Path input,
      Path tree,
      int taxa,
      int sites,
      Synopsis result,
      List<String> notes,
      List<String> warnings,
      boolean wasDone)
      implements FileOutcome {}

  /**
   * An input that has none.
   *
   * @param message for the user
   */
  record Failed(Path input, Throwable cause, String message, List<String> warnings)
      implements FileOutcome {}
}
