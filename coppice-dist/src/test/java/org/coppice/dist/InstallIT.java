package org.coppice.dist;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.coppice.testing.Programs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Installs from git, by the manual's command. A second build is slow, so a stand-in for Maven hands
 * over this build's archive, unless {@code -DrealInstall} is given, as it is in .ci/run.
 */
class InstallIT {
  @TempDir Path folder;

  @Test
  void theDocumentedCommandReplacesAnEarlierReleaseAndOutlivesTheClone()
      throws IOException, InterruptedException {
    Programs.require("git");
    User user = new User(folder);
    Path origin = folder.resolve("origin.git");
    user.run(
        """
        git init -q --bare "$1"
        export GIT_DIR="$1" GIT_WORK_TREE="$2"
        git add --all
        git -c user.name=test -c user.email= commit -q -m 'The files as they are now'
        mkdir -p .local/lib/coppice/lib
        touch .local/lib/coppice/lib/coppice.jar .local/lib/coppice/earlier
        """,
        origin,
        User.PROJECT);
    String command =
        User.blocks("docs/guide/install.md", "sh").stream()
            .filter(block -> block.startsWith("git clone"))
            .findFirst()
            .orElseThrow();
    user.variables.put("MAVEN_OPTS", "-Dmaven.repo.local=" + System.getProperty("user.repository"));
    if (!Boolean.getBoolean("realInstall")) {
      standInForMaven(user);
    }
    user.run(command.replace("URL", "\"$1\""), origin.toUri());
    user.run("rm -rf coppice");

    user.assertIsTheTree(user.run(".local/bin/coppice infer genes.fasta --quiet 2>&1"));
    Path prefix = user.home.resolve(".local");
    assertThat(prefix.resolve("share/man/man1/coppice.1")).isNotEmptyFile();
    assertThat(prefix.resolve("share/bash-completion/completions/coppice")).isNotEmptyFile();
    assertThat(prefix.resolve("lib").toFile().list()).containsExactly("coppice");
    assertThat(prefix.resolve("lib/coppice/earlier")).doesNotExist();
  }

  private void standInForMaven(User user) throws IOException {
    Path maven = Files.createDirectory(folder.resolve("bin")).resolve("mvn");
    Files.writeString(
        maven,
        """
        #!/bin/sh
        mkdir -p coppice-dist/target/quick && cp "$RELEASE.tar.gz" coppice-dist/target/quick
        """);
    assertThat(maven.toFile().setExecutable(true)).isTrue();
    user.variables.put("RELEASE", System.getProperty("coppice.release"));
    user.variables.put("PATH", maven.getParent() + ":" + System.getenv("PATH"));
  }

  @Test
  void whatIsNotItsOwnIsLeftAlone() throws IOException, InterruptedException {
    User user = new User(folder);
    for (String place : new String[] {"a/bin/coppice", "b/lib/coppice/notes"}) {
      Path file = user.home.resolve(place);
      Files.createDirectories(file.getParent());
      Files.writeString(file, "mine");
      assertThat(
              user.run("\"$1/install\" $2 2>&1 || echo status $?", User.PROJECT, place.charAt(0)))
          .contains("Move it, or name another prefix.")
          .endsWith("status 2\n");
      assertThat(file).hasContent("mine");
    }
  }
}
