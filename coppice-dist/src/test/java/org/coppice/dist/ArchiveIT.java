package org.coppice.dist;

import static org.assertj.core.api.Assertions.assertThat;
import static org.coppice.dist.User.classArchivesIn;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.coppice.testing.Programs;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Unpacks the release far from the checkout, and uses it. */
class ArchiveIT {
  private static final String ARCHIVE = System.getProperty("coppice.release");
  private static final String INFER = "coppice infer genes.fasta --quiet 2>&1";

  /** Permissions do not bind root, so root becomes nobody. */
  private static final String UNPRIVILEGED =
      """
      as=''
      [ "$(id -u)" != 0 ] || as='setpriv --reuid=65534 --regid=65534 --clear-groups'
      """;

  @TempDir Path folder;
  private User user;
  private Path release;

  @BeforeEach
  void moveIn() throws IOException {
    user = new User(folder);
    release = user.home.resolve("coppice-" + User.VERSION);
  }

  @Test
  void theZipRunsThroughALinkWithNoBuildToolOnThePath() throws IOException, InterruptedException {
    Programs.require("unzip");
    user.run("unzip -q \"$1.zip\"", ARCHIVE);
    user.keepOnPathOnly(release);
    user.assertIsTheTree(user.run(INFER));
    user.assertIsTheTree(user.run("\"$1/fasttree/lowercase/fasttree\" -nt genes.fasta", release));
    assertThat(classArchivesIn(release)).hasSize(1);
    assertThat(user.home.resolve(".cache")).doesNotExist();
    assertThat(user.run("{ coppice simulate -q --taxa 500 | head -n 1 >/dev/null; } 2>&1"))
        .isEmpty();
    user.emptyPath();
  }

  @Test
  void theTarRunsFromAReadOnlyFolderAndStillSharesClasses()
      throws IOException, InterruptedException {
    if (user.run("id -u").equals("0\n")) {
      Programs.require("setpriv");
    }
    user.run(
        "tar -xzf \"$1.tar.gz\"; chmod a+rwx . ..; chmod a+r *.fasta; chmod -R a-w \"$2\"",
        ARCHIVE,
        release);
    user.variables.put("PATH", release.resolve("bin") + ":" + System.getenv("PATH"));
    try {
      assertThat(user.run(UNPRIVILEGED + "$as touch \"$1/lib/new\" || echo refused", release))
          .isEqualTo("refused\n");

      user.variables.put("HOME", release.toString());
      user.assertIsTheTree(user.run(UNPRIVILEGED + "$as " + INFER));
      assertThat(classArchivesIn(folder)).isEmpty();

      user.variables.put("HOME", user.home.toString());
      user.variables.put("COPPICE_JAVA_OPTS", "-Xlog:class+load:file=classes.log");
      user.assertIsTheTree(user.run(UNPRIVILEGED + "$as " + INFER));
      assertThat(classArchivesIn(folder))
          .singleElement()
          .matches(file -> file.startsWith(user.home.resolve(".cache/coppice")));
      assertThat(user.home.resolve("classes.log")).content().contains("shared objects file (top)");
    } finally {
      user.run("chmod -R u+w \"$1\"", release);
    }
  }

  @Test
  void itHoldsTheManualTheWindowsLauncherAndANoticeOfEachLibrary()
      throws IOException, InterruptedException {
    user.run("tar -xzf \"$1.tar.gz\"", ARCHIVE);
    assertThat(
            List.of(
                "LICENSE",
                "docs/guide/install.md",
                "share/man/man1/coppice-infer.1",
                "share/bash-completion/completions/coppice",
                "licenses/commons-compress/META-INF/NOTICE.txt"))
        .allSatisfy(file -> assertThat(release.resolve(file)).isNotEmptyFile());
    assertThat(Files.readString(release.resolve("bin/coppice.cmd"))).startsWith("@echo off\r\n");
    assertThat(Files.readString(release.resolve("licenses/README.md")))
        .contains(bundledLibraries());
    assertHoldsTheFullLicences(release.resolve("licenses"));
    for (String name : List.of("coppice.jar", "coppice-spark.jar")) {
      try (FileSystem jar = FileSystems.newFileSystem(release.resolve("lib").resolve(name))) {
        assertHoldsTheFullLicences(jar.getPath("META-INF/licenses"));
        assertThat(Files.readString(jar.getPath("META-INF/NOTICE.txt")))
            .contains("Hipparchus", "Commons Compress", "Commons IO", "Commons Codec");
      }
    }
  }

  /** Each by its holder, and by words from its end. */
  private static void assertHoldsTheFullLicences(Path licences) throws IOException {
    assertThat(Files.readString(licences.resolve("zstd-jni/LICENSE.txt")))
        .contains("Luben Karavelov", "SUCH DAMAGE.");
    assertThat(Files.readString(licences.resolve("zstandard/LICENSE.txt")))
        .contains("Meta Platforms", "SUCH DAMAGE.");
    assertThat(Files.readString(licences.resolve("zstandard/libdivsufsort-LICENSE.txt")))
        .contains("Yuta Mori", "OTHER DEALINGS IN THE SOFTWARE.");
    assertThat(Files.readString(licences.resolve("d3/LICENSE.txt")))
        .contains("Robert Penner", "Charles Karney", "Cynthia Brewer", "END OF TERMS");
  }

  /** As Maven listed them. */
  private static List<String> bundledLibraries() throws IOException {
    List<String> libraries =
        Files.readAllLines(Path.of(ARCHIVE).resolveSibling("libraries.txt")).stream()
            .filter(line -> line.contains(":jar:") && !line.contains("org.coppice:"))
            .map(line -> "`" + line.substring(0, line.indexOf(":jar:")).strip() + "`")
            .toList();
    assertThat(libraries).contains("`info.picocli:picocli`");
    return libraries;
  }
}
