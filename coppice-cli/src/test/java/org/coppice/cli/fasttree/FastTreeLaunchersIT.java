package org.coppice.cli.fasttree;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.stream.Stream;
import org.coppice.Coppice;
import org.coppice.SimulationOptions;
import org.coppice.cli.Installed;
import org.coppice.cli.Outcome;
import org.coppice.data.Tree;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs a copy of the launchers' folder, beside a short script in the place of {@code coppice}. */
class FastTreeLaunchersIT {
  private static final Path PROJECT = Path.of(System.getProperty("project.root"));

  @TempDir Path folder;
  private Path home;

  @BeforeEach
  void copyTheLaunchers() throws IOException {
    home = Files.createDirectories(folder.resolve("my tools"));
    try (Stream<Path> files = Files.walk(PROJECT.resolve("fasttree"))) {
      for (Path file : files.toList()) {
        Files.copy(
            file, home.resolve(PROJECT.relativize(file)), StandardCopyOption.COPY_ATTRIBUTES);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "FastTree, coppice, 1",
    "FastTreeMP, coppice, ''",
    "FastTreeDbl, bin/coppice, 1",
    "FastTreeDblMP, bin/coppice, ''",
    "lowercase/fasttree, bin/coppice, 1",
    "lowercase/fasttreeMP, coppice, ''"
  })
  void passesEverythingOnThroughALink(String launcher, String coppice, String threads)
      throws IOException {
    script(coppice, "printf '%s\\n' \"${OMP_NUM_THREADS:-}\" \"$@\"; head -n 1; exit 7");
    Path link =
        Files.createSymbolicLink(folder.resolve("link"), Path.of("my tools/fasttree", launcher));
    ProcessBuilder builder = new ProcessBuilder(link.toString(), "-log", "a * b", "");
    String rest = "\nfasttree\n-log\na * b\n\n>mouse\n";
    builder.environment().remove("OMP_NUM_THREADS");
    assertThat(Outcome.ofProcess(builder, folder)).isEqualTo(new Outcome(7, threads + rest, ""));
    builder.environment().put("OMP_NUM_THREADS", "5");
    assertThat(Outcome.ofProcess(builder, folder).out()).isEqualTo("5" + rest);
  }

  @Test
  void gubbinsFindsARecombinationWithCoppicesTrees() throws IOException {
    Path gubbins = Installed.program("run_gubbins");
    script(
        "bin/coppice",
        "exec '%s/bin/java' -XX:TieredStopAtLevel=1 -jar '%s' \"$@\" 2>>'%s'"
            .formatted(
                System.getProperty("java.home"),
                System.getProperty("coppice.jar"),
                folder.resolve("said")));
    FastTreeCalls calls = new FastTreeCalls(Files.createDirectory(folder.resolve("work")));
    Tree truth =
        calls.simulate(
            "genomes",
            SimulationOptions.builder().taxa(6).sites(20_000).edgeLengths(List.of(5e-4)));
    calls.write("genomes.fasta", withForeignStretchInLastRow(calls.read("genomes.fasta")));

    ProcessBuilder builder =
        new ProcessBuilder(gubbins.toString(), "-t", "fasttree", "-i", "2", "genomes.fasta")
            .directory(calls.folder().toFile());
    String path = home.resolve("fasttree") + File.pathSeparator + System.getenv("PATH");
    builder.environment().put("PATH", path);
    builder.environment().put("OMP_NUM_THREADS", "3");
    Outcome outcome = Outcome.ofProcess(builder, folder);

    assertThat(outcome.status()).as(outcome.out() + outcome.err()).isZero();
    assertThat(outcome.out()).contains("FastTree -nosupport -gtr -gamma -nt -intree");
    assertThat(Files.readAllLines(folder.resolve("said")))
        .filteredOn(line -> line.startsWith("Coppice ") || line.equals("Threads: 3"))
        .hasSize(4);
    Tree found = FastTreeCalls.trees(calls.read("genomes.final_tree.tre")).get(0);
    assertThat(Coppice.compare(truth, found).robinsonFoulds()).isZero();
    assertThat(calls.read("genomes.recombination_predictions.gff")).contains("GUBBINS\tCDS");
  }

  @Test
  void theManualListsEveryRefusedFlag() throws IOException {
    String manual = Files.readString(PROJECT.resolve("docs/reference/fasttree.md"));
    for (String flags : FastTreeSyntax.REFUSED.keySet()) {
      for (String flag : flags.split(" ", -1)) {
        assertThat(manual).contains("`" + flag + "`");
      }
    }
  }

  /** Changes every tenth of the last 300 sites, as DNA from a distant strain would. */
  private static String withForeignStretchInLastRow(String fasta) {
    char[] text = fasta.toCharArray();
    for (int at = text.length - 310; at < text.length - 10; at += 10) {
      text[at] = text[at] == 'A' ? 'G' : 'A';
    }
    return new String(text);
  }

  private void script(String name, String body) throws IOException {
    Path file = home.resolve(name);
    Files.createDirectories(file.getParent());
    Files.writeString(file, "#!/bin/sh\n" + body + "\n");
    assertThat(file.toFile().setExecutable(true)).isTrue();
  }
}
