package org.coppice.cli.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.coppice.RateResult;
import org.coppice.data.Alignment;
import org.coppice.data.Dataset;
import org.coppice.data.Tree;
import org.jspecify.annotations.Nullable;

/** The JSON that the page's script reads. Its types are in data.js. */
final class PageData {
  /** As in the Newick output. */
  private static final int LENGTH_DIGITS = 8;

  private static final int DIGITS = 4;
  private static final int NAMES_OF_A_PART = 3;

  /** Beyond this, neighbouring sites are averaged. */
  private static final int MOST_RATES = 100_000;

  private final JsonGenerator json;

  /** Each reason by its number, since most recur at every error rate. */
  private final Map<String, Integer> reasons = new LinkedHashMap<>();

  /** Each taxon's node, in the nodes' order. */
  private final Map<String, Integer> leaves = new LinkedHashMap<>();

  private PageData(JsonGenerator json) {
    this.json = json;
  }

  /** JSON that is safe inside a script element. */
  static String of(
      @Nullable Drawing drawing,
      @Nullable RateResult rates,
      Dataset input,
      Optional<MetadataView> table)
      throws IOException {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
      PageData data = new PageData(json);
      json.writeStartObject();
      if (drawing != null) {
        data.writeDrawing(drawing);
        if (table.isPresent()) {
          table.get().write(json, List.copyOf(data.leaves.keySet()));
        }
      }
      if (rates != null && input instanceof Alignment alignment) {
        data.writeRates(rates, alignment);
      }
      json.writeEndObject();
    }
    // Only a string can hold this sign, and without it no name can end the element.
    return text.toString().replace("<", "\\u003c");
  }

  private void writeDrawing(Drawing drawing) throws IOException {
    json.writeObjectFieldStart("drawing");
    writeNodes(drawing.trees());
    json.writeStringField("measure", drawing.measure());
    json.writeNumberField("start", drawing.start());
    json.writeArrayFieldStart("cuts");
    for (Cut cut : drawing.cuts()) {
      writeCut(drawing.trees().get(0), cut);
    }
    json.writeEndArray();
    writeStrings("reasons", List.copyOf(reasons.keySet()));
    json.writeEndObject();
  }

  private void writeNodes(List<Tree> trees) throws IOException {
    int[] parents = new int[trees.stream().mapToInt(Tree::nodeCount).sum()];
    double[] lengths = new double[parents.length];
    List<String> labels = new ArrayList<>();
    for (Tree tree : trees) {
      int root = labels.size();
      for (int node = 0; node < tree.nodeCount(); node++) {
        parents[root + node] = node == 0 ? Tree.NONE : root + tree.parent(node);
        lengths[root + node] = tree.length(node);
        labels.add(tree.label(node));
        if (tree.isLeaf(node)) {
          leaves.put(tree.label(node), root + node);
        }
      }
    }
    json.writeFieldName("parents");
    json.writeArray(parents, 0, parents.length);
    writeNumbers("lengths", lengths, LENGTH_DIGITS);
    writeStrings("labels", labels);
  }

  private void writeCut(Tree tree, Cut cut) throws IOException {
    json.writeStartObject();
    json.writeNumberField("errorRate", cut.errorRate());
    json.writeNumberField("kept", cut.kept());
    json.writeNumberField("contracted", cut.contracted());
    json.writeNumberField("expectedFalse", cut.expectedFalse());
    IntStream inner = IntStream.range(0, tree.nodeCount()).filter(node -> !tree.isLeaf(node));
    double[] probabilities = inner.mapToDouble(cut.probability()).map(PageData::asLabel).toArray();
    writeNumbers("probabilities", probabilities, DIGITS);
    json.writeArrayFieldStart("parts");
    for (Cut.Part part : cut.parts()) {
      writePart(part);
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  /** Three decimals, as in the Newick output. */
  private static double asLabel(double probability) {
    return Math.floor(1000 * probability + 0.5) / 1000;
  }

  private void writePart(Cut.Part part) throws IOException {
    json.writeStartObject();
    json.writeNumberField("node", part.node());
    json.writeNumberField("taxon", leaves.getOrDefault(part.taxa().get(0), Tree.NONE));
    json.writeNumberField("size", part.taxa().size());
    writeStrings("names", part.taxa().stream().limit(NAMES_OF_A_PART).toList());
    reasons.putIfAbsent(part.reason(), reasons.size());
    json.writeNumberField("reason", reasons.getOrDefault(part.reason(), 0));
    json.writeNumberField("home", part.home());
    json.writeFieldName("homeProbability");
    writeNumber(asLabel(part.homeProbability()), DIGITS);
    json.writeEndObject();
  }

  /** The plot runs along the file's columns, and has no bar for those that were left out. */
  private void writeRates(RateResult rates, Alignment alignment) throws IOException {
    int sites = alignment.columnCount();
    int window = 1 + (sites - 1) / MOST_RATES;
    double[] means = new double[1 + (sites - 1) / window];
    int[] measured = new int[means.length];
    for (int site = 0; site < rates.siteCount(); site++) {
      if (!Double.isNaN(rates.statistic(site))) {
        int bar = alignment.column(site) / window;
        means[bar] += rates.rate(site);
        measured[bar]++;
      }
    }
    Arrays.setAll(means, bar -> measured[bar] == 0 ? Double.NaN : means[bar] / measured[bar]);
    json.writeObjectFieldStart("rates");
    json.writeNumberField("sites", sites);
    json.writeNumberField("window", window);
    writeNumbers("means", means, DIGITS);
    json.writeEndObject();
  }

  private void writeStrings(String name, List<String> strings) throws IOException {
    json.writeFieldName(name);
    json.writeArray(strings.toArray(String[]::new), 0, strings.size());
  }

  private void writeNumbers(String name, double[] values, int digits) throws IOException {
    json.writeArrayFieldStart(name);
    for (double value : values) {
      writeNumber(value, digits);
    }
    json.writeEndArray();
  }

  private void writeNumber(double value, int digits) throws IOException {
    if (Double.isFinite(value)) {
      json.writeNumber(Words.rounded(value, digits));
    } else {
      json.writeNull();
    }
  }
}
