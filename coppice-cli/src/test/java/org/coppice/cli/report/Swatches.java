package org.coppice.cli.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.openqa.selenium.Rectangle;
import org.openqa.selenium.WebElement;

/** The colour samples of a legend, as colour-blind readers see them. */
final class Swatches {
  private Swatches() {}

  /** The legend has so many, each farther than this from the others and from white. */
  static void assertStayApart(Browser browser, String legend, int count, double least)
      throws IOException {
    Rectangle box = browser.find(legend).getRect();
    List<Rectangle> swatches =
        browser.findAll(legend + " canvas").stream().map(WebElement::getRect).toList();
    assertThat(swatches).hasSize(count);
    try {
      for (String sight : List.of("protanopia", "deuteranopia", "tritanopia")) {
        browser.seeWith(sight);
        BufferedImage picture = browser.picture(legend);
        List<Color> seen = new ArrayList<>(List.of(Color.WHITE));
        for (Rectangle swatch : swatches) {
          int x = swatch.x - box.x + swatch.width / 2;
          Color colour = new Color(picture.getRGB(x, swatch.y - box.y + swatch.height / 2));
          assertThat(seen)
              .as("%s sees %s", sight, colour)
              .allMatch(other -> distance(other, colour) > least);
          seen.add(colour);
        }
      }
    } finally {
      browser.seeWith("none");
    }
  }

  private static double distance(Color a, Color b) {
    return Math.hypot(
        Math.hypot(a.getRed() - b.getRed(), a.getGreen() - b.getGreen()),
        a.getBlue() - b.getBlue());
  }
}
