package org.coppice.dist;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** Uses the installed library as docs/reference/library.md says. */
class LibraryIT {
  private static final String PAGE = "docs/reference/library.md";
  private static final Path EXAMPLE = User.PROJECT.resolve("examples/library");
  private static final Path REPOSITORY = Path.of(System.getProperty("test.repository"));

  @TempDir static Path folder;
  private static User user;

  /** The user's own repository is only read, as a mirror, so the build needs no network. */
  @BeforeAll
  static void buildTheSeparateProject() throws IOException, InterruptedException {
    user = new User(folder);
    Files.writeString(
        user.home.resolve("settings.xml"),
        """
        <settings><mirrors><mirror>
          <id>downloaded</id><mirrorOf>*</mirrorOf><url>%s</url>
        </mirror></mirrors></settings>
        """
            .formatted(Path.of(System.getProperty("user.repository")).toUri()));
    user.variables.put("MAVEN_OPTS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
    user.run(
        """
        cp -R "$1/pom.xml" "$1/src" .
        mvn -B -q -s settings.xml -gs settings.xml "-Dmaven.repo.local=$2" compile
        """,
        EXAMPLE,
        REPOSITORY);
  }

  @Test
  void theSeparateProjectRunsOnTheClassPath() throws IOException, InterruptedException {
    String output = java("-cp 'target/classes:target/lib/*' example.BuildTree genes.fasta");
    user.assertIsTheTree(output);
    assertThat(User.blocks(PAGE, "xml"))
        .singleElement()
        .satisfies(
            block ->
                assertThat(EXAMPLE.resolve("pom.xml"))
                    .content()
                    .containsIgnoringWhitespaces(block));
  }

  /** On the module path, only the exported packages can be seen. */
  @Test
  void everyExampleOnThePageRunsOnTheModulePath() throws IOException, InterruptedException {
    List<String> blocks = User.blocks(PAGE, "java");
    Files.writeString(
        user.home.resolve("Examples.java"),
        """
        %s
        public class Examples {
          public static void main(String[] arguments) throws Exception {
            %s
          }
        }
        """
            .formatted(blocks.get(0), String.join("\n", blocks.subList(1, blocks.size()))));
    user.run("gzip -c genes.fasta >alignment.fasta.gz");
    String output = java("--module-path target/lib --add-modules org.coppice Examples.java");
    assertThat(output)
        .contains("13 edges, or 13", "0 false, 0 missed", "has probability", "%", "Cancelled")
        .doesNotContain("Warning");
    user.assertIsTheTree(Files.readString(user.home.resolve("tree.nwk")));
    assertThat(user.home.resolve("forest.nwk")).content().contains("t16").endsWith(";\n");
  }

  @Test
  @DisabledIfSystemProperty(named = "quick", matches = ".*")
  void sourcesAndJavadocOfTheApiAreInstalledBesideIt() throws IOException {
    assertThat(entries("sources"))
        .contains("org/coppice/Coppice.java", "org/coppice/io/Inputs.java");
    assertThat(entries("javadoc"))
        .contains("org.coppice/org/coppice/Coppice.html")
        .noneMatch(name -> name.contains("coppice/io/"));
  }

  private static List<String> entries(String classifier) throws IOException {
    String jar =
        "org/coppice/coppice-core/%1$s/coppice-core-%1$s-%2$s.jar"
            .formatted(User.VERSION, classifier);
    try (ZipFile zip = new ZipFile(REPOSITORY.resolve(jar).toFile())) {
      return zip.stream().map(ZipEntry::getName).toList();
    }
  }

  private static String java(String arguments) throws IOException, InterruptedException {
    return user.run("\"$JAVA_HOME/bin/java\" --add-modules jdk.incubator.vector " + arguments);
  }
}
