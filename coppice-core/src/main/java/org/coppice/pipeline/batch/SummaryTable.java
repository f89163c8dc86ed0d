package org.coppice.pipeline.batch;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.coppice.pipeline.Synopsis;

/** The table with a row for each input, as docs/reference/many-files.md describes it. */
final class SummaryTable {
  /** New columns go at the end. */
  private static final List<String> COLUMNS =
      List.of(
          "file",
          "status",
          "tree",
          "taxa",
          "sites",
          "method",
          "model",
          "logLikelihood",
          "trees",
          "innerEdges",
          "suspects",
          "warnings",
          "error",
          "notes");

  private static final byte[] OPENING = "file\tstatus\ttree\ttaxa\tsites\t".getBytes(UTF_8);
  private static final Pattern FORMULA = Pattern.compile("\\s*+[-=+@]");
  private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}]");

  private SummaryTable() {}

  /** Whether a file begins as such a table does. */
  static boolean isOne(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return Arrays.equals(in.readNBytes(OPENING.length), OPENING);
    } catch (IOException unreadable) {
      return false;
    }
  }

  static String of(List<FileOutcome> outcomes) {
    StringBuilder table = new StringBuilder(String.join("\t", COLUMNS)).append('\n');
    for (FileOutcome outcome : outcomes) {
      Map<String, String> cells = cells(outcome);
      table.append(
          COLUMNS.stream()
              .map(column -> cells.getOrDefault(column, ""))
              .collect(Collectors.joining("\t", "", "\n")));
    }
    return table.toString();
  }

  private static Map<String, String> cells(FileOutcome outcome) {
    Map<String, String> cells = new HashMap<>();
    cells.put("file", path(outcome.input().toString()));
    cells.put("warnings", text(String.join(" | ", outcome.warnings())));
    if (outcome instanceof FileOutcome.Failed failed) {
      cells.put("status", "failed");
      cells.put("error", text(failed.message()));
    } else if (outcome instanceof FileOutcome.Finished finished) {
      Synopsis result = finished.result();
      cells.put("status", "done");
      cells.put("tree", path(String.valueOf(finished.tree().getFileName())));
      cells.put("taxa", Integer.toString(finished.taxa()));
      cells.put("sites", finished.sites() == 0 ? "" : Integer.toString(finished.sites()));
      cells.put("method", result.method());
      cells.put("model", text(result.model()));
      result
          .logLikelihood()
          .ifPresent(
              value -> cells.put("logLikelihood", String.format(Locale.ROOT, "%.3f", value)));
      cells.put("trees", Integer.toString(result.trees()));
      cells.put("innerEdges", Integer.toString(result.innerEdges()));
      cells.put("suspects", text(String.join(" | ", result.suspects())));
      cells.put("notes", text(String.join(" | ", finished.notes())));
    }
    return cells;
  }

  /** With "./" in front, a spreadsheet sees no formula, and a script still finds the file. */
  private static String path(String path) {
    return text(FORMULA.matcher(path).lookingAt() ? "./" + path : path);
  }

  /** One cell on one line, which a spreadsheet takes as text. */
  private static String text(String text) {
    String line =
        CONTROL
            .matcher(FORMULA.matcher(text).lookingAt() ? "'" + text : text)
            .replaceAll(found -> "\\\\u%04x".formatted((int) found.group().charAt(0)));
    return line.contains("\"") ? '"' + line.replace("\"", "\"\"") + '"' : line;
  }
}
