package org.coppice.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.coppice.Coppice;
import org.coppice.SimulationOptions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real processes that are killed, or run out of disk. This JVM resumes their work. */
class CheckpointIT {
  private static final Path PROJECT = Path.of(System.getProperty("project.root"));
  private static final int TAXA = 200;
  private static final int KILLED = 128 + 9;

  @TempDir static Path folder;
  private static Path input;
  private static String unbroken;

  @BeforeAll
  static void runWithoutABreak() throws IOException {
    input = folder.resolve("genes.fasta");
    SimulationOptions options =
        SimulationOptions.builder().taxa(TAXA).sites(300).gammaShape(0.5).build();
    try (Writer out = Files.newBufferedWriter(input)) {
      Coppice.simulate(options).writeFasta(out);
    }
    unbroken = Outcome.of("infer", input).out();
    assertThat(unbroken).endsWith(");\n");
  }

  private static ProcessBuilder infer(List<String> prefix, Object... options) {
    List<String> command = new ArrayList<>(prefix);
    command.add(System.getProperty("java.home") + "/bin/java");
    command.add("@" + PROJECT.resolve("launcher/jvm.options"));
    // So short a run would not repay the top compiler.
    command.addAll(List.of("-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1"));
    command.addAll(List.of("-jar", System.getProperty("coppice.jar"), "infer", input.toString()));
    Stream.of(options).map(String::valueOf).forEach(command::add);
    return new ProcessBuilder(command).directory(folder.toFile());
  }

  private static Outcome run(List<String> prefix, Object... options) {
    return Outcome.ofProcess(infer(prefix, options), folder);
  }

  private static int workFiles(Path saved) {
    String[] names = saved.resolve("work-1").toFile().list();
    return names == null ? 0 : names.length;
  }

  @Test
  void aRunKilledAtRandomMomentsEndsWithTheSameBytes() throws IOException, InterruptedException {
    Path saved = folder.resolve("killed");
    Random random = new Random(1);
    List<Integer> statuses = new ArrayList<>();
    for (int attempt = 0; attempt < 4; attempt++) {
      int before = workFiles(saved);
      Process process =
          infer(
                  List.of(),
                  "--checkpoint",
                  saved,
                  "--threads",
                  1 + attempt % 2,
                  "-o",
                  attempt + ".nwk")
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start();
      try {
        while (process.isAlive() && workFiles(saved) == before) {
          Thread.sleep(5);
        }
        if (attempt == 0) {
          // Stopped, it keeps its lock however slow this test is.
          new ProcessBuilder("sh", "-c", "kill -STOP " + process.pid()).start().waitFor();
          Outcome.of("infer", input, "--checkpoint", saved).assertRefused("in use by another run");
        }
        Thread.sleep(random.nextInt(200));
      } finally {
        statuses.add(process.destroyForcibly().waitFor());
      }
      if (Files.exists(saved.resolve("best.nwk"))) {
        assertThat(Coppice.readTree(saved.resolve("best.nwk")).taxa()).hasSize(TAXA);
      }
    }
    assertThat(statuses).contains(KILLED).isSubsetOf(KILLED, 0);
    Outcome resumed = Outcome.of("infer", input, "--checkpoint", saved);
    assertThat(resumed.out()).isEqualTo(unbroken);
    assertThat(resumed.err()).contains("Resuming").doesNotContain("damaged", "other steps");
    assertThat(saved.resolve("best.nwk")).hasContent(unbroken);
  }

  @Test
  void aFullDiskCostsOnlyWhatCouldNotBeSaved() throws IOException {
    Files.createDirectory(folder.resolve("disk"));
    // A small disk that only this command sees. What it holds is copied out before it goes.
    String script = "mount -t tmpfs -o size=48k none disk && \"$@\" && cp -R disk/saved rescued";
    List<String> onSmallDisk = List.of("unshare", "-rm", "sh", "-c", script, "sh");
    assumeTrue(canMount(), "This system lets no process mount a disk of its own.");
    assertSurvives(run(onSmallDisk, "--checkpoint", "disk/saved"), "rescued");
  }

  @Test
  void soDoesAQuotaThatCutsFilesShort() {
    // Pipes have no such limit, so the results go through one.
    String script = "(ulimit -f 16; exec \"$@\") | cat";
    assertSurvives(run(List.of("sh", "-c", script, "sh"), "--checkpoint", "cut"), "cut");
  }

  private static boolean canMount() {
    String probe = "unshare -rm mount -t tmpfs none disk";
    return Outcome.ofProcess(
                new ProcessBuilder("sh", "-c", probe).directory(folder.toFile()), folder)
            .status()
        == 0;
  }

  private static void assertSurvives(Outcome cramped, String saved) {
    assertThat(cramped.status()).as(cramped.err()).isZero();
    assertThat(cramped.out()).isEqualTo(unbroken);
    assertThat(cramped.err()).containsOnlyOnce("Warning: Cannot write to the checkpoint");
    Outcome resumed = Outcome.of("infer", input, "--checkpoint", folder.resolve(saved));
    assertThat(resumed.out()).isEqualTo(unbroken);
    assertThat(resumed.err()).doesNotContain("damaged", "other steps");
  }
}
