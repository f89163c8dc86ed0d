package org.coppice.dist;

import static org.assertj.core.api.Assertions.assertThat;
import static org.coppice.dist.User.classArchivesIn;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.coppice.Coppice;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** Unpacks the release for this platform, and uses it with no Java on PATH and no JAVA_HOME. */
@DisabledIfSystemProperty(named = "runtime.skip", matches = "true")
class OwnJavaIT {
  @TempDir static Path folder;
  private static User user;
  private static Path release;
  private static List<Path> shippedArchives;

  @BeforeAll
  static void unpack() throws IOException, InterruptedException {
    Path portable = Path.of(System.getProperty("coppice.release"));
    List<Path> made;
    try (Stream<Path> files = Files.list(portable.getParent())) {
      made = files.filter(file -> file.toString().startsWith(portable + "-")).toList();
    }
    assumeTrue(!made.isEmpty() || "true".equals(System.getenv("CI")), "This JDK cannot be trimmed");
    assertThat(made).hasSize(1);

    user = new User(folder);
    user.run("umask 077; tar -xzf \"$1\"; mv coppice-* 'my coppice'", made.get(0));
    release = user.home.resolve("my coppice").toRealPath();
    shippedArchives = classArchivesIn(release);
    user.variables.remove("JAVA_HOME");
    user.variables.remove("COPPICE_JAVA");
    user.keepOnPathOnly(user.home.resolve("my coppice"));
  }

  @AfterAll
  static void tidy() throws IOException, InterruptedException {
    if (user != null) {
      user.emptyPath();
    }
  }

  @Test
  void theMainJobRunsOnItsOwnRuntimeWithVectorsAndArchivedClasses()
      throws IOException, InterruptedException {
    String said =
        user.run(
            """
            export COPPICE_JAVA_OPTS='-XshowSettings:properties -Xlog:class+load:file=classes.log'
            coppice infer "$1/examples/16S.fasta" -o 16S.nwk --report 16S.html --summary 16S.json 2>&1
            """,
            release);
    assertThat(Coppice.readTree(user.home.resolve("16S.nwk")).taxa()).hasSize(355);
    assertThat(user.home.resolve("16S.html")).content().contains("</html>");
    assertThat(user.home.resolve("16S.json")).content().contains("\"" + User.VERSION + "\"");
    assertThat(said)
        .contains("java.home = " + release.resolve("lib/runtime") + "\n")
        .doesNotContain("SIMD", "WARNING");

    String loaded = Files.readString(user.home.resolve("classes.log"));
    assertThat(loaded.contains("org.coppice.kernel.vector.VectorLikelihood ")).isTrue();
    assertThat(loaded.contains("java.lang.Object source: shared objects file")).isTrue();
    if (Files.readString(release.resolve("lib/runtime/release")).contains("JAVA_VERSION=\"25")) {
      assertThat(loaded.contains("org.coppice.cli.Main source: shared objects file")).isTrue();
      assertThat(classArchivesIn(folder.toRealPath()))
          .as("the archives that came with it, and no new one")
          .hasSize(2)
          .hasSameElementsAs(shippedArchives);
    } else {
      assertThat(loaded.contains("source: shared objects file (top)")).isTrue();
    }
  }

  @Test
  void itStandsInForFastTreeAndHasAnArchiveForLargeHeaps()
      throws IOException, InterruptedException {
    user.assertIsTheTree(user.run("\"$1/fasttree/lowercase/fasttree\" -nt genes.fasta", release));
    // This fails unless the runtime has an archive for such a heap.
    user.run("\"$1/lib/runtime/bin/java\" -Xshare:on -Xmx64g -XX:+UseSerialGC -version", release);
  }

  @Test
  void sparkGetsAWholeJavaAndSoDoesAUserWhoNamesOne() throws IOException, InterruptedException {
    Path whole = user.home.resolve(".jdks/whole");
    Files.createDirectories(whole.resolve("bin"));
    Files.createDirectories(user.home.resolve("spark/jars"));
    Files.writeString(whole.resolve("release"), "JAVA_VERSION=\"99\"\n");
    Path java = Files.writeString(whole.resolve("bin/java"), "#!/bin/sh\necho whole\n");
    assertThat(java.toFile().setExecutable(true)).isTrue();

    assertThat(user.run("coppice --version")).isEqualTo("coppice " + User.VERSION + "\n");
    assertThat(user.run("SPARK_HOME=spark coppice infer genes.fasta --spark local"))
        .isEqualTo("whole\n");
    assertThat(user.run("COPPICE_JAVA=\"$1\" coppice --version", whole)).isEqualTo("whole\n");
    // The stand-in leaves an empty archive, to say that it can make none.
    for (Path archive : classArchivesIn(release)) {
      if (Files.size(archive) == 0) {
        Files.delete(archive);
      }
    }
  }

  @Test
  void theRuntimesLicencesGoWithIt() {
    assertThat(release.resolve("licenses/java-runtime/LICENSE"))
        .content()
        .containsIgnoringCase("Classpath")
        .contains("END OF TERMS AND CONDITIONS");
    assertThat(release.resolve("licenses/java-runtime/release")).content().contains("IMPLEMENTOR");
    assertThat(release.resolve("lib/runtime/legal/java.base/unicode.md")).isNotEmptyFile();
  }
}
