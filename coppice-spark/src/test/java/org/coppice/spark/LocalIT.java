package org.coppice.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.coppice.Coppice;
import org.coppice.ForestOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The launcher in a release's layout, with a stand-in for Maven that links Spark's jars. */
class LocalIT {
  @TempDir Path folder;
  private String javaOptions = "";

  @Test
  void theLauncherFetchesSparkOnceAndLocalModeStaysOnLoopback() throws Exception {
    try (Rig rig = new Rig(folder, 40)) {
      install(rig);
      Process forest = launch(rig, "forest", rig.input.toUri().toString(), "--spark", "local[2]");
      StringBuilder threaded = new StringBuilder();
      Coppice.writeForest(
          Coppice.forest(rig.alignment, ForestOptions.builder().build()).forest(), threaded);
      Set<String> addresses = new HashSet<>();
      rig.await("run", forest, () -> !addListening(forest, addresses));

      String log = rig.finish("run", forest, 0);
      assertThat(rig.read("run.out")).isEqualTo(threaded.toString());
      assertThat(log)
          .startsWith("Fetching Apache Spark " + System.getProperty("spark.version"))
          .contains("MB sent")
          .doesNotContain("WARN", "INFO", "SIMD", "Exception");
      if (Files.exists(Path.of("/proc/net/tcp"))) {
        // The driver's and the block manager's, and so no web page's.
        assertThat(addresses).hasSize(2).allMatch(address -> address.matches(".*0100007F:.*"));
      }

      // The launcher's own options have been tried, and the other runs start sooner with these.
      javaOptions = Rig.SHORT_RUN;

      // Whole files go to the executors, and a bad one stops no other.
      Files.copy(rig.input, folder.resolve("copy.fasta"));
      Files.writeString(folder.resolve("bad.fasta"), ">a\nACGT\n>b\nAC\n");
      Process many =
          launch(
              rig,
              "forest",
              "genes.fasta",
              "bad.fasta",
              "copy.fasta",
              "--output-dir",
              "trees",
              "--spark",
              "local[2]");
      assertThat(rig.finish("run", many, 2)).contains("Spark: 1 jobs", "Built: 2.", "Failed: 1.");
      assertThat(rig.read("trees/genes.nwk")).isEqualTo(threaded.toString());
      assertThat(rig.read("trees/copy.nwk")).isEqualTo(threaded.toString());

      assertThat(rig.finish("run", launch(rig, "infer", "genes.fasta", "--spark=lokal"), 2))
          .contains("'lokal' is no Spark master")
          .doesNotContain("Fetching");
    }
  }

  private void install(Rig rig) throws IOException {
    Path lib = Files.createDirectories(folder.resolve("release/lib"));
    try (Stream<Path> files = Files.list(Rig.PROJECT.resolve("launcher"))) {
      for (Path file : files.toList()) {
        Files.copy(file, lib.resolve(file.getFileName()));
      }
    }
    Files.copy(Path.of(Rig.JAR), lib.resolve("coppice-spark.jar"));
    Path bin = Files.createDirectories(folder.resolve("release/bin"));
    Files.copy(
        Rig.PROJECT.resolve("coppice"), bin.resolve("coppice"), StandardCopyOption.COPY_ATTRIBUTES);
    Path maven =
        Files.writeString(
            bin.resolve("mvn"),
            "#!/bin/sh\ncp -RP '%s/jars' \"${4#-Dspark.folder=}/jars\"\n".formatted(rig.sparkHome));
    assertThat(maven.toFile().setExecutable(true)).isTrue();
  }

  private Process launch(Rig rig, String... arguments) throws IOException {
    Path bin = folder.resolve("release/bin");
    List<String> command = new ArrayList<>(List.of(bin.resolve("coppice").toString()));
    command.addAll(List.of(arguments));
    return rig.start(
        "run",
        Map.of(
            "PATH",
            bin + File.pathSeparator + System.getenv("PATH"),
            "XDG_CACHE_HOME",
            folder.resolve("cache").toString(),
            "COPPICE_JAVA_OPTS",
            javaOptions,
            "COPPICE_JAVA",
            Rig.JAVA_HOME),
        command);
  }

  /** Adds the addresses that a process listens on, as Linux lists them. False once it has gone. */
  private static boolean addListening(Process process, Set<String> addresses) {
    Path about = Path.of("/proc/" + process.pid());
    try (Stream<Path> descriptors = Files.list(about.resolve("fd"))) {
      Set<String> targets = new HashSet<>();
      for (Path descriptor : descriptors.toList()) {
        targets.add(Files.readSymbolicLink(descriptor).toString());
      }
      for (String table : List.of("net/tcp", "net/tcp6")) {
        for (String line : Files.readAllLines(about.resolve(table))) {
          String[] fields = line.strip().split("\\s+");
          if (fields[3].equals("0A") && targets.contains("socket:[" + fields[9] + "]")) {
            addresses.add(fields[1]);
          }
        }
      }
    } catch (IOException changing) {
      // A descriptor was closed while it was looked at, and the next look will do.
    }
    return process.isAlive();
  }
}
