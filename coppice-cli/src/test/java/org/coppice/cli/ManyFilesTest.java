package org.coppice.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ManyFilesTest {
  @TempDir Path top;
  private Path in;
  private Path out;
  private Path one;

  @BeforeEach
  void writeTwoGenes() throws IOException {
    in = Files.createDirectory(top.resolve("in"));
    out = top.resolve("new/out");
    one = Files.writeString(in.resolve("one gene.fa"), Outcome.FASTA);
    Files.writeString(in.resolve("two.fa"), Outcome.FASTA.replace("GGCT", "GTCT"));
  }

  @Test
  void theOptionsMeanWhatTheyDoForOneInput() throws IOException {
    Path codons = Files.writeString(in.resolve("codons.part"), "DNA, a = 1-11\nDNA, b = 12-22\n");
    for (List<String> option :
        List.of(
            List.of("infer", "--outgroup", "cow,wild"),
            List.of("infer", "--outgroup", "rat,mouse"),
            List.of("infer", "-p", codons.toString()),
            List.of("forest", "--error-rate", "0.4"))) {
      Outcome many =
          Outcome.of(option.get(0), option.get(1), option.get(2), in, "--output-dir", out);
      assertThat(many.status()).as(many.err()).isZero();
      assertThat(many.out()).isEmpty();
      assertThat(many.err())
          .contains("Files: 2. Built: 2. Kept from an earlier run: 0. Failed: 0.");
      assertThat(Files.readString(out.resolve("one gene.nwk")))
          .isEqualTo(Outcome.of(option.get(0), option.get(1), option.get(2), one).out());
    }
  }

  @Test
  void theExitStatusTellsOfAFileWithNoTree() throws IOException {
    Path bad = Files.writeString(in.resolve("bad.fa"), "");
    Outcome outcome = Outcome.of("infer", in, "--output-dir", out, "--method", "nj", "-q");
    outcome.assertRefused("There is no tree for 1 of the 3 files: 'bad.fa'.");
    assertThat(outcome.err()).contains(bad + ": It is empty.");
    assertThat(out.toFile().list()).contains("one gene.nwk", "two.nwk", "summary.tsv");

    Files.delete(out.resolve("two.nwk"));
    Files.createDirectories(out.resolve("two.nwk/taken"));
    outcome = Outcome.of("infer", in, "--output-dir", out, "--method", "nj");
    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.err()).contains("two.fa: Its tree cannot be written");
  }

  @Test
  void whatCannotServeManyInputsIsRefusedBeforeAnyWork() throws IOException {
    for (String option :
        List.of(
            "-o",
            "--summary",
            "--report",
            "--constant-sites",
            "--bootstrap-trees",
            "--ancestors")) {
      Outcome.of("infer", in, "--output-dir", out, option, "x").assertRefused("is for one input");
    }
    Outcome.of("forest", in, "--output-dir", out, "--checkpoint", "x")
        .assertRefused("Leave out --checkpoint");
    Outcome.of("infer", "-p", in, "--output-dir", out).assertRefused("leave out --output-dir");
    Outcome.of("infer", "-", "--output-dir", out).assertRefused("Standard input has no name");
    Outcome.of("infer", "--output-dir", out).assertRefused("Missing required parameter");
    Outcome.of("infer", one, one).assertRefused("add --output-dir");
    Outcome.of("infer", in).assertRefused("add --output-dir");
    Outcome.of("infer", in, "--output-dir", one).assertRefused("is no folder");
    Outcome.of("infer", Files.createDirectory(top.resolve("empty")), "--output-dir", out)
        .assertRefused("holds no alignment");
    Path tree = Files.writeString(top.resolve("two.nwk"), "(a,b,c);");
    Outcome.of("forest", in, "--output-dir", top, "--tree", tree).assertRefused("is an input");
    assertThat(top.toFile().list()).containsExactlyInAnyOrder("in", "empty", "two.nwk");
  }
}
