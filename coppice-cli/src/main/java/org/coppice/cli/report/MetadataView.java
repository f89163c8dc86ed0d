package org.coppice.cli.report;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.coppice.Metadata;
import org.coppice.cli.report.MetadataColumn.Scale;

/** The user's table as the page shows it: its columns, and what did not match. */
public final class MetadataView {
  /** A table of a whole database would otherwise fill the page with names. */
  private static final int MOST_LISTED = 5_000;

  private final String name;
  private final Metadata table;
  private final List<String> taxa;
  private final List<MetadataColumn> columns;

  /** The table that a file of this name has on these taxa. */
  public MetadataView(String name, Metadata table, List<String> taxa) {
    this.name = name;
    this.table = table;
    this.taxa = taxa.stream().sorted().toList();
    columns =
        IntStream.range(0, table.columns().size())
            .mapToObj(
                column ->
                    MetadataColumn.of(
                        table.columns().get(column),
                        taxa.stream().map(taxon -> value(taxon, column))))
            .toList();
  }

  private String value(String taxon, int column) {
    return table.row(taxon).map(row -> row.get(column)).orElse("");
  }

  /** One for each column that can be read in two ways. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    for (MetadataColumn column : columns) {
      if (column.doubt().isPresent()) {
        String remedy =
            column.scales().get(0).isOfDates()
                ? "write the dates as 2020-12-31"
                : "write the numbers without commas";
        warnings.add(
            "%s: In the column '%s', '%s' can be read in two ways. Choose one in the report, or %s."
                .formatted(name, column.name(), column.doubt().get(), remedy));
      }
    }
    return warnings;
  }

  /** A sentence on what went in. */
  String input() {
    long matched = taxa.stream().filter(taxon -> table.row(taxon).isPresent()).count();
    return "A table on %s of the taxa, from %s."
        .formatted(matched == taxa.size() ? "all" : Words.whole(matched), name);
  }

  /** How each column was read. */
  Facts readings() {
    Facts facts = new Facts();
    for (int at = 0; at < columns.size(); at++) {
      MetadataColumn column = columns.get(at);
      facts.add(column.name(), at == table.taxonColumn() ? "The taxa's names" : reading(column));
    }
    return facts;
  }

  private static String reading(MetadataColumn column) {
    String count = Words.count(column.values().size(), "value");
    if (column.scales().isEmpty()) {
      return column.values().isEmpty() ? "Empty" : "Text, " + count;
    }
    List<String> strays = column.strays();
    return (column.scales().get(0).isOfDates() ? "Dates, " : "Numbers, ")
        + count
        + (column.doubt().isPresent() ? ", which can be read in two ways" : "")
        + (strays.isEmpty()
            ? ""
            : ". Not on the scale: %s, such as '%s'"
                .formatted(Words.count(strays.size(), "value"), strays.get(0)));
  }

  /** The lists of names that did not match, or not letter for letter. Each has a heading. */
  List<Map<String, Object>> mismatches() {
    List<String> respelt = new ArrayList<>();
    List<String> lacking = new ArrayList<>();
    for (String taxon : taxa) {
      String spelt = value(taxon, table.taxonColumn());
      if (spelt.isEmpty()) {
        lacking.add(taxon);
      } else if (!spelt.equals(taxon)) {
        respelt.add(spelt + " → " + taxon);
      }
    }
    List<Map<String, Object>> lists = new ArrayList<>();
    addList(lists, "Taxa that have no row", lacking);
    addList(lists, "Rows that match no taxon", table.unmatchedRows());
    addList(lists, "Names that the table spells differently", respelt);
    return lists;
  }

  private static void addList(List<Map<String, Object>> lists, String heading, List<String> names) {
    if (!names.isEmpty()) {
      int more = names.size() - MOST_LISTED;
      lists.add(
          Map.of(
              "heading",
              heading + ": " + Words.whole(names.size()),
              "names",
              String.join("\n", names.subList(0, Math.min(names.size(), MOST_LISTED)))
                  + (more > 0 ? "\nand " + Words.whole(more) + " more" : "")));
    }
  }

  /** Writes the columns that have values, for the taxa in this order. Their type is in data.js. */
  void write(JsonGenerator json, List<String> leaves) throws IOException {
    json.writeArrayFieldStart("columns");
    for (int at = 0; at < columns.size(); at++) {
      if (!columns.get(at).values().isEmpty()) {
        writeColumn(json, at, leaves);
      }
    }
    json.writeEndArray();
  }

  private void writeColumn(JsonGenerator json, int at, List<String> leaves) throws IOException {
    MetadataColumn column = columns.get(at);
    List<String> values = column.values();
    Map<String, Integer> codes = new HashMap<>();
    values.forEach(value -> codes.put(value, codes.size()));
    json.writeStartObject();
    json.writeStringField("name", column.name());
    json.writeBooleanField("hasNames", at == table.taxonColumn());
    json.writeBooleanField("isInDoubt", column.doubt().isPresent());
    json.writeFieldName("values");
    json.writeArray(values.toArray(String[]::new), 0, values.size());
    writeWhole(
        json,
        "placeholders",
        IntStream.range(0, values.size())
            .filter(code -> MetadataColumn.isPlaceholder(values.get(code))));
    writeWhole(
        json, "codes", leaves.stream().mapToInt(leaf -> codes.getOrDefault(value(leaf, at), -1)));
    json.writeArrayFieldStart("scales");
    for (Scale scale : column.scales()) {
      writeScale(json, scale, column.scales().size() > 1);
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private static void writeScale(JsonGenerator json, Scale scale, boolean hasRival)
      throws IOException {
    json.writeStartObject();
    String kind = scale.isOfDates() ? "Dates" : "Numbers";
    json.writeStringField("name", hasRival ? scale.spelling().label() : kind);
    json.writeBooleanField("isOfDates", scale.isOfDates());
    json.writeArrayFieldStart("positions");
    for (OptionalDouble position : scale.positions()) {
      if (position.isPresent()) {
        json.writeNumber(position.getAsDouble());
      } else {
        json.writeNull();
      }
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private static void writeWhole(JsonGenerator json, String name, IntStream numbers)
      throws IOException {
    int[] all = numbers.toArray();
    json.writeFieldName(name);
    json.writeArray(all, 0, all.length);
  }
}
