package org.coppice.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SearchOptionsTest {
  @TempDir Path folder;

  private Path constraint(String newick) throws IOException {
    return Files.writeString(folder.resolve("constraint.nwk"), newick);
  }

  @Test
  void aForcedEdgeIsWrittenWithItsLowLabel() throws IOException {
    Path file = constraint("((rat,dog),mouse,'cow,wild',Bär);");
    Outcome outcome = Outcome.of("infer", "-", "--constraint", file, "--outgroup", "mouse");

    assertThat(outcome.out()).containsPattern("\\((rat|dog):[\\d.]+,(rat|dog):[\\d.]+\\)0\\.0");
    assertThat(outcome.err()).contains("Without the constraint, the tree lacks 1 of its 1 split");
  }

  @ParameterizedTest
  @ValueSource(strings = {"infer", "forest"})
  void aConstraintIsCheckedAndNeverOverwritten(String command) throws IOException {
    Path file = constraint("((rat,cat),mouse,dog);");

    Outcome.of(command, "-", "--constraint", file).assertRefused("the alignment lacks: 'cat'");
    Outcome.of(command, "-", "--constraint", file, "-o", file).assertRefused("constraint.nwk");
    assertThat(file).hasContent("((rat,cat),mouse,dog);");
  }

  @ParameterizedTest
  @ValueSource(strings = {"infer", "forest"})
  void aThoroughSearchSaysHowFarItsSearchesAgree(String command) {
    Path summary = folder.resolve("summary.json");
    Outcome outcome = Outcome.of(command, "-", "--thorough", "--summary", summary);

    assertThat(outcome.err())
        .containsPattern("\\d independent searches share 100.0% of their edges");
    assertThat(summary)
        .content()
        .contains("\"searchAgreement\"", "\"logLikelihoods\"", "\"sharedEdges\" : 1.0", "\"gain\"");
  }
}
