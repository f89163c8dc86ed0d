package org.coppice.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.coppice.data.InputException;
import org.coppice.io.text.Contents.Kind;
import org.coppice.io.text.Hints;

/** The files that a list of files and folders stands for, where each is an input of its own. */
public final class InputList {
  private static final List<Kind> DATA = List.of(Kind.ALIGNMENT, Kind.MATRIX);

  private InputList() {}

  /**
   * Each file once, in the order given and within a folder by name. A folder gives its alignments
   * and matrices, and the hints' listener hears of its other entries.
   *
   * @param isExpected the entries that are no inputs and no news either, such as earlier results
   */
  public static List<Path> of(List<Path> given, Hints hints, Predicate<Path> isExpected) {
    if (given.isEmpty()) {
      throw new InputException("There is no input. Name one or more files or folders.");
    }
    Map<Path, Path> byPlace = new LinkedHashMap<>();
    for (Path path : given) {
      for (Path file :
          Files.isDirectory(path) ? inFolder(path, hints, isExpected) : List.of(path)) {
        byPlace.putIfAbsent(place(file), file);
      }
    }
    if (byPlace.isEmpty()) {
      throw new InputException(
          given.get(0)
              + ": The folder holds no alignment and no matrix. Folders within it are not searched,"
              + " so name those, or the files.");
    }
    return List.copyOf(byPlace.values());
  }

  /** A link to a file is an input of its own, since it has a name of its own. */
  private static Path place(Path file) {
    Path whole = file.toAbsolutePath();
    try {
      Path folder = whole.getParent();
      return folder == null ? whole : folder.toRealPath().resolve(whole.getFileName());
    } catch (IOException noSuchFolder) {
      return whole;
    }
  }

  private static List<Path> inFolder(Path folder, Hints hints, Predicate<Path> isExpected) {
    List<Path> inputs = new ArrayList<>();
    List<Path> others = new ArrayList<>();
    List<Path> entries = GeneFolder.entries(folder);
    for (Path entry : entries) {
      if (!isExpected.test(entry)) {
        boolean isData = !Files.isDirectory(entry) && GeneFolder.holds(DATA, entry, hints);
        (isData ? inputs : others).add(entry);
      }
    }
    if (!others.isEmpty()) {
      hints
          .listener()
          .warning(
              "%s: What is no alignment and no matrix is left out: %s."
                  .formatted(folder, GeneFolder.someNames(others)));
    } else if (entries.isEmpty()) {
      hints.listener().warning(folder + ": The folder is empty.");
    }
    return inputs;
  }
}
