package org.coppice.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BootstrapAndAncestorOptionsTest {
  @TempDir Path folder;

  private Outcome infer(String options) {
    return Outcome.of((Object[]) ("infer - " + options).replace("@", folder + "/").split(" "));
  }

  @Test
  void everyOutputSaysWhatTheLabelsAre() throws IOException {
    Outcome outcome =
        infer(
            "--bootstrap 4 --support transfer --bootstrap-trees @trees --ancestors @nodes --ancestor-probabilities @table --summary @summary --report @page");
    assertThat(outcome.status()).as(outcome.err()).isZero();
    assertThat(outcome.err())
        .contains("transfer bootstrap support from 4 replicates")
        .doesNotContain("probabilit");
    assertThat(outcome.out()).containsPattern("\\)Node2/[01]\\.\\d{3}:").endsWith(")Node1;\n");
    assertThat(Files.readAllLines(folder.resolve("trees")))
        .hasSize(4)
        .allMatch(tree -> tree.contains("'cow,wild'"));
    assertThat(folder.resolve("nodes")).content().startsWith(">Node1\nACGT");
    assertThat(folder.resolve("table"))
        .content()
        .startsWith("node\tsite\tstate\tp_A\tp_C\tp_G\tp_T\nNode1\t1\tA\t");
    assertThat(folder.resolve("summary"))
        .content()
        .contains("\"support\" : \"transfer\"", "\"bootstrapReplicates\" : 4");
    assertThat(folder.resolve("page"))
        .content()
        .contains(
            "\"measure\":\"Transfer support\"", "\"cuts\":[]", "Transfer support from 4 replicates")
        .doesNotContain("to be false", "Node2");
  }

  @Test
  void theSummaryNamesTheUsualLabelsToo() {
    infer("--summary @ml");
    infer("--method nj --summary @nj");
    assertThat(folder.resolve("ml"))
        .content()
        .contains("\"support\" : \"probability\"")
        .doesNotContain("bootstrap");
    assertThat(folder.resolve("nj")).content().doesNotContain("\"support\"");
  }

  @Test
  void closeGenomesGetTheirChangesUnlessSequencesAreAskedFor() {
    StringBuilder maple = new StringBuilder(">reference\n" + "acgt".repeat(8000) + "\n");
    for (int taxon = 0; taxon < 32; taxon++) {
      maple.append(">=g%d\nt\t1\nt\t%d\n".formatted(taxon, 4 * taxon + 5));
    }
    Path file = folder.resolve("out");
    Outcome changes = Outcome.withInput(maple.toString(), "infer", "-", "--ancestors", file);
    assertThat(changes.err()).contains("--ancestors-as sequences");
    assertThat(file)
        .content()
        .startsWith("node\tparent\tsite\tfrom\tto\nNode1\t\t1\tA\tT\n")
        .contains("\n'=g3'\tNode1\t17\tA\tT\n")
        .hasLineCount(34);
    Outcome.withInput(
        maple.toString(), "infer", "-", "--ancestors", file, "--ancestors-as=sequences");
    assertThat(file).hasContent(">Node1\nTCGT" + "ACGT".repeat(7999));
  }

  @Test
  void aFolderIsBuiltAgainForOtherLabels() throws IOException {
    Path input = Files.writeString(folder.resolve("gene.fa"), Outcome.FASTA);
    for (String kind : List.of("bootstrap", "transfer")) {
      Outcome outcome =
          Outcome.of(
              "infer",
              input,
              "--method=nj",
              "--bootstrap=3",
              "--support",
              kind,
              "--output-dir",
              folder.resolve("out"));
      assertThat(outcome.err()).contains("Built: 1.");
      assertThat(folder.resolve("out/summary.tsv")).content().contains(kind + " ", "3 replicates");
    }
  }

  @Test
  void misuseIsRefusedBeforeAnyWork() throws IOException {
    Path input = Files.writeString(folder.resolve("input"), "not an alignment");
    for (String option : List.of("--bootstrap-trees", "--ancestors", "--ancestor-probabilities")) {
      Outcome.of("infer", input, "--bootstrap=2", option, input).assertRefused("is an input");
      infer("--bootstrap 2 -o @same " + option + " @same").assertRefused("Two results");
      Outcome.of("forest", "-", option, "x").assertRefused("Only 'coppice infer'");
      Outcome.of("infer", input, "--output-dir", folder, option, "x")
          .assertRefused("is for one input");
    }
    infer("--bootstrap-trees @trees").assertRefused("Add --bootstrap");
    infer("--ancestors-as changes").assertRefused("Add --ancestors FILE");
    infer("--bootstrap 2 --support tbe").assertRefused("probability, bootstrap, transfer");
    assertThat(infer("--method nj --bootstrap 2 --no-support").err())
        .contains("its trees go nowhere");
  }
}
