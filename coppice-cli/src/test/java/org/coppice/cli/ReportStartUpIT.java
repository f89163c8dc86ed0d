package org.coppice.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the finished jar, which must hold all that a report needs, and load it only for one. */
class ReportStartUpIT {
  private static final String[] REPORT_CLASSES = {"cli.report.Page ", "mustachejava"};

  @TempDir Path folder;

  @Test
  void thePagesClassesAreLoadedOnlyForAReport() {
    Path page = folder.resolve("page.html");
    assertThat(classesLoaded()).doesNotContain(REPORT_CLASSES);
    assertThat(classesLoaded("--report", page.toString())).contains(REPORT_CLASSES);
    assertThat(page).content().contains("d3js.org", "class Viewer");
  }

  private String classesLoaded(String... options) {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String jar = System.getProperty("coppice.jar");
    List<String> command =
        new ArrayList<>(List.of(java, "-XX:TieredStopAtLevel=1", "-verbose:class"));
    command.addAll(List.of("-jar", jar, "infer", "-", "--method=nj"));
    command.addAll(List.of(options));
    Outcome outcome = Outcome.ofProcess(new ProcessBuilder(command), folder);
    assertThat(outcome.status()).as(outcome.err()).isZero();
    return outcome.out();
  }
}
