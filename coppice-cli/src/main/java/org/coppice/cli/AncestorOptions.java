package org.coppice.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.coppice.AncestralStates;
import org.coppice.Inference;
import org.coppice.data.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of the ancestors, and their files. */
final class AncestorOptions {
  /** What the file of the ancestors holds. */
  enum Form {
    SEQUENCES,
    CHANGES
  }

  @Option(
      names = "--ancestors",
      paramLabel = "FILE",
      description =
          "For ml: name the inner nodes, and write their likeliest sequences as FASTA. For close"
              + " genomes, write a table of the changes on each edge.")
  @Nullable Path file;

  @Option(
      names = "--ancestors-as",
      paramLabel = "FORM",
      description = "Have --ancestors write sequences, or changes, whatever the data.")
  @Nullable Form form;

  @Option(
      names = "--ancestor-probabilities",
      paramLabel = "FILE",
      description =
          "For ml: name the inner nodes, and write a table of their states' probabilities.")
  @Nullable Path probabilityFile;

  private Optional<Destination> ancestors = Optional.empty();
  private Optional<Destination> probabilities = Optional.empty();

  boolean areWanted() {
    return file != null || probabilityFile != null || form != null;
  }

  /** Checks the files' places. Call it before the long work starts. */
  void open(Analysis analysis) throws IOException {
    if (form != null && file == null) {
      throw new InputException("--ancestors-as needs a file. Add --ancestors FILE.");
    }
    ancestors = analysis.destination(file);
    probabilities = analysis.destination(probabilityFile);
  }

  void write(Inference result, Reporter reporter) throws IOException {
    if (!areWanted()) {
      return;
    }
    AncestralStates states = result.ancestors().orElseThrow();
    if (ancestors.isPresent()) {
      boolean asChanges = form == null ? states.areCloseGenomes() : form == Form.CHANGES;
      ancestors.get().write(asChanges ? states::writeChanges : states::writeFasta);
      if (asChanges && form == null) {
        reporter.note(
            "These are close genomes, so %s has the changes on each edge. For FASTA, add --ancestors-as sequences."
                .formatted(file));
      }
    }
    if (probabilities.isPresent()) {
      probabilities.get().write(states::writeProbabilities);
    }
  }
}
