package org.coppice.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Every link of the manual leads somewhere, and every page can be found. */
class ManualLinksTest {
  @Test
  void everyLinkLeadsToAFileAndToAHeadingOfIt() throws IOException {
    List<String> broken = new ArrayList<>();
    for (ManualPage page : ManualPage.all()) {
      page.links().stream()
          .filter(link -> !leadsSomewhere(page, link))
          .forEach(link -> broken.add(page + ": " + link));
    }
    assertThat(broken).isEmpty();
  }

  @Test
  void aMissingFileOrHeadingIsNoticed() {
    ManualPage readme = ManualPage.of("README.md");
    assertThat(leadsSomewhere(readme, "docs/reference/commands.md#infer-input")).isTrue();
    assertThat(leadsSomewhere(readme, "docs/reference/commands.md#inference")).isFalse();
    assertThat(leadsSomewhere(readme, "docs/commands.md")).isFalse();
  }

  @Test
  void theReadmeLinksToEveryPage() throws IOException {
    List<String> others = ManualPage.all().stream().skip(1).map(ManualPage::toString).toList();
    assertThat(ManualPage.of("README.md").links()).containsAll(others);
  }

  private static boolean leadsSomewhere(ManualPage page, String link) {
    String[] parts = link.split("#", 2);
    Path target = parts[0].isEmpty() ? page.file() : page.file().resolveSibling(parts[0]);
    return Files.exists(target)
        && (parts.length == 1 || ManualPage.read(target).anchors().contains(parts[1]));
  }
}
