package org.coppice.dist;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.coppice.Coppice;
import org.coppice.Simulation;
import org.coppice.SimulationOptions;
import org.coppice.testing.Programs;

/** Someone at a shell, outside the checkout, whose home has a space in its name and holds data. */
final class User {
  static final Path PROJECT = Path.of(System.getProperty("project.root"));
  static final String VERSION = System.getProperty("coppice.version");
  static final Path JAVA_HOME = Path.of(System.getProperty("java.home"));

  final Path home;
  final Map<String, String> variables = new HashMap<>();
  private final Simulation genes =
      Coppice.simulate(SimulationOptions.builder().shape("balanced").taxa(16).build());

  User(Path folder) throws IOException {
    home = Files.createDirectory(folder.resolve("my home"));
    StringBuilder fasta = new StringBuilder();
    genes.writeFasta(fasta);
    Files.writeString(home.resolve("genes.fasta"), fasta);
    Files.writeString(home.resolve("true.nwk"), Coppice.toNewick(genes.tree()));
    variables.put("HOME", home.toString());
    variables.put("XDG_CACHE_HOME", "");
    variables.put("JAVA_HOME", JAVA_HOME.toString());
    variables.put("COPPICE_JAVA", JAVA_HOME.toString());
    variables.put(
        "PATH",
        Path.of(System.getProperty("maven.home"), "bin")
            + File.pathSeparator
            + System.getenv("PATH"));
  }

  /** Runs a script at home, which must succeed, and returns its standard output. */
  String run(String script, Object... arguments) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of("env", "-u", "JAVA_HOME", "-u", "COPPICE_JAVA"));
    variables.forEach((name, value) -> command.add(name + "=" + value));
    command.addAll(List.of("/bin/sh", "-ec", script, "sh"));
    List.of(arguments).forEach(argument -> command.add(argument.toString()));
    return Programs.run(home, command.toArray(String[]::new));
  }

  /** Leaves on PATH only a link to this release's command, and the few tools that scripts need. */
  void keepOnPathOnly(Path release) throws IOException, InterruptedException {
    run(
        """
        mkdir bin
        ln -s "../$1/bin/coppice" bin/coppice
        for tool in cksum dirname head ls mkdir mv readlink rm; do
          ln -s "$(command -v $tool)" bin/
        done
        """,
        home.relativize(release));
    variables.put("PATH", home.resolve("bin").toString());
  }

  /** Removes those links, since JUnit would warn of each that leads outside. */
  void emptyPath() throws IOException, InterruptedException {
    run("rm bin/*");
  }

  /** The archives of Coppice's classes. */
  static List<Path> classArchivesIn(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(file -> file.toString().matches(".*\\.jar\\.\\d+\\.jsa")).toList();
    }
  }

  /** Checks that this text is the tree behind genes.fasta, and nothing else. */
  void assertIsTheTree(String output) throws IOException {
    assertThat(output).matches("\\(.*\\);\n");
    Path file = Files.writeString(home.resolve("found.nwk"), output);
    assertThat(Coppice.compare(genes.tree(), Coppice.readTree(file)).robinsonFoulds()).isZero();
  }

  /** The blocks of code in this language on a page of the manual. */
  static List<String> blocks(String page, String language) throws IOException {
    return Pattern.compile("^```" + language + "\n(.*?)^```", Pattern.DOTALL | Pattern.MULTILINE)
        .matcher(Files.readString(PROJECT.resolve(page)))
        .results()
        .map(block -> block.group(1))
        .toList();
  }
}
