package org.coppice.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Calls the launcher's shell functions on a made-up /proc and /sys, of a machine with 64 GiB. */
class LauncherOptionsTest {
  private static final Path LAUNCHER = Path.of(System.getProperty("project.root"), "launcher");

  @TempDir Path folder;

  @BeforeEach
  void makeAMachineWithNoLimit() throws IOException {
    write("proc/meminfo", "MemTotal:       67108864 kB");
    ulimit("unlimited", "unlimited");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0::/slurm/job/step/task | slurm/job/memory.max=4194304000 slurm/job/step/task/memory.max=max | 3200
          0::/a/b                 | a/memory.max=1048576000 a/b/memory.max=4194304000                  | 800
          0::/a/b                 | a/memory.max=4194304000 a/b/memory.high=2097152000                 | 1600
          0::/                    | memory.max=524288000                                               | 340
          0::/a:b c               | a:b/memory.max=1 memory.max=1048576000                             | 800
          4:memory:/job/step      | memory/job/memory.limit_in_bytes=2097152000                        | 1600
          4:cpu,memory:/docker/1f | memory/memory.limit_in_bytes=1048576000                            | 800
          """)
  void theHeapFitsTheLeastLimitOfAnyGroupAbove(String group, String files, int heap)
      throws IOException {
    write("proc/self/cgroup", "9:name=systemd:/other\n" + group);
    for (String file : files.split(" ", -1)) {
      write("sys/fs/cgroup/" + file.split("=", -1)[0], file.split("=", -1)[1]);
    }
    assertThat(options("").out()).endsWith(" -Xmx" + heap + "m\n");
    assertThat(options("COPPICE_HEAP=9g").out()).endsWith(" -Xmx9216m\n");
  }

  @Test
  void aLimitAboveAContainersViewCountsButNotOneAboveTheMachine() throws IOException {
    write("proc/self/cgroup", "4:memory:/docker/1f\n0::/a");
    write("sys/fs/cgroup/memory/memory.limit_in_bytes", "9223372036854771712");
    write("sys/fs/cgroup/a/memory.max", "999999999999");
    assertThat(options("").out()).contains("MaxRAMPercentage=80").doesNotContain("-Xmx");
    write("sys/fs/cgroup/memory/memory.stat", "rss 1\nhierarchical_memory_limit 1048576000");
    assertThat(options("").out()).endsWith(" -Xmx800m\n");
    assertThat(options("COPPICE_JAVA_OPTS=-XX:MaxRAMPercentage=50.0").out()).endsWith("-Xmx500m\n");
  }

  @Test
  void ulimitBoundsEvenAHeapThatIsAskedFor() throws IOException {
    ulimit("4294967296", "unlimited");
    assertThat(options("").out()).contains("CompressedClassSpaceSize").endsWith(" -Xmx3041m\n");
    assertThat(options("COPPICE_HEAP=1g")).matches(fits -> fits.err().isEmpty());
    for (String wish : new String[] {"COPPICE_HEAP=8g", "JAVA_TOOL_OPTIONS=-Xmx8G"}) {
      assertThat(options(wish).out()).endsWith(" -Xmx3041m\n");
      assertThat(options(wish).err()).contains("3041 MB, and not 8192 MB");
    }
    assertThat(run("_JAVA_OPTIONS=-Xmx8g; choose_java_options; echo $_JAVA_OPTIONS").out())
        .isEqualTo("-Xmx8g -Xmx3041m\n");
    ulimit("4294967296", "2147483648");
    assertThat(options("").out()).endsWith(" -Xmx1492m\n");
    ulimit("524288000", "unlimited");
    assertThat(options("").status()).isEqualTo(1);
    assertThat(options("").err()).contains("ulimit -v allows 500 MB", "660 MB or more");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "_JAVA_OPTIONS=-XX:+UseG1GC",
        "JAVA_TOOL_OPTIONS='-Da=b \"-XX:+UseZGC\"'",
        "JDK_JAVA_OPTIONS=@outer",
        "JAVA_TOOL_OPTIONS=-XX:VMOptionsFile=inner",
        "_JAVA_OPTIONS=-XX:Flags=flags",
        "COPPICE_JAVA_OPTS=-XX:+AggressiveHeap"
      })
  void aCollectorThatTheUserChoseIsTheOnlyOne(String setting) throws IOException {
    write("outer", "# A comment.\n@outer -XX:VMOptionsFile=inner");
    write("inner", "-XX:+UseParallelGC");
    write("flags", "+UseG1GC");
    assertThat(options(setting).out()).contains("MaxRAM").doesNotContain("Serial", "-Xmn");
  }

  @Test
  void manyFilesGetAYoungGenerationThatFitsTheHeap() {
    String many = "\nchoose_java_options infer genes --output-dir=trees; echo $java_options";
    assertThat(run(many).out()).contains("-Xmn392m");
    assertThat(run("COPPICE_HEAP=1g" + many).out()).contains("-Xmn64m");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"5|32", "0-1|32", "0-3,8,10-12|128", "0-127|392"})
  void theYoungGenerationGrowsWithTheProcessorsThatMayBeUsed(String list, int young)
      throws IOException {
    write("proc/self/status", "Name:\tsh\nCpus_allowed:\tff\nCpus_allowed_list:\t" + list);
    assertThat(options("").out()).contains(" -Xmn" + young + "m ");
  }

  @Test
  void whatOnlyLooksLikeACollectorIsNone() throws IOException {
    write("file", "# -XX:+UseG1GC");
    String alike = "-XX:+UseContainerSupport -XX:ParallelGCThreads=2 -XX:+UseGCOverheadLimit @file";
    assertThat(options("JDK_JAVA_OPTIONS='" + alike + "'").out()).contains("-XX:+UseSerialGC");
  }

  @Test
  void theJvmsVariablesAreSplitAsItWouldAndPasswordsStayOffTheCommandLine() {
    String script =
        """
        export JAVA_TOOL_OPTIONS=" -Da='b  *'c\t-Dhttp.proxyPassword=x" _JAVA_OPTIONS='"-De=$f'"'"'"'
        take_over_variables
        printf '%s|%s|%s' "$options_first" "$options_last" "${JAVA_TOOL_OPTIONS-unset}"
        """;
    assertThat(run(script).out()).isEqualTo("-Da=b  *c\n|-De=$f'\n|unset");
  }

  @Test
  void theClassArchivesNameFollowsTheWholeTimeOfTheJar() throws IOException {
    // For so old a file, ls -l shows only the day. For a newer one it shows no year.
    Instant old = Instant.parse("2020-01-02T03:04:05Z");
    String script = "jar=$PWD/a.jar; choose_java_options; name_archive; echo $name";
    write("a.jar", "classes");
    Files.setLastModifiedTime(folder.resolve("a.jar"), FileTime.from(old));
    String name = run(script).out();
    assertThat(name).matches("a\\.jar\\.\\d+\\.jsa\n").isEqualTo(run(script).out());
    Files.setLastModifiedTime(
        folder.resolve("a.jar"), FileTime.from(old.plus(Duration.ofSeconds(1))));
    assertThat(run(script).out()).isNotEqualTo(name);
  }

  private Outcome options(String settings) {
    return run(settings + "\nchoose_java_options infer; echo $java_options");
  }

  private Outcome run(String script) {
    String start =
        """
        set -euf
        for part in java limits options classes; do . "$1/$part.sh"; done
        system=. java_major=21 java_version=21 java_kind=hotspot java_home=/jdk
        """;
    ProcessBuilder builder =
        new ProcessBuilder("sh", "-c", start + script, "sh", LAUNCHER.toString())
            .directory(folder.toFile());
    builder.environment().keySet().removeIf(name -> name.matches("COPPICE_.*|.*_OPTIONS"));
    return Outcome.ofProcess(builder, folder);
  }

  private void ulimit(String addressSpace, String data) throws IOException {
    write(
        "proc/self/limits",
        """
        Limit                     Soft Limit           Hard Limit           Units
        Max data size             %s            unlimited            bytes
        Max stack size            8388608              unlimited            bytes
        Max address space         %s            unlimited            bytes"""
            .formatted(data, addressSpace));
  }

  private void write(String name, String line) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    Files.writeString(folder.resolve(name), line + "\n");
  }
}
