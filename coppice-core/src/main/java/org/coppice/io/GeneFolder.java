package org.coppice.io;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.coppice.data.FileFormat;
import org.coppice.data.InputException;
import org.coppice.io.text.Contents.Kind;
import org.coppice.io.text.FileErrors;
import org.coppice.io.text.Hints;
import org.coppice.io.text.Source;

/** Picks the alignments out of a folder, which may also hold logs, trees and tables. */
public final class GeneFolder {
  private static final String PACKING = "(?i)\\.(gz|bz2|xz|zst)$";
  private static final String ALIGNMENT_NAME =
      "(?i).*\\.(fa|fas|fasta|fna|faa|afa|mfa|aln|phy|phylip|a2m|a3m|sto|vcf)";
  private static final int MOST_NAMES = 5;

  /** An alignment's file, and the name of its partition. */
  record Gene(Path file, String name) {}

  private GeneFolder() {}

  /** The files that are not hidden, by name. */
  static List<Path> files(Path folder) {
    return entries(folder).stream().filter(file -> !Files.isDirectory(file)).toList();
  }

  /** The same, with the folders among them. */
  static List<Path> entries(Path folder) {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries
          .filter(file -> !fileName(file).startsWith("."))
          .sorted(Comparator.comparing(GeneFolder::fileName))
          .toList();
    } catch (IOException e) {
      throw FileErrors.refusal(folder.toString(), FileErrors.unreadable(e));
    } catch (UncheckedIOException e) {
      throw FileErrors.refusal(
          folder.toString(), FileErrors.unreadable(requireNonNull(e.getCause())));
    }
  }

  /** The alignments, each named as its file is without the ending. Warns of the other files. */
  static List<Gene> genes(Path folder, Source source) {
    List<Path> alignments = new ArrayList<>();
    List<Path> others = new ArrayList<>();
    for (Path file : files(folder)) {
      if (holds(List.of(Kind.ALIGNMENT), file, source.hints)) {
        alignments.add(file);
      } else {
        others.add(file);
      }
    }
    if (alignments.isEmpty()) {
      throw source.refusalOfWhole(
          "The folder holds no alignment. Put one file for each gene in it.");
    }
    if (!others.isEmpty()) {
      source.warn("Files that are not alignments are left out: " + someNames(others) + ".");
    }
    Map<String, Integer> uses = new HashMap<>();
    alignments.forEach(file -> uses.merge(stem(file), 1, Integer::sum));
    return alignments.stream()
        .map(
            file ->
                new Gene(file, uses.getOrDefault(stem(file), 0) == 1 ? stem(file) : fileName(file)))
        .toList();
  }

  /** The first few of these files' names, for a message. */
  public static String someNames(List<Path> files) {
    String shown =
        files.stream()
            .limit(MOST_NAMES)
            .map(file -> "'" + fileName(file) + "'")
            .collect(Collectors.joining(", "));
    return files.size() > MOST_NAMES
        ? shown + " and " + (files.size() - MOST_NAMES) + " more"
        : shown;
  }

  /**
   * Whether a file holds data of one of these kinds. A file that is named as an alignment must be
   * one, so that a damaged gene is not passed over.
   */
  static boolean holds(List<Kind> kinds, Path file, Hints hints) {
    if (unpackedName(file).matches(ALIGNMENT_NAME)) {
      return true;
    }
    try {
      // Opening a named pipe would wait for a writer.
      return Files.isRegularFile(file)
          && Inputs.withSource(file, hints, source -> startsAs(kinds, source));
    } catch (InputException unreadable) {
      return false;
    }
  }

  private static boolean startsAs(List<Kind> kinds, Source source) {
    source.skipByteOrderMark();
    FileFormat format = FormatDetection.of(source, kinds);
    if (format == FileFormat.NEXUS) {
      // A long list of taxa can put the matrix beyond the head.
      return !source.head().matches("(?is)(?!.*\\bmatrix\\b).*\\bbegin\\s++(trees|sets)\\b.*+");
    }
    return format == null
        ? source.hints.format() == FileFormat.TABLE
            || (source.hints.format() == FileFormat.MATRIX && kinds.contains(Kind.MATRIX))
        : format != FileFormat.NEWICK
            && (format != FileFormat.MATRIX || kinds.contains(Kind.MATRIX));
  }

  /** A file's name without its ending, and without that of its compression. */
  public static String stem(Path file) {
    return unpackedName(file).replaceFirst("\\.[^.]*+$", "");
  }

  /** Whether its ending is that of a compressed file. */
  public static boolean isNamedAsPacked(Path file) {
    return !unpackedName(file).equals(fileName(file));
  }

  private static String unpackedName(Path file) {
    return fileName(file).replaceFirst(PACKING, "");
  }

  private static String fileName(Path file) {
    return String.valueOf(file.getFileName());
  }
}
