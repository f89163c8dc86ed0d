package org.coppice.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MetadataOptionTest {
  private static final String TABLE =
      "host;who;seen\nbarn;Mouse;01/02/2020\nbarn;rat;02/01/2020\nfield;yak;\nden;Bär;\n;dog;\n";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"infer", "forest", "add"})
  void theTableReachesThePageAndChangesNoResult(String command) throws IOException {
    Path table = Files.writeString(folder.resolve("table.csv"), TABLE);
    Path tree = Files.writeString(folder.resolve("tree"), "(mouse:1,rat:1,dog:1);");
    Path page = folder.resolve("page.html");
    String option = command.equals("add") ? "--tree=" + tree : "--seed=1";
    Outcome outcome = Outcome.of(command, "-", option, "--metadata", table, "--report", page);
    assertThat(outcome.out()).isNotEmpty().isEqualTo(Outcome.of(command, "-", option).out());
    assertThat(outcome.err())
        .contains("'who' names 4 of the 5 taxa", "'Mouse' for 'mouse'", "match no taxon: 'yak'")
        .contains("Taxa that have no row: 'cow,wild'", "'01/02/2020' can be read in two ways");
    assertThat(page)
        .content()
        .contains("\"values\":[\"barn\",\"den\"]")
        .doesNotContain("\"field\"");
  }

  @Test
  void aBadTableIsRefusedBeforeTheAnalysisAndNoResultReplacesIt() throws IOException {
    Path table = Files.writeString(folder.resolve("table.csv"), "who,host\nyak,field\n");
    Path page = folder.resolve("page.html");
    Path saved = folder.resolve("checkpoint");
    Outcome.of("infer", "-", "--metadata", table, "--report", page, "--checkpoint", saved)
        .assertRefused("No column holds the taxa's names");
    assertThat(saved).doesNotExist();
    assertThat(page).doesNotExist();
    Outcome.of("forest", "-", "--metadata", table).assertRefused("Add --report FILE.html");
    Outcome.of("infer", "-", "--metadata", table, "--report", table).assertRefused("is an input");
    Outcome.of("infer", "-", "--metadata", table, "--report", page, "-o", table)
        .assertRefused("is an input");
    Outcome.of("infer", "-", "--metadata", "-", "--report", page).assertRefused("Only one input");
    assertThat(table).hasContent("who,host\nyak,field\n");
  }

  @Test
  void theTableMayComeFromStandardInput() throws IOException {
    Path input = Files.writeString(folder.resolve("input"), Outcome.FASTA);
    Outcome outcome =
        Outcome.withInput(
            TABLE,
            "infer",
            input,
            "--method=nj",
            "--metadata=-",
            "--report",
            folder.resolve("page"));
    assertThat(outcome.err()).contains("standard input: Its column 'who' names 4");
    assertThat(outcome.status()).isZero();
  }
}
