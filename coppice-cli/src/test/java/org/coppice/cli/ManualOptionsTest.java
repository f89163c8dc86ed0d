package org.coppice.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

/** The manual's options are those of the command line. */
class ManualOptionsTest {
  @Test
  void thePageOfCommandsHasEveryOptionAndNoOther() {
    List<String> options =
        parser().getSubcommands().entrySet().stream()
            .filter(command -> !command.getKey().equals("fasttree"))
            .flatMap(command -> command.getValue().getCommandSpec().options().stream())
            .flatMap(ManualOptionsTest::names)
            .filter(name -> name.startsWith("--"))
            .toList();
    List<String> described =
        ManualPage.find("[` ](--[a-z][a-z-]*)", ManualPage.of("docs/reference/commands.md").text());
    assertThat(options).filteredOn(name -> !described.contains(name)).isEmpty();
    assertThat(described).isNotEmpty().filteredOn(name -> !options.contains(name)).isEmpty();
  }

  @Test
  void theTableOfOtherProgramsOptionsGivesOnesThatInferTakes() {
    String page = ManualPage.of("docs/guide/from-iqtree-and-raxml.md").text();
    List<String> cells = ManualPage.find("(?m)\\| `([^`]+)` \\|$", page);
    assertThat(cells).hasSizeGreaterThan(15);
    for (String cell : cells) {
      assertParses(ManualPage.words("coppice infer INPUT " + cell));
    }
  }

  @Test
  void anotherProgramsOptionLeadsToThatTable() {
    String page = "docs/guide/from-iqtree-and-raxml.md";
    assertThat(ManualPage.PROJECT.resolve(page)).exists();
    Outcome.of("infer", "-s", "-", "-m", "GTR").assertRefused(page);
    Outcome.of("infer", "--msa", "-").assertRefused(page);
  }

  /** Those of the four jobs are also run, by {@link ManualGuideTest}. */
  @Test
  void everyExampleOfACommandIsWellFormed() throws IOException {
    List<List<String>> commands = new ArrayList<>();
    for (ManualPage page : ManualPage.all()) {
      page.blocks().stream()
          .filter(block -> block.language().equals("sh"))
          .forEach(block -> commands.addAll(ManualPage.commands(block)));
    }
    ManualPage.find("`(coppice .*?)` \\|", ManualPage.of("README.md").text())
        .forEach(command -> commands.add(ManualPage.words(command)));
    assertThat(commands)
        .filteredOn(words -> !words.isEmpty() && words.get(0).matches("(\\./)?coppice"))
        .filteredOn(words -> !words.contains("OPTIONS"))
        .hasSizeGreaterThan(30)
        .allSatisfy(ManualOptionsTest::assertParses);
  }

  private static Stream<String> names(CommandLine.Model.OptionSpec option) {
    return option.negatable()
        ? Stream.of(option.longestName(), option.longestName().replace("--", "--no-"))
        : Stream.of(option.names());
  }

  private static void assertParses(List<String> words) {
    String[] arguments =
        words.stream().skip(1).takeWhile(word -> !word.matches("[|>#].*")).toArray(String[]::new);
    assertThatCode(() -> parser(arguments).parseArgs(arguments))
        .as(String.join(" ", words))
        .doesNotThrowAnyException();
  }

  private static CommandLine parser(String... arguments) {
    OutputStream nowhere = OutputStream.nullOutputStream();
    return Main.commands(
        new Console(InputStream.nullInputStream(), nowhere, nowhere, false), arguments);
  }
}
