package org.coppice.io.table;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.coppice.io.text.Line;
import org.coppice.io.text.Lines;
import org.coppice.io.text.Source;

/**
 * Parts a table of free text into rows of cells. {@link Table} finds its separator by the numbers
 * and states that it expects, which such a table need not have.
 */
final class MetadataRows {
  private static final int SAMPLE_LINES = 50;
  private static final int MOST_LINES_OF_A_ROW = 500;

  /** Excel's way to name the separator, on the first line. */
  private static final Pattern DECLARATION = Pattern.compile("(?i)\"?sep=([^\"\\w]?)\"?[,;\\s]*");

  private static final Pattern SPACES = Pattern.compile("[\\s\\p{Z}]+");
  private static final Pattern INVISIBLE = Pattern.compile("[\\u200b\\ufeff]");

  /**
   * A row that is not empty.
   *
   * @param texts without any empty cells at the end
   * @param count of the cells, those included
   */
  record Cells(long line, List<String> texts, int count) {
    String get(int column) {
      return column < texts.size() ? texts.get(column) : "";
    }

    int width() {
      return texts.size();
    }

    int filled() {
      return (int) texts.stream().filter(text -> !text.isEmpty()).count();
    }
  }

  private final Source source;
  private final Lines lines;

  /** Most cells repeat another, and one copy of each is kept. */
  private final Map<String, String> known = new HashMap<>();

  private MetadataRows(Source source) {
    this.source = source;
    this.lines = new Lines(source);
  }

  static List<Cells> read(Source source, Set<String> taxa) {
    requireText(source);
    source.skipByteOrderMark();
    MetadataRows reader = new MetadataRows(source);
    char separator = reader.separator(taxa);
    List<Cells> rows = new ArrayList<>();
    while (reader.lines.has(0)) {
      Cells row = reader.next(separator);
      if (row.width() > 0) {
        source.limits.holdTaxon(1, 32L * row.width());
        rows.add(row);
      }
    }
    return rows;
  }

  private static void requireText(Source source) {
    String head = source.head();
    if (head.startsWith("PK\3\4") || head.startsWith("\u00d0\u00cf\21\u00e0")) {
      throw source.refusalOfWhole(
          "It is a spreadsheet's own file or a zip archive. Save the table as CSV, and give that.");
    }
    if (head.indexOf(0) >= 0 || Stream.of("{\\rtf", "<?xml", "<!DOC").anyMatch(head::startsWith)) {
      throw source.refusalOfWhole("It is not plain text. Save the table as CSV, and give that.");
    }
  }

  /**
   * The one that bares the most taxa's names, and then the one that parts the lines most evenly.
   */
  private char separator(Set<String> taxa) {
    if (!lines.has(0)) {
      throw source.refusalOfWhole("It is empty. Give a table with a row for each taxon.");
    }
    Matcher declared = DECLARATION.matcher(lines.peek(0).keywords());
    if (declared.matches()) {
      lines.take();
      return declared.group(1).isEmpty() ? '\t' : declared.group(1).charAt(0);
    }
    List<Line> sample = new ArrayList<>();
    while (sample.size() < SAMPLE_LINES && lines.has(sample.size())) {
      sample.add(lines.peek(sample.size()));
    }
    List<Trial> trials =
        Stream.of('\t', ';', ',', '|', ' ').map(each -> trial(each, sample, taxa)).toList();
    // A name may hold bars and spaces, so those separate only where nothing else does.
    Trial best =
        trials.stream()
            .limit(3)
            .max(Comparator.comparingLong(Trial::names).thenComparingLong(Trial::evenness))
            .orElseThrow();
    return Stream.concat(Stream.of(best), trials.stream().skip(3))
        .filter(trial -> 2 * trial.parted > sample.size())
        .findFirst()
        .orElse(best)
        .separator;
  }

  /**
   * How a separator does on some lines.
   *
   * @param parted the lines that it parts
   * @param names those of them that then have a cell with a taxon's name
   * @param alike the most of them that have one number of cells
   */
  private record Trial(char separator, long parted, long names, long alike) {
    long evenness() {
      return parted + alike;
    }
  }

  private Trial trial(char separator, List<Line> sample, Set<String> taxa) {
    List<TableRow> parted =
        sample.stream()
            .map(line -> new TableRow(line, separator, source))
            .filter(row -> row.count > 1)
            .toList();
    // Decoding a wrongly parted line could warn of text that no cell holds, so only ASCII is tried.
    long names =
        parted.stream()
            .filter(
                row ->
                    IntStream.range(0, row.width)
                        .anyMatch(cell -> isAscii(row, cell) && taxa.contains(row.text(cell))))
            .count();
    long alike =
        parted.stream()
            .collect(Collectors.groupingBy(row -> row.count, Collectors.counting()))
            .values()
            .stream()
            .reduce(0L, Math::max);
    return new Trial(separator, parted.size(), names, alike);
  }

  private Cells next(char separator) {
    TableRow row = new TableRow(lines.take(), separator, source);
    int taken = 1;
    for (; row.hasOpenQuote && lines.has(0) && taken < MOST_LINES_OF_A_ROW; taken++) {
      row = new TableRow(row.line.joinedTo(lines.take()), separator, source);
    }
    if (row.hasOpenQuote || (taken > 1 && hasStrayQuote(row))) {
      throw source.refusal(
          row.line.number, "A cell starts with a quote that is not closed. Close or remove it.");
    }
    String[] texts = new String[row.width];
    for (int cell = 0; cell < texts.length; cell++) {
      String text = row.text(cell);
      texts[cell] =
          known.computeIfAbsent(isAscii(row, cell) ? text : onOneLine(text), same -> same);
    }
    int width = texts.length;
    while (width > 0 && texts[width - 1].isEmpty()) {
      width--;
    }
    return new Cells(row.line.number, List.of(Arrays.copyOf(texts, width)), row.count);
  }

  /** Whether a quote was closed only by one that opens a cell of a later row. */
  private static boolean hasStrayQuote(TableRow row) {
    byte[] bytes = row.line.bytes;
    return IntStream.range(0, row.width)
        .filter(cell -> row.length(cell) > 0)
        .map(row::start)
        .anyMatch(start -> bytes[start] == '"' && (start == 0 || bytes[start - 1] != '"'));
  }

  /** Whether a cell has only printable ASCII. */
  private static boolean isAscii(TableRow row, int cell) {
    for (int at = row.start(cell); at < row.end(cell); at++) {
      if (row.line.bytes[at] < ' ') {
        return false;
      }
    }
    return true;
  }

  /** Texts that look the same become the same. */
  private static String onOneLine(String text) {
    String visible = INVISIBLE.matcher(text).replaceAll("");
    return Normalizer.normalize(
        SPACES.matcher(visible).replaceAll(" ").strip(), Normalizer.Form.NFC);
  }
}
