package org.coppice.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandsTest {
  @TempDir Path folder;

  @Test
  void inferWritesTheTreeAndReportsTheFit() throws IOException {
    Path file = folder.resolve("summary.json");
    Outcome outcome = Outcome.of("infer", "-", "--summary", file, "--seed", 7);
    assertThat(outcome.status()).isZero();
    assertThat(outcome.out()).hasLineCount(1).contains("'cow,wild':", "Bär:").endsWith(");\n");
    JsonNode summary = new ObjectMapper().readTree(file.toFile());
    assertThat(summary.at("/formatVersion").asInt()).isEqualTo(1);
    assertThat(summary.at("/input/taxa").asInt()).isEqualTo(5);
    assertThat(summary.at("/model/name").asText()).isEqualTo("gtr");
    assertThat(summary.at("/model/gammaShape").asDouble()).isPositive();
    assertThat(summary.at("/tree/innerEdges").asInt()).isEqualTo(2);
    assertThat(summary.at("/seed").asInt()).isEqualTo(7);
    double logLikelihood = summary.at("/logLikelihood").asDouble();
    assertThat(outcome.err())
        .contains(String.format(Locale.ROOT, "Gamma log-likelihood: %.3f", logLikelihood));
  }

  @Test
  void equalRatesHaveNoShape() {
    Outcome outcome =
        Outcome.of("infer", "-", "--gamma", "inf", "-o", folder.resolve("t"), "--summary", "-");
    assertThat(outcome.out()).contains("logLikelihood").doesNotContain("gammaShape");
    assertThat(outcome.err()).contains("equal rates");
  }

  @Test
  void distKeepsTheRowOrderInAnyLocale() {
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("ar-EG"));
    try {
      Outcome outcome = Outcome.of("dist", "-", "--model", "p", "--quiet");
      assertThat(outcome.out()).startsWith("5\nmouse\t0\t0.045454547\t").hasLineCount(6);
      assertThat(outcome.err()).isEmpty();
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void anOutgroupIsSplitAtCommasUnlessItIsAName() {
    assertThat(Outcome.of("infer", "-", "--method", "nj", "--outgroup", "cow,wild").out())
        .startsWith("('cow,wild':");
    assertThat(Outcome.of("infer", "-", "--method", "NJ", "--outgroup", "rat,mouse").out())
        .containsPattern("\\((mouse|rat):[0-9.]+,(mouse|rat):[0-9.]+\\)");
  }

  @Test
  void refinesAStartTree() throws IOException {
    Path start = Files.writeString(folder.resolve("start"), "(mouse,dog,(rat,Bär,'cow,wild'));");
    assertThat(Outcome.of("infer", "-", "--start-tree", start, "--outgroup", "rat,mouse").status())
        .isZero();
    Outcome.of("infer", "-", "--start-tree", start, "--method", "nj").assertRefused("only to");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          infer                              | Missing required parameter
          infre -                            | Did you mean infer
          infer nowhere.fasta                | nowhere.fasta: It cannot be read
          infer - --method fast              | none of ml, bme
          infer - --model logdet             | logdet
          infer - --method nj --model gtr    | not a distance model
          infer - --gamma 0                  | above 0
          infer - --gamma NaN                | neither a number nor inf
          infer - --threads 0                | 1 or more
          infer - --outgroup dog --midpoint  | not both
          infer - --outgroup cat             | names 'cat'
          infer - --start-tree -             | Only one input
          infer - --summary -                | Two results
          dist - --alphabet binary           | standard input, line 1: 'mouse' has 'A' at site 1
          dist - --binary                    | Unknown option
          dist - -o nowhere/out              | its folder does not exist
          """)
  void refusesBadUsage(String command, String message) {
    Outcome.of((Object[]) command.split(" ")).assertRefused(message);
  }

  @Test
  void helpShowsExamples() {
    Outcome.of().assertRefused("Usage: coppice");
    assertThat(Outcome.of("infer", "--help").out())
        .contains("Examples:", "coppice infer alignment");
    assertThat(Outcome.of("dist", "--help").out()).contains("Examples:", "coppice dist alignment");
    assertThat(Outcome.of("--version").out()).matches("coppice \\d+\\.\\d+\\.\\d+\\S*\\R");
  }

  @Test
  void anInputIsNeverOverwritten() throws IOException {
    Path input = Files.writeString(folder.resolve("in.fasta"), Outcome.FASTA);
    Path link = Files.createSymbolicLink(folder.resolve("link"), input);
    Outcome.of("dist", input, "-o", link).assertRefused("is an input");
    Outcome.of("infer", input, "--summary", input).assertRefused("is an input");
    Outcome.of("infer", input, "-o", folder + "/a", "--summary", folder + "/./a")
        .assertRefused("Two results");
    assertThat(Files.readString(input)).isEqualTo(Outcome.FASTA);
  }
}
