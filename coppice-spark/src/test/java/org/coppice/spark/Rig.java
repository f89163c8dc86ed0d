package org.coppice.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.coppice.Coppice;
import org.coppice.SimulationOptions;
import org.coppice.data.Alignment;

/** A folder with data and a Spark installation, and the processes that a test starts there. */
final class Rig implements AutoCloseable {
  static final Path PROJECT = Path.of(System.getProperty("project.root"));
  static final String JAR = System.getProperty("coppice.jar");
  static final String JAVA_HOME = System.getProperty("java.home");

  /** Java's top compiler would spend more on Spark's start than so small a run could repay. */
  static final String SHORT_RUN = "-XX:+UseSerialGC -XX:TieredStopAtLevel=1";

  final Path folder;
  final Path sparkHome;
  final Path input;
  final Alignment alignment;
  private final List<Process> processes = new ArrayList<>();

  Rig(Path folder, int taxa) throws IOException {
    this.folder = folder;
    sparkHome = folder.resolve("spark");
    Path jars = Files.createDirectories(sparkHome.resolve("jars"));
    // Without Coppice's own classes, which the executors must be sent.
    for (String entry : System.getProperty("surefire.test.class.path").split(File.pathSeparator)) {
      Path jar = Path.of(entry);
      if (entry.endsWith(".jar") && !jar.getFileName().toString().startsWith("coppice-")) {
        Files.createSymbolicLink(jars.resolve(jar.getFileName()), jar);
      }
    }
    input = folder.resolve("genes.fasta");
    try (Writer out = Files.newBufferedWriter(input)) {
      Coppice.writeFasta(
          Coppice.simulate(SimulationOptions.builder().taxa(taxa).sites(300).build()).alignment(),
          out);
    }
    alignment = Coppice.readAlignment(input);
  }

  /** Starts a process, whose streams go to the files NAME.out and NAME.err. */
  Process start(String name, Map<String, String> variables, List<String> command)
      throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectOutput(folder.resolve(name + ".out").toFile())
            .redirectError(folder.resolve(name + ".err").toFile());
    builder.environment().keySet().removeIf(key -> key.matches("(COPPICE|SPARK|HADOOP)_.*"));
    builder.environment().put("JAVA_HOME", JAVA_HOME);
    builder.environment().putAll(variables);
    Process process = builder.start();
    processes.add(process);
    return process;
  }

  /** Waits for a process, and returns its standard error. */
  String finish(String name, Process process, int status) throws InterruptedException {
    assertThat(process.waitFor(5, TimeUnit.MINUTES)).as(read(name + ".err")).isTrue();
    assertThat(process.exitValue()).as(read(name + ".err")).isEqualTo(status);
    return read(name + ".err");
  }

  /** Waits for something that a process should bring about while it runs. */
  void await(String name, Process process, BooleanSupplier event) throws InterruptedException {
    long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(5);
    while (!event.getAsBoolean()) {
      if ((!process.isAlive() && !event.getAsBoolean()) || System.nanoTime() > deadline) {
        throw new AssertionError("Waited in vain for " + name + ":\n" + read(name + ".err"));
      }
      Thread.sleep(20);
    }
  }

  String read(String file) {
    try {
      return Files.readString(folder.resolve(file));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() throws IOException {
    for (Process process : processes) {
      // The parent goes first, or a worker would replace its executors.
      List<ProcessHandle> children = process.descendants().toList();
      process.destroyForcibly().onExit().join();
      children.forEach(ProcessHandle::destroyForcibly);
      children.forEach(
          child -> child.onExit().completeOnTimeout(child, 1, TimeUnit.SECONDS).join());
    }
    // JUnit would warn of each link that it deletes.
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path link : files.filter(Files::isSymbolicLink).toList()) {
        Files.delete(link);
      }
    }
  }
}
