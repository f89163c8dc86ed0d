package org.coppice.cli.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Uses a small tree's table in the browser. */
class MetadataPageTest {
  private static final String HOSTILE = "</script><img src=x>{{title}}";

  /** The page hangs this tree from another node, which renumbers its leaves. */
  private static final String NEWICK = "(ant:1,bee:1,((cat:1,dog:1)0.3:1,(eel:1,fox:1)1:9)1:1);";

  private static final String TABLE =
      """
      name,<b>host,seen,note
      fox,pig,2021,
      cat,pig,2020-03,%s
      Ant,cow,15/03/2020,first
      bee,cow,01/04/2020,
      eel,,2019-12-31,no pig
      yak,cow,2020,
      """
          .formatted(HOSTILE);

  @TempDir Path folder;
  private Browser browser;

  private void open(String newick, String table) throws IOException {
    browser = Browser.open(Pages.of(Pages.tree(newick), table, folder));
  }

  @AfterEach
  void thePageHadNoError() {
    if (browser != null) {
      browser.assertNoError();
    }
  }

  private List<String> names() throws Exception {
    return browser.view().texts().stream().filter(text -> text.matches("[a-z]{3}")).toList();
  }

  @Test
  void eachTaxonGetsItsOwnColourAndLabelAndEveryValueStaysText() throws Exception {
    open(NEWICK, TABLE);
    assertThat(browser.text("#table"))
        .contains("no row: 1\ndog", "no taxon: 1\nyak", "Ant → ant", "Dates, 5 values");
    Svg svg = browser.view();
    String cow = svg.stripBeside("ant");
    String pig = svg.stripBeside("cat");
    assertThat(svg.fills("dot")).containsExactlyInAnyOrder(cow, pig);
    assertThat(List.of("bee", "fox", "dog", "eel"))
        .map(svg::stripBeside)
        .containsExactly(cow, pig, "", "");
    assertThat(svg.legend()).startsWith("<b>host", "cow (2)", "pig (2)", "No value (2)");

    browser.type("#search", "pig");
    assertThat(browser.text("#matches")).isEqualTo("3 matches");
    assertThat(browser.click("#search-in [value='3']").text("#matches")).isEqualTo("1 match");

    browser
        .click("#label-instead [value='3']")
        .click("#add-strip [value='2']")
        .click("#tint-edges");
    Svg saved = new Svg(browser.save("#save-all"));
    assertThat(saved.texts()).contains(HOSTILE, "first", "bee").doesNotContain("ant");
    assertThat(saved.legend()).containsSubsequence("1. <b>host", "2. seen", "2019-12-31", "2021");
    assertThat(saved.strokes("tinted")).isGreaterThanOrEqualTo(4);
    assertThat(saved.strokes("sure|unlikely")).isZero();
    assertThat(saved.tags()).isSubsetOf("svg", "g", "rect", "path", "text");
    assertThat(browser.findAll("img, b")).isEmpty();
  }

  @Test
  void aFilterLeavesOnlyItsTaxaAndTheSavedDrawingSaysSo() throws Exception {
    open(NEWICK, TABLE);
    String pig = browser.view().stripBeside("cat");
    browser.findAll("#key button").get(1).click();
    assertThat(names()).containsExactlyInAnyOrder("cat", "fox");
    assertThat(browser.view().stripBeside("cat")).isEqualTo(pig);

    browser.click("#add-condition").click("#conditions .group:last-of-type [value='2']");
    String row = "#conditions .group:last-of-type ";
    browser.click(row + "[aria-label=Test] :nth-child(5)").type(row + "input", "2020-03");
    Svg saved = new Svg(browser.save("#save-all"));
    assertThat(saved.texts()).contains("cat").doesNotContain("fox", "ant");
    assertThat(String.join(" ", saved.legend()))
        .contains("1 of 6 taxa where <b>host is “pig” and seen is at most “2020-03”");

    browser.click("#conditions button").click("option[value=radial]");
    assertThat(names()).containsExactlyInAnyOrder("ant", "cat", "eel");
    browser.type("#conditions input", "x");
    assertThat(browser.text("#filtered")).startsWith("No taxon passes");
    assertThat(names()).hasSize(6);
  }

  @Test
  void ambiguousDatesHaveNoRampUntilTheUserChooses() throws Exception {
    open(NEWICK, "name,seen\nant,01/02/2020\nbee,02/01/2020\n");
    assertThat(browser.view().legend()).startsWith("seen", "01/02/2020 (1)");
    browser.click("#colour-scale :nth-child(2)");
    assertThat(browser.view().legend()).startsWith("seen", "02/01/2020", "01/02/2020");
    browser.click("#colour-scale :nth-child(3)");
    assertThat(browser.view().legend()).startsWith("seen", "01/02/2020", "02/01/2020");
  }

  @Test
  void theCommonestOfManyCategoriesGetColoursThatColourBlindReadersTellApart() throws Exception {
    List<Integer> taxa = IntStream.range(0, 300).boxed().toList();
    open(
        taxa.stream().map(at -> "t" + at + ":1").collect(Collectors.joining(",", "(", ");")),
        taxa.stream()
            .map(at -> "t" + at + ",z" + (at < 282 ? at + 9 : at % 9))
            .collect(Collectors.joining("\n", "name,kind\n", "")));
    assertThat(browser.text("#key")).contains("z0 (2)", "z8 (2)", "282 other values (282)");
    Swatches.assertStayApart(browser, "#key", 10, 30);
  }
}
