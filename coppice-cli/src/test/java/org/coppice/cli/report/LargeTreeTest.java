package org.coppice.cli.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.coppice.Coppice;
import org.coppice.data.Tree;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.WheelInput.ScrollOrigin;

/** The work of a frame is counted in strokes, since a test is not timed. */
class LargeTreeTest {
  private static final int TAXA = 100_000;

  /** A tree has three for each taxon. */
  private static final long MOST_STROKES = 15_000;

  @TempDir Path folder;

  /** Inner nodes come first, and each has two children. */
  private static Tree tree(int taxa, IntUnaryOperator parentOf) {
    Random random = new Random(1);
    int[] parents = IntStream.range(0, 2 * taxa - 1).map(parentOf).toArray();
    parents[0] = Tree.NONE;
    double[] lengths = random.ints(parents.length, 1, 999).mapToDouble(n -> n / 1e4).toArray();
    lengths[0] = Double.NaN;
    List<String> labels =
        IntStream.range(0, parents.length)
            .mapToObj(
                node ->
                    node >= taxa - 1 ? "t" + (node - taxa + 1) : "0." + random.nextInt(985, 1000))
            .toList();
    return Tree.of(parents, lengths, labels);
  }

  private static Tree balanced(int taxa) {
    return tree(taxa, node -> (node - 1) / 2);
  }

  @Test
  void aWideTreeIsDrawnInLittleDetailUntilATaxonIsFound() throws Exception {
    // The hosts alternate, so each row of a strip would be a block of its own.
    String table =
        IntStream.range(0, 20_000)
            .mapToObj(taxon -> "t" + taxon + ",host " + taxon % 7)
            .collect(Collectors.joining("\n", "name,host\n", ""));
    Browser browser = Browser.open(Pages.of(balanced(20_000), table, folder));
    assertThat(browser.view().strokes("strip")).isBetween(200L, 700L);
    BufferedImage picture = browser.picture("#tree");
    int width = picture.getWidth();
    int[] pixels = picture.getRGB(0, 0, width, picture.getHeight(), null, 0, width);
    assertThat(Arrays.stream(pixels).filter(rgb -> rgb != -1).count())
        .as("pixels with ink")
        .isGreaterThan(20_000);
    assertBothLayoutsAreCheapAndFind("t17777", browser);
  }

  @Test
  void aCaterpillarIsDrawnCutAndSavedWithoutRecursion() throws Exception {
    Tree tree =
        tree(TAXA, node -> node < TAXA - 1 ? node - 1 : Math.min(TAXA - 2, node - TAXA + 1));
    Browser browser = Browser.open(Pages.of(tree, folder));
    assertThat(browser.save("#save-newick").equals(Coppice.toNewick(tree) + "\n")).isTrue();
    browser.type("#rate", Keys.HOME).click("#only-kept");
    assertBothLayoutsAreCheapAndFind("t99999", browser);
  }

  private static void assertBothLayoutsAreCheapAndFind(String taxon, Browser browser)
      throws Exception {
    browser.type("#search", taxon);
    for (String shape : List.of("rectangular", "radial")) {
      Svg all = browser.click("option[value=" + shape + "]").view();
      assertThat(all.strokes(".*")).as(shape).isBetween(300L, MOST_STROKES);
      assertThat(all.texts()).as(shape).hasSizeLessThan(200);
      Svg near = browser.click("#next-match").view();
      assertThat(near.strokes(".*")).as(shape).isBetween(20L, MOST_STROKES);
      assertThat(near.place(taxon)[0]).as(shape).isBetween(0, 1100);
      assertThat(near.place(taxon)[1]).as(shape).isBetween(0, 640);
    }
    browser.assertNoError();
  }

  @Test
  void theWheelZoomsADragPansAndAnExportCanNameEveryTaxon() throws Exception {
    Tree tree = balanced(2_000);
    Browser browser = Browser.open(Pages.of(tree, folder));
    assertThat(new Svg(browser.save("#save-all")).texts()).containsAll(tree.taxa());

    WebElement canvas = browser.find("#tree");
    browser.actions().scrollFromOrigin(ScrollOrigin.fromElement(canvas), 0, -1600).perform();
    Svg zoomed = browser.settle().view();
    List<String> names = zoomed.texts().stream().filter(text -> text.startsWith("t")).toList();
    assertThat(names).hasSizeBetween(20, 40);
    assertThat(zoomed.strokes(".*")).as("no more than their edges").isLessThan(100);

    String name = names.get(names.size() / 2);
    browser.actions().dragAndDropBy(canvas, 0, 100).perform();
    assertThat(browser.view().place(name)[1] - zoomed.place(name)[1]).isBetween(99, 101);
    browser.assertNoError();
  }
}
