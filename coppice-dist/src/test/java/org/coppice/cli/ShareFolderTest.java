package org.coppice.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.coppice.testing.Programs;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

class ShareFolderTest {
  @TempDir static Path share;

  @BeforeAll
  static void generate() throws IOException {
    ShareFolder.main(new String[] {share.toString()});
  }

  @Test
  void everyCommandHasAPageWithAllItsOptions() throws IOException, InterruptedException {
    String top = shown("coppice");
    for (CommandLine command : ShareFolder.commands().getSubcommands().values()) {
      String name = "coppice-" + command.getCommandName();
      assertThat(top).contains(name + "(1)");
      String page = shown(name);
      for (OptionSpec option : command.getCommandSpec().options()) {
        if (!option.hidden()) {
          assertThat(page)
              .contains(option.names())
              .containsIgnoringWhitespaces(String.join(" ", option.description()).formatted());
        }
      }
      assertThat(page).doesNotContain("${", "%n", "warning:");
    }
    assertThat(shown("coppice-infer")).contains("coppice infer alignment.fasta > tree.nwk");
  }

  @Test
  void bashCompletesCommandsOptionsChoicesAndFiles() throws IOException, InterruptedException {
    Files.createFile(share.resolve("genes $(echo 1).fasta"));
    assertThat(completions("inf")).containsExactly("infer");
    assertThat(completions("infer --mid")).containsExactly("--midpoint");
    assertThat(completions("infer --method ra")).containsExactly("rate-bins");
    assertThat(completions("infer gen")).containsExactly("genes $(echo 1).fasta");
  }

  /** What man prints, with roff's warnings. */
  private static String shown(String page) throws IOException, InterruptedException {
    Programs.require("man");
    return Programs.run(
        share, "sh", "-c", "LC_ALL=C.UTF-8 man --warnings -M man \"$0\" 2>&1", page);
  }

  private static List<String> completions(String words) throws IOException, InterruptedException {
    String script =
        """
        . bash-completion/completions/coppice
        COMP_LINE="coppice $0" COMP_WORDS=(coppice $0)
        COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
        _complete_coppice
        printf '%s\\n' "${COMPREPLY[@]}"
        """;
    return Programs.run(share, "bash", "-c", script, words).lines().toList();
  }
}
