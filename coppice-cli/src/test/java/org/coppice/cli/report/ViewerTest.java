package org.coppice.cli.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.openqa.selenium.Keys.ARROW_DOWN;
import static org.openqa.selenium.Keys.ARROW_LEFT;
import static org.openqa.selenium.Keys.ARROW_RIGHT;
import static org.openqa.selenium.Keys.ENTER;
import static org.openqa.selenium.Keys.HOME;
import static org.openqa.selenium.Keys.SHIFT;
import static org.openqa.selenium.Keys.chord;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.coppice.data.Tree;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Rectangle;
import org.openqa.selenium.interactions.Actions;

/** Uses the drawing of small trees, whose every edge is known. */
class ViewerTest {
  private static final String NEWICK =
      "((ant:1,bee:1)0.97:1,(cat:1,dog:1)1:1,((eel:1,fox:1)0.3:1,(gnu:1,Hen_2:1)0.8:1)1:1);";

  @TempDir Path folder;
  private Browser browser;

  private void open(String newick) throws IOException {
    browser = Browser.open(Pages.of(Pages.tree(newick), folder));
  }

  @AfterEach
  void thePageHadNoError() {
    if (browser != null) {
      browser.assertNoError();
    }
  }

  @Test
  void theErrorRateShowsWhatWouldBeKept() throws Exception {
    open(NEWICK);
    assertThat(browser.text("#trust"))
        .contains("about 0.9 of the 5 edges to be false. At an error rate of 1%, 3 can be kept.");
    Svg whole = browser.view();
    assertThat(whole.texts()).contains("0.97", "0.3", "ant");
    // An inner edge is a line and a bar.
    assertThat(List.of("sure", "likely", "doubtful", "unlikely", "dropped"))
        .map(whole::strokes)
        .containsExactly(4L, 2L, 2L, 2L, 0L);

    browser.type("#rate", HOME, ARROW_RIGHT, ARROW_RIGHT, ARROW_RIGHT);
    assertThat(browser.text("#kept"))
        .isEqualTo("1%. Edges kept: 3, of which about 0.03 false. Contracted: 2.");
    assertThat(browser.view().strokes("dropped")).isEqualTo(4);
    assertThat(browser.click("#only-kept").view().strokes("dropped|doubtful|unlikely")).isZero();
    assertThat(browser.save("#save-newick"))
        .isEqualTo(
            "((ant:1,bee:1)0.970:1,(cat:1,dog:1)1.000:1,(eel:1,fox:1,gnu:1,Hen_2:1)1.000:1);\n");
  }

  @Test
  void aPrunedPartIsMarkedWithItsHomeAndTheEdgesAroundItMerge() throws Exception {
    Tree tree = Pages.tree("(a:1,b:1,(stray:5,((c:1,d:1):1,e:1):2):4);");
    Cut.Part stray = new Cut.Part(4, List.of("stray"), "It is <i>short</i>.", 7, 0.6);
    Map<Integer, Double> kept = Map.of(3, 0.995);
    Cut cut = new Cut(0.01, 1, 1, 0, node -> kept.getOrDefault(node, Double.NaN), List.of(stray));
    browser = Browser.open(Pages.of(new Drawing(List.of(tree), List.of(cut), 0), folder));
    assertThat(browser.text("#parts"))
        .isEqualTo("stray It is <i>short</i>. Next to c, with probability 0.6.");
    assertThat(List.of("pruned", "home", "link", "sure", "dropped"))
        .map(browser.view()::strokes)
        .containsExactly(1L, 1L, 1L, 4L, 2L);
    assertThat(browser.save("#save-newick")).isEqualTo("(a:1,b:1,(c:1,d:1,e:1)0.995:6);\nstray;\n");
    browser.click("#only-kept").click("#parts button");
    assertThat(browser.text("#selection")).startsWith("stray. Pruned").contains("next to c,");
    browser.type("#rate", ARROW_RIGHT);
    assertThat(browser.find("#pruned").isDisplayed()).isFalse();
  }

  @Test
  void aPartMayLieAboveItsCutAndWhatIsLeftIsUnrooted() throws Exception {
    Tree tree = Pages.tree("(x:1,y:1,((a:1,b:1):2,(c:1,d:1):3):4);");
    Cut.Part top = new Cut.Part(3, List.of("x", "y"), "Why.", 7, 0.5);
    Cut cut = new Cut(0.01, 1, 0, 0, node -> node == 4 ? 0.999 : Double.NaN, List.of(top));
    browser = Browser.open(Pages.of(new Drawing(List.of(tree), List.of(cut), 0), folder));
    assertThat(browser.save("#save-newick")).isEqualTo("(a:1,b:1,(c:1,d:1)0.999:5);\n(x:1,y:1);\n");
    browser.click("#only-kept").click("#parts button");
    assertThat(browser.text("#selection"))
        .startsWith("The 2 taxa from x to y. Pruned here: x, y.")
        .contains("on the edge to the 2 taxa from c to d");
  }

  @Test
  void anUnrootedTreeIsDrawnFromItsMiddleWithEachLabelOnItsEdge() throws Exception {
    String newick = "(a:1,b:1,(c:1,(d:1,(e:1,f:1)0.9:4)0.8:2)0.7:2);";
    open(newick);
    String inward = chord(SHIFT, ARROW_RIGHT);
    browser.type("#tree", inward, inward, chord(SHIFT, ARROW_DOWN), chord(SHIFT, ARROW_DOWN));
    assertThat(browser.text("#selection"))
        .isEqualTo("The 3 taxa from a to c. Length 2. Probability 0.8.");
    browser.type("#tree", inward, chord(SHIFT, ARROW_DOWN));
    assertThat(browser.text("#selection"))
        .isEqualTo("The 2 taxa from a to b. Length 2. Probability 0.7.");
    assertThat(browser.save("#save-newick")).isEqualTo(newick + "\n");
  }

  @Test
  void theKeyboardWalksCollapsesAndSearches() throws Exception {
    open(NEWICK);
    String inward = chord(SHIFT, ARROW_RIGHT);
    browser.type("#tree", inward, inward, chord(SHIFT, ARROW_DOWN), chord(SHIFT, ARROW_DOWN));
    assertThat(browser.text("#selection"))
        .isEqualTo("The 4 taxa from eel to Hen_2. Length 1. Probability 1.");
    assertThat(browser.type("#tree", ENTER).view().texts())
        .contains("4 taxa", "ant")
        .doesNotContain("eel", "Hen_2");

    browser.type("#tree", "/").actions().sendKeys("hen 2").perform();
    assertThat(browser.text("#matches")).isEqualTo("1 match");
    browser.type("#search", ENTER);
    assertThat(browser.text("#selection")).startsWith("Hen_2.");
    Svg found = browser.view();
    assertThat(found.texts()).contains("Hen_2").doesNotContain("4 taxa");
    assertThat(found.strokes("match")).isEqualTo(1);
    browser.type("#tree", chord(SHIFT, ARROW_LEFT));
    assertThat(browser.text("#selection")).startsWith("The 2 taxa from gnu");
  }

  @Test
  void theMouseSelectsAndCollapsesInBothLayouts() throws Exception {
    open(NEWICK);
    for (String shape : List.of("rectangular", "radial")) {
      browser.click("option[value=" + shape + "]");
      Svg view = browser.view();
      pointAt(view.place("cat")).click().perform();
      assertThat(browser.text("#selection")).as(shape).isEqualTo("cat. Length 1.");
      pointAt(view.place("0.3")).doubleClick().perform();
      assertThat(browser.view().texts()).as(shape).contains("2 taxa").doesNotContain("eel");
      browser.click("#expand-all");
    }
  }

  private Actions pointAt(int[] place) {
    Rectangle canvas = browser.find("#tree").getRect();
    return browser
        .actions()
        .moveToElement(
            browser.find("#tree"), place[0] - canvas.width / 2, place[1] - canvas.height / 2 + 2);
  }

  @Test
  void theColoursStayApartForColourBlindReaders() throws IOException {
    open(NEWICK);
    Swatches.assertStayApart(browser, "#legend", 4, 100);
  }

  @Test
  void aNarrowWindowNeedsNoSidewaysScrolling() throws Exception {
    open(NEWICK.replace("ant", "A".repeat(300)));
    browser.type("#search", "AAA", ENTER).click("#fit").resize(320, 640).settle();
    assertThat(
            browser.run("const e = document.documentElement; return e.scrollWidth - e.clientWidth"))
        .isEqualTo(0L);
    assertThat(browser.view().place("Hen_2")[0]).isBetween(100, 250);
  }
}
