package org.coppice.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs the launcher in a bare copy of the project, with a stand-in for Maven that copies the jar.
 */
class LauncherIT {
  private static final Path PROJECT = Path.of(System.getProperty("project.root"));
  private static final String JAR = System.getProperty("coppice.jar");
  private static final String JAVA_HOME = System.getProperty("java.home");

  @TempDir Path folder;
  private Path checkout;

  @BeforeEach
  void copyTheProject() throws IOException {
    checkout = folder.resolve("my projects/coppice");
    for (String file :
        List.of(
            "coppice",
            "launcher/java.sh",
            "launcher/limits.sh",
            "launcher/options.sh",
            "launcher/spark.sh",
            "launcher/build.sh",
            "launcher/classes.sh",
            "launcher/compilers.sh",
            "launcher/short.options",
            "launcher/tiny.options",
            "launcher/jvm.options",
            "pom.xml",
            "coppice-core/pom.xml",
            "coppice-core/src/main/java/module-info.java",
            "coppice-cli/pom.xml",
            "coppice-cli/src/main/java/org/coppice/cli/Main.java")) {
      Files.createDirectories(checkout.resolve(file).getParent());
      Files.copy(PROJECT.resolve(file), checkout.resolve(file), StandardCopyOption.COPY_ATTRIBUTES);
    }
    script(
        "bin/mvn",
        """
        echo built >> builds; echo chatter; cat > /dev/null
        mkdir -p coppice-cli/target/quick
        cp "$TEST_JAR" coppice-cli/target/quick/coppice-cli-all.jar
        """);
    Files.createSymbolicLink(folder.resolve("bin/tree"), Path.of("../my projects/coppice/coppice"));
  }

  @Test
  void twoFirstUsesShareOneBuildAndPrintOnlyTheirResults() throws IOException {
    Map<String, String> plainLocale = Map.of("LC_ALL", "C");
    CompletableFuture<Outcome> other =
        CompletableFuture.supplyAsync(() -> launch(plainLocale, "infer", "-", "--quiet"));
    Outcome one = launch(plainLocale, "infer", "-", "--quiet");
    assertThat(one.out()).matches("\\(.*\\);\n").isEqualTo(other.join().out());
    assertThat(one.err() + other.join().err()).startsWith("Building").hasLineCount(1);
    assertThat(checkout.resolve("builds")).hasContent("built");

    // No word from the JVM, none about SIMD, and the exit status comes through.
    Outcome refused = launch(plainLocale, "dist", "no * such.fasta");
    refused.assertRefused("no * such.fasta");
    assertThat(refused.err()).hasLineCount(1);

    try (Stream<Path> files = Files.list(checkout.resolve("target/launcher"))) {
      Path archive = files.filter(file -> file.toString().endsWith(".jsa")).findAny().orElseThrow();
      // An empty one would say that the rehearsal failed.
      assertThat(archive).isNotEmptyFile();
      Files.delete(archive);
      Files.writeString(archive, "damaged");
    }
    assertThat(launch(plainLocale, "infer", "-", "--quiet"))
        .isEqualTo(new Outcome(0, one.out(), ""));
  }

  @Test
  void buildsAgainOnlyWhenASourceIsNewer() throws IOException {
    Map<String, String> java = Map.of("COPPICE_JAVA", fakeJdk("17.0.1"));
    launch(java);
    launch(java);
    assertThat(checkout.resolve("builds")).hasContent("built");
    Files.setLastModifiedTime(
        checkout.resolve("coppice-core/src/main/java/module-info.java"),
        FileTime.fromMillis(System.currentTimeMillis() + 60_000));
    launch(java);
    assertThat(checkout.resolve("builds")).hasContent("built\nbuilt");
  }

  @Test
  void aFailedBuildIsShownAndNothingRuns() throws IOException {
    script("bin/mvn", "echo 'cannot find symbol'; exit 1");
    Outcome outcome = launch(Map.of(), "--version");
    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.out()).isEmpty();
    assertThat(outcome.err()).contains("cannot find symbol", "The build failed");
  }

  @Test
  void runsTheNewestJdkWithTheUsersOptions() throws IOException {
    fakeJdk("99.0.1");
    fakeJdk("100");
    Map<String, String> variables =
        Map.of(
            "COPPICE_JAVA", "",
            "HOME", folder.toString(),
            "COPPICE_HEAP", "3g",
            "COPPICE_JAVA_OPTS", "-XX:+UseG1GC -Dx=*");
    assertThat(launch(variables, "a b", "").out().lines().toList())
        .startsWith("100")
        .contains("-Xmx3072m", "-XX:+UseG1GC", "-Dx=*", "--add-modules=jdk.incubator.vector")
        .doesNotContain("-XX:+UseSerialGC")
        .endsWith("a b", "");
  }

  @Test
  void prefersAJvmThatCompilesVectorCodeToANewerOne() throws IOException {
    String graal = fakeJdk("101", "GRAALVM_VERSION=\"99.1\"");
    fakeJdk("102", "JVM_VARIANT=\"Openj9\"");
    fakeJdk("99");
    assertThat(launch(Map.of("COPPICE_JAVA", "", "HOME", folder.toString())).out())
        .startsWith("99\n")
        .doesNotContain("JVMCI");
    assertThat(launch(Map.of("COPPICE_JAVA", graal)).out())
        .startsWith("101\n")
        .contains("-XX:-UseJVMCICompiler");
  }

  @Test
  void refusesAClusterThatItCannotSendTheJarTo() throws IOException {
    Map<String, String> java = Map.of("COPPICE_JAVA", fakeJdk("21"));
    launch(java, "infer", "x", "--spark", "yarn").assertRefused("spark-submit --master yarn ");
    launch(java, "forest", "--spark=k8s://none").assertRefused("spark-submit --master k8s://none ");
    assertThat(checkout.resolve("builds")).doesNotExist();
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aRealJvmKeepsToLimitsAndKeepsItsOwnWordsOutOfTheResults() throws IOException {
    // The first use, which makes the class archive, is under the limit too.
    String small = "infer - --quiet --threads 200";
    Outcome limited = shell("ulimit -v 4194304; tree " + small);
    assertThat(limited.out()).matches("\\(.*\\);\n");
    Outcome quiet = new Outcome(0, limited.out(), "");
    assertThat(shell("ulimit -v 1000000; ulimit -d 500000; tree " + small)).isEqualTo(quiet);

    // Results share their place in a file with the shell, under any name of standard output.
    assertThat(shell("ln -s /dev/fd/1 link; echo a; tree " + small + " -o link 9>nine; echo b"))
        .isEqualTo(new Outcome(0, "a\n" + limited.out() + "b\n", ""));

    Outcome crashed =
        shell(
            "COPPICE_JAVA_OPTS='-XX:+CrashOnOutOfMemoryError -XX:-CreateCoredumpOnCrash"
                + " -Xshare:off -XX:MaxMetaspaceSize=2m' tree infer -");
    assertThat(crashed.err()).contains("A fatal error has been detected");
    assertThat(crashed.out()).isEmpty();

    Outcome version =
        shell(
            "export JAVA_TOOL_OPTIONS=\"-Da='b c'\" JDK_JAVA_OPTIONS=-Dd _JAVA_OPTIONS=-XX:+UseG1GC;"
                + " tree fasttree </dev/null");
    assertThat(version.err()).startsWith("Usage for Coppice version " + Version.number());
  }

  @Test
  void fitsTheCompilersToTheInputsSize() throws IOException {
    Map<String, String> java = Map.of("COPPICE_JAVA", fakeJdk("21"));
    Files.write(folder.resolve("a few.fasta"), new byte[5000]);
    Files.write(folder.resolve("packed.fasta.gz"), new byte[5000]);
    Files.write(folder.resolve("large.fasta"), new byte[7_000_000]);

    assertThat(launch(java, "fasttree", "-out", "large.fasta", "a few.fasta").out())
        .contains("tiny.options");
    assertThat(launch(java, "infer", "packed.fasta.gz").out()).doesNotContain("tiny.options");
    // A small file beside a pipe says nothing of the data, and ls can be set to count in other
    // units.
    assertThat(
            shell(
                    "export BLOCK_SIZE=human-readable COPPICE_JAVA="
                        + java.get("COPPICE_JAVA")
                        + "; mkfifo pipe; tree infer pipe <'a few.fasta'; tree infer large.fasta; echo | tree fasttree -constraints 'a few.fasta'; echo done")
                .out())
        .endsWith("done\n")
        .contains("large.fasta")
        .doesNotContain("tiny.options");
    for (String[] longer :
        new String[][] {
          {"infer", "large.fasta"},
          {"infer", "a few.fasta", "--bootstrap=1000"},
          {"dist", "a few.fasta"}
        }) {
      assertThat(launch(java, longer).out())
          .contains("jvm.options")
          .doesNotContain("tiny.options", "short.options");
    }
  }

  @Test
  void theCompilersChangeNoResultAndSayNothing() throws IOException {
    Files.writeString(
        folder.resolve("proteins.fasta"),
        Outcome.of("simulate", "--model=lg", "--taxa=20", "--sites=400").out());
    String infer = " tree infer proteins.fasta --quiet";
    Outcome tiny = shell("tree --version >/dev/null 2>&1;" + infer);

    assertThat(tiny.out()).endsWith(");\n");
    assertThat(tiny.err()).isEmpty();
    assertThat(
            shell(
                "cp 'my projects/coppice/launcher/short.options' .; COPPICE_JAVA_OPTS=@short.options"
                    + infer))
        .isEqualTo(tiny);
  }

  @Test
  void refusesAnOldJavaAndAnUnreadableHeapSize() throws IOException {
    launch(Map.of("COPPICE_JAVA", fakeJdk("1.8.0_402"))).assertRefused("not Java 17");
    launch(Map.of("COPPICE_HEAP", "8 GB")).assertRefused("such as 800m");
  }

  @Test
  void withoutTheIncubatorModuleItStillRunsAndSaysSo() {
    // On the class path the manifest grants nothing, so the module cannot be added.
    Outcome outcome =
        Outcome.ofProcess(
            new ProcessBuilder(
                JAVA_HOME + "/bin/java", "-cp", JAR, Main.class.getName(), "infer", "-"),
            folder);
    assertThat(outcome.status()).as(outcome.err()).isZero();
    assertThat(outcome.out()).contains("mouse:").endsWith(");\n");
    assertThat(outcome.err()).containsOnlyOnce("Warning: Running without SIMD").contains("slower");
  }

  /** Starts the launcher through a relative symbolic link, from another folder. */
  private Outcome launch(Map<String, String> variables, String... arguments) {
    List<String> command = new ArrayList<>(List.of(folder.resolve("bin/tree").toString()));
    command.addAll(List.of(arguments));
    return start(variables, command);
  }

  /** Runs commands in which the launcher is named tree. */
  private Outcome shell(String commands) {
    return start(Map.of(), List.of("sh", "-c", commands));
  }

  private Outcome start(Map<String, String> variables, List<String> command) {
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    Map<String, String> environment = builder.environment();
    environment.keySet().removeIf(name -> name.startsWith("COPPICE_") || name.endsWith("_OPTIONS"));
    environment.put("PATH", folder.resolve("bin") + File.pathSeparator + System.getenv("PATH"));
    environment.put("COPPICE_JAVA", JAVA_HOME);
    environment.put("TEST_JAR", JAR);
    environment.putAll(variables);
    return Outcome.ofProcess(builder, folder);
  }

  /** A JDK in the user's home whose java prints its version and its arguments. */
  private String fakeJdk(String version, String... moreOfRelease) throws IOException {
    script(".jdks/" + version + "/bin/java", "printf '%s\\n' " + version + " \"$@\"");
    Path home = folder.resolve(".jdks/" + version);
    Files.writeString(
        home.resolve("release"),
        "JAVA_VERSION=\"%s\"\n%s\n".formatted(version, String.join("\n", moreOfRelease)));
    return home.toString();
  }

  private void script(String name, String body) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    Files.writeString(file, "#!/bin/sh\n" + body + "\n");
    assertThat(file.toFile().setExecutable(true)).isTrue();
  }
}
