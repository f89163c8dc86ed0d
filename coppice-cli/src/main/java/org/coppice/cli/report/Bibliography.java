package org.coppice.cli.report;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Cites the works in references.tsv, and remembers which. */
final class Bibliography {
  private record Work(String citation, String reference) {}

  private final Map<String, Work> works = new HashMap<>();
  private final Set<String> cited = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);

  Bibliography() {
    try {
      Page.resource("references.tsv")
          .lines()
          .filter(line -> !line.startsWith("#"))
          .map(line -> line.split("\t", -1))
          .forEach(
              cells ->
                  Stream.of(cells[0].split(" "))
                      .forEach(subject -> works.put(subject, new Work(cells[1], cells[2]))));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** As in " (Tavaré 1986; Yang 1994)", or "" if none of the subjects has a work. */
  String cite(String... subjects) {
    List<Work> found =
        Stream.of(subjects)
            .map(subject -> works.get(subject.toLowerCase(Locale.ROOT)))
            .filter(Objects::nonNull)
            .distinct()
            .toList();
    found.forEach(work -> cited.add(work.reference));
    return found.isEmpty()
        ? ""
        : " (" + String.join("; ", found.stream().map(Work::citation).toList()) + ")";
  }

  /** In alphabetical order. */
  List<String> references() {
    return List.copyOf(cited);
  }
}
