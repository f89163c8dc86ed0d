package org.coppice.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the guide's commands, and holds what its pages quote to what Coppice says. */
class ManualGuideTest {
  private static final String NUMBER = "(?<![\\w.])\\d+(?:\\.\\d+)?";

  /** Another processor or a tuned search moves the figures, which the pages only illustrate. */
  private static final double LEEWAY = 0.15;

  @TempDir Path folder;

  /** A block of text quotes what the block of commands before it prints. */
  @ParameterizedTest
  @ValueSource(strings = {"gene-families", "outbreak", "species-tree", "gene-tree"})
  void theCommandsOfAJobRunAndPrintWhatThePageQuotes(String job) {
    List<ManualPage.Block> blocks = ManualPage.of("docs/guide/" + job + ".md").blocks();
    assertThat(blocks).extracting(ManualPage.Block::language).containsOnly("sh", "text");
    String printed = "";
    for (ManualPage.Block block : blocks) {
      if (block.language().equals("sh")) {
        printed = ManualPage.commands(block).stream().map(this::run).collect(Collectors.joining());
      } else {
        for (String line : block.text().split("\n", 0)) {
          assertThat(isQuoted(line, printed)).as("'%s' in:%n%s", line, printed).isTrue();
        }
      }
    }
  }

  @Test
  void aQuoteMayDifferOnlyALittleInItsFigures() {
    assertThat(isQuoted("Kept 128 edges, 0.7 false", "Kept 131 edges, 0.8 false.")).isTrue();
    assertThat(isQuoted("Kept 128 edges", "Kept 90 edges")).isFalse();
    assertThat(isQuoted("Failed: 0.", "Failed: 1.")).isFalse();
    assertThat(isQuoted("Model: K80", "Model: K81")).isFalse();
  }

  @Test
  void theWarningsThatTheGuideExplainsAreInTheSource() throws IOException {
    String source;
    try (Stream<Path> files =
        Files.walk(ManualPage.PROJECT.resolve("coppice-core/src/main/java"))) {
      source =
          files
              .filter(Files::isRegularFile)
              .map(file -> ManualPage.read(file).text().replaceAll("\"\\s+\\+ \"", ""))
              .collect(Collectors.joining());
    }
    String rows =
        String.join(
            " ",
            ManualPage.find("(?m)^\\| (\".*?) \\|", ManualPage.of("docs/guide/results.md").text()));
    List<String> quotes = ManualPage.find("\"([^\"]+)\"", rows);
    assertThat(quotes).isNotEmpty().filteredOn(quote -> !source.contains(quote)).isEmpty();
  }

  /** Runs as if in a folder that holds the examples, and returns all that the command prints. */
  private String run(List<String> words) {
    assertThat(words.get(0)).isEqualTo("coppice");
    List<Object> arguments = new ArrayList<>();
    List<Path> files = new ArrayList<>();
    for (int at = 1; at < words.size(); at++) {
      String word = words.get(at);
      String option = words.get(at - 1);
      if (word.startsWith("examples/")) {
        arguments.add(ManualPage.PROJECT.resolve(word));
      } else if (word.matches(".*\\.[a-z]+")
          || Set.of("--output-dir", "--checkpoint").contains(option)) {
        files.add(folder.resolve(word));
        arguments.add(folder.resolve(word));
      } else {
        // A hundred replicates would show no more than two, and take most of the time.
        arguments.add(option.equals("--bootstrap") ? "2" : word);
      }
    }
    Outcome outcome = Outcome.of(arguments.toArray());
    assertThat(outcome.status()).as("%s:%n%s", words, outcome.err()).isZero();
    assertThat(files).allMatch(Files::exists);
    return (outcome.err() + outcome.out())
        .replace(folder + File.separator, "")
        .replace(ManualPage.PROJECT + File.separator, "");
  }

  private static boolean isQuoted(String quote, String printed) {
    String pattern =
        "\\Q" + quote.replaceAll(NUMBER, Matcher.quoteReplacement("\\E(" + NUMBER + ")\\Q"));
    List<String> figures = ManualPage.find("(" + NUMBER + ")", quote);
    Matcher found = Pattern.compile(pattern).matcher(printed);
    if (!found.find()) {
      return false;
    }
    for (int at = 0; at < figures.size(); at++) {
      BigDecimal quoted = new BigDecimal(figures.get(at));
      double rounding = quoted.scale() > 0 ? quoted.ulp().doubleValue() : 0;
      double error = Math.abs(Double.parseDouble(found.group(at + 1)) - quoted.doubleValue());
      if (error > LEEWAY * quoted.doubleValue() + rounding) {
        return false;
      }
    }
    return true;
  }
}
