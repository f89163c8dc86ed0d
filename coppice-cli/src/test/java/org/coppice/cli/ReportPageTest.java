package org.coppice.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.coppice.Coppice;
import org.coppice.ReadOptions;
import org.coppice.cli.report.Browser;
import org.coppice.cli.report.Svg;
import org.coppice.data.Tree;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

/** Opens the page of each command in a browser. */
class ReportPageTest {
  private static final List<String> HOSTILE_NAMES =
      List.of(
          "</script><script>document.title='taken'</script>",
          "<!--<script>",
          "<img src=x onerror=\"document.title='taken'\">",
          "]]></text><script>1</script>&amp;",
          "{{title}}{{{script}}}${1}`\\",
          "it's (a,b):1;[c]",
          "__proto__",
          "樹 🌳 Bär");

  @TempDir Path folder;
  private Path page;
  private Outcome outcome;

  private Browser open(Object... arguments) {
    page = folder.resolve("page.html");
    List<Object> all = new ArrayList<>(List.of(arguments));
    all.addAll(List.of("--report", page));
    outcome = Outcome.of(all.toArray());
    assertThat(outcome.status()).as(outcome.err()).isZero();
    return Browser.open(page);
  }

  private Path simulate(int taxa, int sites) {
    Path file = folder.resolve("simulated.fasta");
    Outcome.of("simulate", "--taxa", taxa, "--sites", sites, "--model", "jc", "-o", file);
    return file;
  }

  @Test
  void suspectsAreListedAsTextAndLeadToTheirLeaves() throws Exception {
    List<String> lines = new ArrayList<>(Files.readAllLines(simulate(8, 300)));
    String first =
        lines.stream().skip(1).takeWhile(line -> !line.startsWith(">")).collect(joining());
    lines.addAll(
        List.of(
            "><b>back</b>",
            new StringBuilder(first).reverse().toString(),
            ">failed",
            "N".repeat(300)));
    Path summary = folder.resolve("summary.json");
    Browser browser =
        open("forest", Files.write(folder.resolve("bad.fasta"), lines), "--summary", summary);
    assertThat(browser.text("#suspects")).contains("<b>back</b>", "Reversed", "failed", "Empty");
    assertThat(browser.text("#trust")).contains("1 suspect sequence", "1 taxon with too few data");
    assertThat(browser.text("#pruned")).contains("too few data to be placed");
    browser.find("#suspects button").click();
    assertThat(browser.text("#selection")).contains("<b>back</b>");
    assertThat(Files.readString(summary))
        .contains("\"cause\" : \"reversed\"", "\"cause\" : \"empty\"");
  }

  @Test
  void aTreeComesWithItsModelTimingsAndCommandAndLoadsNothing() throws Exception {
    Browser browser = open("infer", "-", "--seed", 42, "--outgroup", "Bär");
    assertThat(browser.text("#input"))
        .contains("5 nucleotide sequences with 22 sites, from standard input");
    assertThat(browser.text("#outcome")).contains("One tree by maximum likelihood");
    assertThat(browser.text("#trust")).contains("Expect about", "At an error rate of 1%");
    assertThat(browser.text("#method")).contains("GTR", "Frequencies", "Log-likelihood");
    assertThat(browser.text("#timings")).contains("Likelihood search", "In all");
    assertThat(browser.text("#reproduce"))
        .contains("coppice infer - --seed 42 --outgroup 'Bär' --report ", "Seed\n42")
        .contains(Version.number());
    assertThat(browser.find("#licence").getDomProperty("textContent"))
        .contains("Mike Bostock", "Robert Penner", "Charles Karney", "Cynthia Brewer", "Mapbox")
        .contains("Redistributions in binary form", "END OF TERMS AND CONDITIONS");
    assertThat(browser.requests()).containsExactly(page.toUri().toString());
    assertThat(browser.save("#save-newick")).isEqualTo(outcome.out());
    browser.assertNoError();

    Object refusal = browser.run("return fetch('data:,').then(() => 'allowed', () => 'refused')");
    assertThat(refusal).isEqualTo("refused");
    assertThat(browser.complaints()).anyMatch(line -> line.contains("Content Security Policy"));
  }

  @Test
  void namesStayTextInThePageAndInWhatItSaves() throws Exception {
    StringBuilder table = new StringBuilder("#NEXUS\nbegin data; dimensions ntax=8 nchar=8;\n");
    table.append("format datatype=dna gap=-; matrix\n");
    for (int i = 0; i < HOSTILE_NAMES.size(); i++) {
      String row = i == 0 ? "-".repeat(8) : "A".repeat(i) + "C".repeat(8 - i);
      table.append("'%s' %s\n".formatted(HOSTILE_NAMES.get(i).replace("'", "''"), row));
    }
    Path input = Files.writeString(folder.resolve("<b>it's.nex"), table + ";\nend;\n");
    Browser browser = open("infer", input, "--method", "nj");
    assertThat(browser.text("#warnings")).contains(HOSTILE_NAMES.get(0));
    assertThat(browser.text("#command")).contains("/<b>it'\\''s.nex'");
    browser.type("#search", "<img", Keys.ENTER);
    assertThat(browser.text("#selection")).startsWith(HOSTILE_NAMES.get(2));
    assertThat(browser.findAll("img, b")).isEmpty();
    assertThat(browser.findAll("script")).hasSize(3);
    assertThat(browser.run("return document.title")).isEqualTo("Tree of 8 taxa, from " + input);

    Svg svg = new Svg(browser.save("#save-all"));
    assertThat(svg.texts()).containsAll(HOSTILE_NAMES);
    assertThat(svg.tags()).isSubsetOf("svg", "g", "rect", "path", "text");
    assertThat(browser.save("#save-newick")).isEqualTo(outcome.out());
    browser.assertNoError();
  }

  @Test
  void aProvenForestComesWithItsPromise() throws Exception {
    Path matrix =
        Files.writeString(
            folder.resolve("matrix"),
            """
            5
            a 0 .2 .3 .3 9
            b .2 0 .3 .3 9
            c .3 .3 0 .2 9
            d .3 .3 .2 0 9
            far 9 9 9 9 0
            """);
    Browser browser =
        open("forest", matrix, "--method=contract-prune", "--tolerance=0.01", "--radius=2");
    assertThat(browser.text("#outcome"))
        .contains("One tree of 4 taxa, with 1 inner edge. One taxon stands alone.");
    assertThat(browser.text("#trust")).contains("If that holds, no edge of the forest is false");
    assertThat(browser.find("#rate").isDisplayed()).isFalse();
    assertThat(browser.view().texts()).contains("a", "b", "c", "d", "far");
    assertThat(browser.save("#save-newick")).isEqualTo(outcome.out());
    browser.assertNoError();
  }

  @Test
  void theSliderOfATrustedForestGivesWhatTheCommandWould() throws Exception {
    Path input = simulate(40, 400);
    List<String> lines = new ArrayList<>(Files.readAllLines(input));
    lines.addAll(List.of(">fragment", lines.get(1).substring(0, 6) + "-".repeat(394)));
    // Constant sites keep the fragment from being set aside as empty.
    lines.replaceAll(line -> line.startsWith(">") ? line + "\n" + "ACGT".repeat(12) : line);
    Files.write(input, lines);
    Browser browser = open("forest", input, "--error-rate", 0.03);
    assertThat(browser.text("#trust")).contains("within the error rate of 3%", "calibrated");
    assertThat(browser.text("#kept")).startsWith("3%.");
    assertThat(browser.text("#parts")).contains("fragment Its place is unsure");
    assertThat(browser.view().strokes("home")).isPositive();
    assertThat(edgesOf(browser.save("#save-newick"))).isEqualTo(edgesOf(outcome.out()));

    String strict = Outcome.of("forest", input, "--error-rate", 0.001).out();
    assertThat(edgesOf(strict)).isNotEqualTo(edgesOf(outcome.out()));
    browser.type("#rate", Keys.HOME);
    assertThat(edgesOf(browser.save("#save-newick"))).isEqualTo(edgesOf(strict));
    browser.assertNoError();
  }

  /** Each edge's label and length by its two sides, which do not depend on where a tree hangs. */
  private static Map<Set<Set<String>>, String> edgesOf(String newick) {
    InputStream stream = new ByteArrayInputStream(newick.getBytes(UTF_8));
    Map<Set<Set<String>>, String> edges = new HashMap<>();
    for (Tree tree : Coppice.readTrees(stream, "forest", ReadOptions.builder().build())) {
      for (int node = 0; node < tree.nodeCount(); node++) {
        Set<String> below =
            IntStream.range(node, tree.cladeEnd(node))
                .filter(tree::isLeaf)
                .mapToObj(tree::label)
                .collect(toSet());
        Set<String> rest = new HashSet<>(tree.taxa());
        rest.removeAll(below);
        edges.put(Set.of(below, rest), "%s %.5f".formatted(tree.label(node), tree.length(node)));
      }
    }
    return edges;
  }

  @Test
  void thePlotOfRatesGivesTheTablesValues() throws IOException {
    Browser browser = open("rates", simulate(200, 100));
    assertThat(browser.findAll("#tree")).isEmpty();
    browser.type("#rates", "++", Keys.ARROW_RIGHT);
    browser.actions().moveToElement(browser.find("#rates")).perform();
    String[] words = browser.text("#rate-readout").split(":? |\\.$");
    int site = Integer.parseInt(words[1]);
    assertThat(site).as("right of the middle").isBetween(51, 54);
    double rate = Double.parseDouble(outcome.out().lines().toList().get(site).split("\t")[3]);
    assertThat(Double.parseDouble(words[3])).isBetween(0.99 * rate, 1.01 * rate);
    browser.assertNoError();
  }

  @Test
  void bootstrapLabelsAreNeverCalledProbabilities() {
    Browser browser = open("infer", "-", "--bootstrap", 3, "--ancestors", folder.resolve("nodes"));
    assertThat(browser.text("#legend")).startsWith("Bootstrap support 0.99");
    assertThat(browser.text("body"))
        .contains("Bootstrap support from 3 replicates")
        .doesNotContainIgnoringCase("probabilit");
    browser.assertNoError();
  }
}
