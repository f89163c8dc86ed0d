package org.coppice.bench.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class SimulatedSetsTest {
  private static final Path PAGE =
      Path.of(System.getProperty("project.root"), "docs/methods/benchmark-data.md");
  private static final Pattern ROW = Pattern.compile("(?m)^\\| (\\S+) \\|.*\\| `(--taxa .*)` \\|$");

  @TempDir Path folder;
  private final StringWriter printed = new StringWriter();

  @AfterEach
  void forgetTheLauncher() {
    System.clearProperty("coppice.launcher");
  }

  @Test
  void theManualGivesEachSetsOptions() throws IOException {
    assertThat(
            ROW.matcher(Files.readString(PAGE))
                .results()
                .map(row -> row.group(1) + " " + row.group(2)))
        .containsExactlyElementsOf(
            SimulatedSet.ALL.stream().map(set -> set.name() + " " + set.options()).toList());
  }

  @Test
  void eachSeedGetsTheFilesThatARaceLooksFor() throws IOException {
    assertThat(simulate("exit 0", "birth-death", "--seeds", "4,5", "--taxa", "30")).isZero();
    String stem = folder + "/my sets/birth-death-30taxa-seed";
    assertThat(printed.toString().lines()).containsExactly(stem + "4.fasta", stem + "5.fasta");
    assertThat(String.join("|", Files.readAllLines(folder.resolve("arguments"))))
        .isEqualTo(
            "simulate|--taxa|30|--sites|1000|--height|0.5|--model|hky|--sort|--seed|5"
                + "|--true-tree|%1$s5.true.nwk|-o|%1$s5.fasta".formatted(stem));
  }

  @Test
  void aFailureStopsIt() throws IOException {
    assertThat(simulate("exit 3")).isEqualTo(3);
    assertThat(printed.toString()).isEmpty();
  }

  /** Runs the command with a script in Coppice's place, which notes its last arguments. */
  private int simulate(String ending, String... arguments) throws IOException {
    Path launcher = folder.resolve("launcher");
    Files.writeString(
        launcher, "#!/bin/sh\nprintf '%s\\n' \"$@\" >\"${0%/*}/arguments\"\n" + ending);
    assertThat(launcher.toFile().setExecutable(true)).isTrue();
    System.setProperty("coppice.launcher", launcher.toString());
    List<String> all = new ArrayList<>(List.of(folder + "/my sets"));
    all.addAll(List.of(arguments));
    return new CommandLine(new SimulatedSetsCommand())
        .setOut(new PrintWriter(printed, true))
        .execute(all.toArray(String[]::new));
  }
}
