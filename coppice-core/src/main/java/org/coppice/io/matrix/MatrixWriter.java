package org.coppice.io.matrix;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.coppice.data.DistanceMatrix;
import org.coppice.io.newick.NewickWriter;
import org.coppice.io.text.Decimals;
import org.coppice.io.text.Line;
import org.coppice.io.text.TaxonNames;

/** Writes a square matrix: the count, then one tab-separated row a taxon, name first. */
public final class MatrixWriter {
  /** What starts a spreadsheet formula, and the quotes that could hide or mimic a quoted one. */
  private static final String QUOTED_IF_FIRST = "=+-@\"'";

  private static final Pattern NOT_IN_PHYLIP = Pattern.compile("[():;,\\[\\]]");

  /** Rows gathered at once, since walking down one column of the triangle misses the cache. */
  private static final int BAND = 16;

  private MatrixWriter() {}

  /** Writes the matrix, or nothing if a name holds a tab or a line break. */
  public static void write(DistanceMatrix matrix, Appendable out) throws IOException {
    write(matrix, 0, out);
  }

  /**
   * As {@link #write}, with names padded to the ten bytes that PHYLIP's own programs take for one.
   *
   * @param losses hears of what those programs cannot read
   */
  public static void writePhylip(DistanceMatrix matrix, Appendable out, Consumer<String> losses)
      throws IOException {
    write(matrix, Line.NAME_COLUMNS, out);
    matrix.taxa().stream()
        .filter(
            taxon -> width(spelt(taxon)) > Line.NAME_COLUMNS || NOT_IN_PHYLIP.matcher(taxon).find())
        .findFirst()
        .ifPresent(
            taxon ->
                losses.accept(
                    "PHYLIP's own programs cannot read the name '%s'. For them, rename the taxa with at most ten letters and none of ():;,[]"
                        .formatted(taxon)));
    for (int taxon = 0; taxon < matrix.taxonCount(); taxon++) {
      for (int other = 0; other < taxon; other++) {
        if (Float.isInfinite(matrix.distance(taxon, other))) {
          losses.accept(
              "PHYLIP's own programs cannot use inf, as between '%s' and '%s'. For them, leave out one of each such pair."
                  .formatted(matrix.taxa().get(other), matrix.taxa().get(taxon)));
          return;
        }
      }
    }
  }

  private static void write(DistanceMatrix matrix, int nameWidth, Appendable out)
      throws IOException {
    TaxonNames.requireNoneOf("\t\r\n\f\013", matrix.taxa(), "a matrix");
    int count = matrix.taxonCount();
    out.append(Integer.toString(count)).append('\n');
    float[][] band = new float[BAND][count];
    StringBuilder line = new StringBuilder();
    for (int first = 0; first < count; first += BAND) {
      int rows = Math.min(BAND, count - first);
      for (int other = 0; other < count; other++) {
        for (int row = 0; row < rows; row++) {
          band[row][other] = matrix.distance(first + row, other);
        }
      }
      for (int row = 0; row < rows; row++) {
        line.setLength(0);
        String name = spelt(matrix.taxa().get(first + row));
        line.append(name).append(" ".repeat(Math.max(0, nameWidth - width(name))));
        appendCells(line, band[row]);
        out.append(line.append('\n'));
      }
    }
  }

  private static int width(String name) {
    return name.getBytes(UTF_8).length;
  }

  /** A name as a cell of a table, in quotes if a spreadsheet would not take it for plain text. */
  public static String spelt(String taxon) {
    boolean plain =
        QUOTED_IF_FIRST.indexOf(taxon.charAt(0)) < 0
            && taxon.equals(taxon.strip())
            && !taxon.contains("  ");
    return plain ? taxon : NewickWriter.quoted(taxon);
  }

  /** Appends each distance after a tab. */
  public static void appendCells(StringBuilder line, float[] distances) {
    for (float distance : distances) {
      line.append('\t');
      if (Float.isInfinite(distance)) {
        line.append("inf");
      } else {
        Decimals.appendExactly(line, distance);
      }
    }
  }
}
