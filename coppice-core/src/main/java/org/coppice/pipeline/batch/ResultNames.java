package org.coppice.pipeline.batch;

import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.coppice.data.InputException;
import org.coppice.io.GeneFolder;

/**
 * Names each input's result after its file, without the ending. Where inputs would share a name,
 * they keep their endings, or take the names of their folders in front.
 */
public final class ResultNames {
  private ResultNames() {}

  /**
   * One name for each file, all different. The order of the files makes no difference to them.
   *
   * @param ignoresCase whether the names go to a file system that takes "a" and "A" for one
   */
  public static List<String> of(List<Path> files, boolean ignoresCase) {
    UnaryOperator<String> fold =
        ignoresCase
            ? name -> Normalizer.normalize(name, Normalizer.Form.NFC).toLowerCase(Locale.ROOT)
            : UnaryOperator.identity();
    List<Name> names =
        files.stream()
            .map(file -> new Name(file, false, 0))
            .collect(Collectors.toCollection(ArrayList::new));
    for (Collection<List<Integer>> clashes = clashes(names, fold);
        !clashes.isEmpty();
        clashes = clashes(names, fold)) {
      for (List<Integer> clash : clashes) {
        List<Name> longer = lengthened(clash.stream().map(names::get).toList());
        IntStream.range(0, clash.size()).forEach(i -> names.set(clash.get(i), longer.get(i)));
      }
    }
    return names.stream().map(Name::text).toList();
  }

  private static List<Name> lengthened(List<Name> clash) {
    boolean inOneFolder = clash.stream().map(Name::folder).distinct().count() == 1;
    // "a_b" and "a/b" would go on clashing if both grew.
    int most = clash.stream().mapToInt(Name::folders).max().orElseThrow();
    List<Name> longer =
        clash.stream().map(name -> name.folders == most ? name.longer(inOneFolder) : name).toList();
    if (longer.equals(clash)) {
      throw new InputException(
          "The trees of %s and %s would have one name. Rename one of them."
              .formatted(clash.get(0).file, clash.get(1).file));
    }
    return longer;
  }

  private static Collection<List<Integer>> clashes(List<Name> names, UnaryOperator<String> fold) {
    return IntStream.range(0, names.size())
        .boxed()
        .collect(Collectors.groupingBy(index -> fold.apply(names.get(index).text())))
        .values()
        .stream()
        .filter(group -> group.size() > 1)
        .toList();
  }

  /** A file's name with or without its ending, after so many of the folders above it. */
  private record Name(Path file, boolean hasEnding, int folders) {
    Path folder() {
      return file.toAbsolutePath().normalize().resolveSibling(".").normalize();
    }

    String text() {
      String stem = GeneFolder.stem(file);
      String text = hasEnding || stem.isEmpty() ? String.valueOf(file.getFileName()) : stem;
      for (int up = 1; up <= folders; up++) {
        text = folder().getName(folder().getNameCount() - up) + "_" + text;
      }
      return text;
    }

    /** This name itself, if nothing can be added. */
    Name longer(boolean byEnding) {
      return byEnding || folders == folder().getNameCount()
          ? new Name(file, true, folders)
          : new Name(file, hasEnding, folders + 1);
    }
  }
}
