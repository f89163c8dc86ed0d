package org.coppice.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.coppice.Coppice;
import org.coppice.data.Tree;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What {@code simulate} does to make the benchmarks' data. */
class SimulatedDataTest {
  @TempDir Path folder;

  static Stream<String> optionsInTheManual() throws IOException {
    Path page = Path.of(System.getProperty("project.root"), "docs/methods/benchmark-data.md");
    return Pattern.compile("\\| `--taxa \\d+ --sites \\d+ (.*)` \\|")
        .matcher(Files.readString(page))
        .results()
        .map(row -> row.group(1));
  }

  @ParameterizedTest
  @MethodSource("optionsInTheManual")
  void theManualsSetsCanBeMade(String options) {
    Path data = folder.resolve("data");
    simulate("--taxa 12 --sites 200 --sort " + options, "-o", data);
    assertThat(Coppice.readAlignment(data).taxa()).hasSize(12).isSorted();
  }

  @Test
  void aFragmentIsOneStretchOfTheWholeSequence() {
    Map<String, String> whole = rows(simulate("--taxa 600 --sites 100"));
    Map<String, String> cut = rows(simulate("--taxa 600 --sites 100 --fragments 0.25"));
    cut.forEach(
        (taxon, row) -> {
          assertThat(row).matches("-*[ACGT]+-*");
          assertThat(whole.get(taxon)).matches(row.replace('-', '.'));
        });
    List<String> fragments = cut.values().stream().filter(row -> row.contains("-")).toList();
    assertThat(fragments).hasSizeBetween(120, 180);
    assertThat(fragments).anyMatch(row -> row.matches("-{50}.*"));
    assertThat(fragments).anyMatch(row -> row.matches(".*-{50}"));
    assertThat(fragments.stream().map(row -> row.replace("-", "").length()))
        .allMatch(length -> length >= 30 && length < 70)
        .anyMatch(length -> length < 35)
        .anyMatch(length -> length > 65);
  }

  @Test
  void everyOrderAndFormatHasTheSameSequences() throws IOException {
    String options = "--taxa 40 --sites 300 --height 0.05 --fragments 0.5";
    String fasta = simulate(options);
    assertThat(simulate(options + " --sort")).isNotEqualTo(fasta).startsWith(">t1\n");
    for (String form : List.of(" --sort", " --to maple", " --to maple --sort")) {
      Path file = Files.writeString(folder.resolve("data"), simulate(options + form));
      assertThat(rows(Outcome.of("convert", file, "--to", "fasta").out())).isEqualTo(rows(fasta));
    }
  }

  @Test
  void polytomiesTakeInnerEdgesOutAndLeaveTheRest() {
    Path binary = folder.resolve("binary.nwk");
    Path contracted = folder.resolve("contracted.nwk");
    simulate("--taxa 1000 --sites 1 --clock-noise 0.5 --true-tree", binary);
    simulate("--taxa 1000 --sites 1 --clock-noise 0.5 --polytomies 0.2 --true-tree", contracted);
    String[] comparison =
        Outcome.of("compare", binary, contracted).out().split("\n")[1].split("\t");
    assertThat(Integer.parseInt(comparison[2])).as("missed edges").isBetween(160, 240);
    assertThat(comparison[3]).as("false edges").isEqualTo("0");
    assertThat(lengths(binary)).containsAll(lengths(contracted));
    assertThat(simulate("--taxa 3 --edges 1 --polytomies 1 --true-tree - -o", folder.resolve("a")))
        .matches("\\((t\\d:1[.0]*,?){3}\\);\n");
  }

  @ParameterizedTest
  @CsvSource({
    "--fragments 1.5, from 0 to 1",
    "--fragments NaN, from 0 to 1",
    "--polytomies -0.1, from 0 to 1",
    "--fragments 0.5 --model JC+ASC, not both"
  })
  void refuses(String options, String message) {
    Outcome.of((Object[]) ("simulate " + options).split(" ")).assertRefused(message);
  }

  private static List<Double> lengths(Path file) {
    Tree tree = Coppice.readTree(file);
    return IntStream.range(1, tree.nodeCount()).mapToObj(tree::length).toList();
  }

  private static Map<String, String> rows(String fasta) {
    Map<String, String> rows = new TreeMap<>();
    for (String record : fasta.substring(1).split(">")) {
      String[] nameAndRow = record.split("\n", 2);
      rows.put(nameAndRow[0], nameAndRow[1].replace("\n", ""));
    }
    return rows;
  }

  private static String simulate(String options, Object... more) {
    Stream<String> words = Stream.of(("simulate " + options).split(" "));
    Outcome outcome = Outcome.of(Stream.concat(words, Stream.of(more)).toArray());
    assertThat(outcome.status()).as(outcome.err()).isZero();
    return outcome.out();
  }
}
