package org.coppice.cli.fasttree;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

/** Holds the short way of reading a call to the full parser. */
class PlainCallTest {
  private static List<String> words(String call) {
    return List.of(("fasttree " + call).strip().split(" "));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "a.fa",
        "-nt",
        "-gtr",
        "-wag",
        "-lg",
        "-gamma",
        "-nosupport",
        "-fastest",
        "-quote",
        "-quiet",
        "-nopr",
        "-nt -nt true",
        "@a.fa -out x -log y",
        "-out x -out y a.fa -lg"
      })
  void aPlainCallSetsWhatTheParserDoes(String call) {
    FastTreeCommand parsed = new FastTreeCommand();
    CommandLine parser = new CommandLine(parsed).setExpandAtFiles(false);
    FastTreeSyntax.applyTo(parser.getCommandSpec());
    parser.parseArgs(words(call).stream().skip(1).toArray(String[]::new));
    assertThat(PlainCall.read(words(call)).orElseThrow())
        .usingRecursiveComparison()
        .ignoringFields("spec")
        .isEqualTo(parsed);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a.fa b.fa",
        "-out",
        "-out -nt",
        "-log - a.fa",
        "-",
        "-- a.fa",
        "-n 2",
        "-help",
        "-slow"
      })
  void anyOtherIsLeftToTheParser(String call) {
    assertThat(PlainCall.read(words(call))).isEmpty();
  }
}
