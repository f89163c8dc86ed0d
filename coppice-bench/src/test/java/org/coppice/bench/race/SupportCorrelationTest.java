package org.coppice.bench.race;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.util.List;
import org.coppice.Coppice;
import org.coppice.ReadOptions;
import org.coppice.data.Tree;
import org.junit.jupiter.api.Test;

class SupportCorrelationTest {
  private static List<Tree> trees(String text) {
    return Coppice.readTrees(
        new ByteArrayInputStream(text.getBytes(UTF_8)), "trees", ReadOptions.builder().build());
  }

  @Test
  void supportsAreComparedEdgeByEdge() {
    Tree tree = trees("((a,b),(c,d),(e,f));").get(0);
    // The supports are 1, 0, 0 and 1, 1, 0.
    SupportCorrelation.Figures figures =
        new SupportCorrelation(tree, trees("((b,a),c,d,e,f);"), 100)
            .with(trees("(e,(d,c):0,f,(a,b):1);"));
    assertThat(figures.bootstrap()).isCloseTo(0.5, within(1e-12));
    assertThat(figures.collapsed()).isCloseTo(1, within(1e-12));
    assertThat(figures.meanSupport()).isCloseTo(2 / 3.0, within(1e-12));
  }
}
