package org.coppice.io.table;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.coppice.io.table.MetadataRows.Cells;
import org.coppice.io.text.Source;

/**
 * The names of a table's columns. Above the first row that has a taxon there may be titles, the
 * header, and rows of other taxa.
 *
 * @param end the first row below the header, or 0 if there is none
 */
record MetadataHeader(List<String> columns, int end) {
  private static final int SAMPLE_ROWS = 50;

  /** The usual headings of the taxa's column. */
  private static final Pattern OF_NAMES =
      Pattern.compile(
          "(?i)#? ?(name|id|(taxon|taxa|sample|strain|isolate|species|seq|sequence|tip|leaf"
              + "|accession)([ _.-]?(name|id))?)");

  /**
   * Finds the header.
   *
   * @param key the column of the taxa's names
   * @param first the first row that has a taxon
   */
  static MetadataHeader find(List<Cells> rows, int key, int first, Source source) {
    List<Cells> sample = rows.subList(first, Math.min(rows.size(), first + SAMPLE_ROWS));
    int width = sample.stream().mapToInt(Cells::width).max().orElseThrow();
    int best = -1;
    int most = 1;
    for (int at = 0; at < Math.min(first, SAMPLE_ROWS); at++) {
      Cells row = rows.get(at);
      if (OF_NAMES.matcher(row.get(key)).matches() && row.width() > 1) {
        return new MetadataHeader(distinct(headings(row, rows)), at + 1);
      }
      if (best >= 0 && isLikeData(row, key, sample)) {
        break;
      }
      // R and pandas leave the first heading empty.
      int filled = Math.min(width, row.filled() + (row.get(0).isEmpty() ? 1 : 0));
      boolean followsComment = best >= 0 && rows.get(best).get(0).startsWith("# ");
      if ((filled > most || (filled == most && followsComment))
          && (at + 1 == first || !isLikeData(row, key, sample))) {
        best = at;
        most = filled;
      }
    }
    if (best < 0) {
      return unnamed(rows, source);
    }
    Cells header = rows.get(best);
    List<String> headings = new ArrayList<>(headings(header, rows));
    if (width > header.count()
        && sample.stream().allMatch(row -> row.count() == header.count() + 1)) {
      headings.add(0, "");
      source.warn(
          "Its header has one cell less than its rows, so '%s' was taken to head the second column, as R writes it. If that is wrong, give every column a heading."
              .formatted(headings.get(1)));
    }
    return new MetadataHeader(distinct(headings), best + 1);
  }

  /** With the empty ones at the end that have values below them. */
  private static List<String> headings(Cells header, List<Cells> rows) {
    int widest = rows.stream().mapToInt(Cells::width).max().orElseThrow();
    return IntStream.range(0, Math.min(header.count(), widest)).mapToObj(header::get).toList();
  }

  private static MetadataHeader unnamed(List<Cells> rows, Source source) {
    source.warn("It has no header, so its columns are numbered. Add a first row that names them.");
    int width = rows.stream().mapToInt(Cells::width).max().orElseThrow();
    return new MetadataHeader(
        distinct(IntStream.range(0, width).mapToObj(column -> "").toList()), 0);
  }

  /** Whether most of a row's values recur below it, or start with a digit as those below do. */
  private static boolean isLikeData(Cells row, int key, List<Cells> sample) {
    long alike =
        IntStream.range(0, row.width())
            .filter(column -> column != key && !row.get(column).isEmpty())
            .filter(
                column ->
                    sample.stream().anyMatch(other -> areAlike(row.get(column), other.get(column))))
            .count();
    return alike > 0 && 2 * alike >= row.filled() - 1;
  }

  private static boolean areAlike(String one, String other) {
    return one.equals(other)
        || (!other.isEmpty()
            && Character.isDigit(one.charAt(0))
            && Character.isDigit(other.charAt(0)));
  }

  /** An empty heading becomes "Column 3", and a repeated one "host (2)". */
  private static List<String> distinct(List<String> headings) {
    List<String> names = new ArrayList<>();
    Set<String> used = new HashSet<>();
    for (String heading : headings) {
      String base = heading.isEmpty() ? "Column " + (names.size() + 1) : heading;
      String name = base;
      for (int copy = 2; !used.add(name); copy++) {
        name = base + " (" + copy + ")";
      }
      names.add(name);
    }
    return List.copyOf(names);
  }
}
