package org.coppice.io.table;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.coppice.io.table.MetadataRows.Cells;
import org.coppice.io.text.Limits;
import org.coppice.io.text.Source;

/** Reads a table with a row for each taxon. The taxa's own names show which column holds them. */
public final class MetadataReader {
  private static final int NAMES_IN_A_MESSAGE = 3;

  /** Taxa that stand side by side are sought in this many rows. */
  private static final int TOP_ROWS = 5;

  private final Source source;
  private final Set<String> taxa;
  private final NameMatcher matcher;
  private final List<Cells> rows;

  /** A column, and the taxon of each name in it that has one. */
  private record Key(int column, Map<String, String> taxa) {}

  private MetadataReader(Source source, List<String> taxa) {
    this.source = source;
    this.taxa = new LinkedHashSet<>(taxa);
    this.matcher = new NameMatcher(this.taxa);
    this.rows = MetadataRows.read(source, this.taxa);
  }

  /** Refuses a table that has none of the taxa, and tells of those that it lacks. */
  public static TaxonTable read(Source source, List<String> taxa) {
    return new MetadataReader(source, taxa).table();
  }

  private TaxonTable table() {
    List<Key> keys = bestKeys();
    requireTaxaInAColumn(keys.get(0));
    Key tried = keys.get(0);
    int first = 0;
    while (!tried.taxa.containsKey(rows.get(first).get(tried.column))) {
      first++;
    }
    MetadataHeader header = MetadataHeader.find(rows, tried.column, first, source);
    Key key = chosen(keys, header);
    Map<String, List<Cells>> found = new HashMap<>();
    Set<String> unmatched = new LinkedHashSet<>();
    for (Cells row : rows.subList(header.end(), rows.size())) {
      String name = row.get(key.column);
      String taxon = key.taxa.get(name);
      if (taxon != null) {
        requireWithin(header, row);
        found.computeIfAbsent(taxon, absent -> new ArrayList<>(1)).add(row);
      } else if (!row.get(0).startsWith("#") && !name.equals(header.columns().get(key.column))) {
        unmatched.add(name.isEmpty() ? "(no name, on line " + row.line() + ")" : name);
      }
    }
    TaxonTable table =
        new TaxonTable(header.columns(), key.column, merged(found, header), List.copyOf(unmatched));
    announce(table);
    return table;
  }

  /**
   * The columns that name the most taxa. The slower, loose rules are tried on all only if need be.
   */
  private List<Key> bestKeys() {
    int width = rows.stream().mapToInt(Cells::width).max().orElse(0);
    if (width < 2) {
      throw source.refusalOfWhole(
          "It is no table of two or more columns. Give the taxa's names and what is known of them, separated by commas, semicolons or tabs.");
    }
    List<Integer> all = IntStream.range(0, width).boxed().toList();
    List<Key> exact = best(all, matcher::exactly);
    boolean isClear = 2 * exact.get(0).taxa.size() > Math.min(taxa.size(), rows.size());
    return best(isClear ? exact.stream().map(Key::column).toList() : all, matcher::loosely);
  }

  private List<Key> best(List<Integer> columns, Function<Set<String>, Map<String, String>> match) {
    List<Key> best = new ArrayList<>();
    for (int column : columns) {
      Key key =
          new Key(
              column,
              match.apply(rows.stream().map(row -> row.get(column)).collect(Collectors.toSet())));
      if (!best.isEmpty() && key.taxa.size() > best.get(0).taxa.size()) {
        best.clear();
      }
      if (best.isEmpty() || key.taxa.size() == best.get(0).taxa.size()) {
        best.add(key);
      }
    }
    return best;
  }

  /** Among columns that name equally many taxa, one with no heading merely numbers the rows. */
  private Key chosen(List<Key> keys, MetadataHeader header) {
    List<String> columns = header.columns();
    List<Key> within = keys.stream().filter(key -> key.column < columns.size()).toList();
    if (within.isEmpty()) {
      throw source.refusalOfWhole("The column of the taxa's names has no heading. Give it one.");
    }
    List<Key> headed =
        within.stream().filter(key -> !columns.get(key.column).startsWith("Column ")).toList();
    List<Key> rivals = headed.isEmpty() ? within : headed;
    Key key = rivals.get(0);
    for (Key other : rivals) {
      if (rows.stream().anyMatch(row -> !taxonOf(row, key).equals(taxonOf(row, other)))) {
        source.warn(
            "The columns '%s' and '%s' both hold the taxa's names, in different rows. The first was used: if that is wrong, swap them."
                .formatted(columns.get(key.column), columns.get(other.column)));
        break;
      }
    }
    return key;
  }

  private static String taxonOf(Cells row, Key key) {
    return key.taxa.getOrDefault(row.get(key.column), "");
  }

  private void requireTaxaInAColumn(Key key) {
    int inARow =
        rows.stream()
            .limit(TOP_ROWS)
            .mapToInt(row -> matcher.exactly(row.texts()).size())
            .max()
            .orElse(0);
    if (key.taxa.size() == 1 && inARow > 2) {
      throw source.refusalOfWhole(
          "Its taxa stand side by side. Transpose it, so that each has a row.");
    }
    if (key.taxa.isEmpty()) {
      throw source.refusalOfWhole(
          "No column holds the taxa's names, such as %s. The first column has %s. Add a column with the names as the input has them."
              .formatted(some(taxa), some(rows.stream().map(row -> row.get(0)).toList())));
    }
  }

  /** A separator within a value that has no quotes would shift the later values unseen. */
  private void requireWithin(MetadataHeader header, Cells row) {
    if (row.width() > header.columns().size()) {
      throw source.refusal(
          row.line(),
          "The row has %s cells, and the header %s. Give every column a heading, and put quotes around a value that holds the separator."
              .formatted(row.width(), header.columns().size()));
    }
  }

  /**
   * Where a taxon's rows differ it keeps all their values, sorted, so their order plays no part.
   */
  private Map<String, List<String>> merged(Map<String, List<Cells>> found, MetadataHeader header) {
    Map<String, List<String>> merged = new HashMap<>();
    List<String> differing = new ArrayList<>();
    for (String taxon : taxa) {
      List<Cells> own = found.getOrDefault(taxon, List.of());
      if (own.isEmpty()) {
        continue;
      }
      List<String> values =
          IntStream.range(0, header.columns().size())
              .mapToObj(column -> own.size() == 1 ? own.get(0).get(column) : joined(own, column))
              .toList();
      merged.put(taxon, values);
      if (own.stream().anyMatch(row -> !row.texts().equals(own.get(0).texts()))) {
        differing.add(taxon);
      }
    }
    if (!differing.isEmpty()) {
      source.warn(
          "Taxa with several rows that differ: %s. Their values were joined with ' | '."
              .formatted(counted(differing)));
    }
    return merged;
  }

  private static String joined(List<Cells> rows, int column) {
    return rows.stream()
        .map(row -> row.get(column))
        .filter(value -> !value.isEmpty())
        .distinct()
        .sorted()
        .collect(Collectors.joining(" | "));
  }

  /** A table often covers more than one data set, so its spare rows draw no warning. */
  private void announce(TaxonTable table) {
    source.note(
        "Its column '%s' names %s of the %s taxa."
            .formatted(
                table.columns().get(table.taxonColumn()),
                Limits.grouped(table.rows().size()),
                Limits.grouped(taxa.size())));
    List<String> lacking = new ArrayList<>();
    List<String> respelt = new ArrayList<>();
    for (String taxon : taxa) {
      List<String> row = table.rows().get(taxon);
      if (row == null) {
        lacking.add(taxon);
      } else if (!row.get(table.taxonColumn()).equals(taxon)) {
        respelt.add(row.get(table.taxonColumn()) + "' for '" + taxon);
      }
    }
    if (!respelt.isEmpty()) {
      source.note(
          "Names that it spells differently: %s, such as '%s'."
              .formatted(Limits.grouped(respelt.size()), respelt.get(0)));
    }
    if (!table.unmatchedRows().isEmpty()) {
      source.note("Rows that match no taxon: " + counted(table.unmatchedRows()) + ".");
    }
    if (!lacking.isEmpty()) {
      source.warn("Taxa that have no row: " + counted(lacking) + ".");
    }
  }

  private static String counted(List<String> names) {
    int more = names.size() - NAMES_IN_A_MESSAGE;
    return some(names) + (more > 0 ? " and " + Limits.grouped(more) + " more" : "");
  }

  private static String some(Collection<String> names) {
    return names.stream().limit(NAMES_IN_A_MESSAGE).collect(Collectors.joining("', '", "'", "'"));
  }
}
