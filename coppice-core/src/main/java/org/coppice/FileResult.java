package org.coppice;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.coppice.pipeline.batch.FileOutcome;

/** What {@link Coppice#inferAll} or {@link Coppice#forestAll} made of one input. Immutable. */
public final class FileResult {
  private final FileOutcome outcome;

  FileResult(FileOutcome outcome) {
    this.outcome = outcome;
  }

  /** The file that was read. */
  public Path input() {
    return outcome.input();
  }

  /** The Newick file of its tree or forest; empty if it has a {@link #failure}. */
  public Optional<Path> output() {
    return outcome instanceof FileOutcome.Finished done
        ? Optional.of(done.tree())
        : Optional.empty();
  }

  /** Whether an earlier run had built it from the same data and options, so that it was kept. */
  public boolean wasDone() {
    return outcome instanceof FileOutcome.Finished done && done.wasDone();
  }

  /** Its warnings, also where an earlier run built it. */
  public List<String> warnings() {
    return outcome.warnings();
  }

  /**
   * What a run of its own would have thrown, such as an {@link org.coppice.data.InputException}, or
   * why its tree could not be written.
   */
  public Optional<Throwable> failure() {
    return outcome instanceof FileOutcome.Failed failed
        ? Optional.of(failed.cause())
        : Optional.empty();
  }
}
