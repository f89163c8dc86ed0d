package org.coppice.cli.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.coppice.Coppice;
import org.coppice.InferenceMethod;
import org.coppice.Metadata;
import org.coppice.ReadOptions;
import org.coppice.RunOptions;
import org.coppice.data.Dataset;
import org.coppice.data.Tree;

/** Pages on trees that a test chooses, with no inference. */
final class Pages {
  private Pages() {}

  static Tree tree(String newick) {
    return Coppice.readTrees(stream(newick), "tree", ReadOptions.builder().build()).get(0);
  }

  static Path of(Tree tree, Path folder) throws IOException {
    return write(account(tree), folder);
  }

  /** With a table on its taxa. */
  static Path of(Tree tree, String table, Path folder) throws IOException {
    Metadata read =
        Coppice.readMetadata(stream(table), "table", tree.taxa(), ReadOptions.builder().build());
    return write(account(tree), Optional.of(new MetadataView("table", read, tree.taxa())), folder);
  }

  private static Account account(Tree tree) {
    boolean labelled =
        IntStream.range(1, tree.nodeCount()).anyMatch(node -> tree.support(node).isPresent());
    List<Cut> cuts =
        labelled ? Drawing.RATES.stream().map(rate -> cut(tree, rate)).toList() : List.of();
    return TreeFindings.of(tree, InferenceMethod.ML, new Facts(), cuts);
  }

  /**
   * Stands in for the trusted forest: it keeps the edges whose doubt is under four times the rate.
   */
  private static Cut cut(Tree tree, double rate) {
    double[] labels =
        IntStream.range(0, tree.nodeCount())
            .mapToDouble(node -> tree.support(node).orElse(0))
            .map(label -> 1 - label < 4 * rate ? label : Double.NaN)
            .toArray();
    double[] doubts =
        Arrays.stream(labels).filter(Double::isFinite).map(label -> 1 - label).toArray();
    int contracted = TreeFindings.innerEdges(tree) - doubts.length;
    return new Cut(
        rate,
        doubts.length,
        contracted,
        Arrays.stream(doubts).sum(),
        node -> labels[node],
        List.of());
  }

  static Path of(Drawing drawing, Path folder) throws IOException {
    return write(new Account("Forest", List.of(), List.of(), new Facts(), drawing, null), folder);
  }

  private static Path write(Account account, Path folder) throws IOException {
    return write(account, Optional.empty(), folder);
  }

  private static Path write(Account account, Optional<MetadataView> table, Path folder)
      throws IOException {
    Findings findings =
        new Findings(account, List.of(), Optional.empty(), MethodsParagraph::ofRates);
    Dataset data =
        Coppice.readDataset(stream("2\na 0 1\nb 1 0\n"), "matrix", ReadOptions.builder().build());
    Run run =
        new Run(
            List.of(),
            Map.of(),
            "0",
            "matrix",
            data,
            RunOptions.builder().build(),
            List.of(),
            Map.of());
    Path page = Files.createTempFile(folder, "report", ".html");
    try (Writer out = Files.newBufferedWriter(page)) {
      new Page(findings, run, table).writeTo(out);
    }
    return page;
  }

  private static ByteArrayInputStream stream(String text) {
    return new ByteArrayInputStream(text.getBytes(UTF_8));
  }
}
