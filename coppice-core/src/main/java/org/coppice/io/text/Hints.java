package org.coppice.io.text;

import java.nio.file.Path;
import java.util.List;
import org.coppice.data.Alphabet;
import org.coppice.data.FileFormat;
import org.coppice.progress.Listener;
import org.jspecify.annotations.Nullable;

/**
 * What the user has settled about an input. Whatever is null is detected.
 *
 * @param dataset which of a file's alignments or matrices to read, from 1
 * @param dotsRepeat whether a dot repeats the first row's symbol, rather than being a gap
 * @param missing further symbols or cells that stand for missing data
 * @param transpose whether a table has its taxa in columns
 * @param similarities whether a matrix holds similarities
 * @param partitionFile the partitions of an alignment, or a folder of genes, or null for none
 * @param reference the genome that the positions of a VCF, MAPLE or BED file count in, or null
 * @param mask the columns to leave out, as BED, or null for none
 */
public record Hints(
    @Nullable FileFormat format,
    Alphabet.@Nullable Kind alphabet,
    @Nullable Integer dataset,
    @Nullable Boolean dotsRepeat,
    List<String> missing,
    Answer transpose,
    Answer similarities,
    @Nullable Path partitionFile,
    @Nullable Path reference,
    @Nullable Path mask,
    Listener listener) {
  /** What the user says to a question that is otherwise left to detection. */
  public enum Answer {
    YES,
    NO,
    UNSTATED;

    public static Answer of(boolean yes) {
      return yes ? YES : NO;
    }
  }

  /** Detects everything, and reports nothing. */
  public static final Hints NONE = new Hints(null, null, null, null, Listener.SILENT);

  /** Says nothing of missing data, the table's direction, similarities or partitions. */
  public Hints(
      @Nullable FileFormat format,
      Alphabet.@Nullable Kind alphabet,
      @Nullable Integer dataset,
      @Nullable Boolean dotsRepeat,
      Listener listener) {
    this(
        format,
        alphabet,
        dataset,
        dotsRepeat,
        List.of(),
        Answer.UNSTATED,
        Answer.UNSTATED,
        null,
        null,
        null,
        listener);
  }

  /** The same hints, for another listener. */
  public Hints heardBy(Listener other) {
    return new Hints(
        format,
        alphabet,
        dataset,
        dotsRepeat,
        missing,
        transpose,
        similarities,
        partitionFile,
        reference,
        mask,
        other);
  }
}
