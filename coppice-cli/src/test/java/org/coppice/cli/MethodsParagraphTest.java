package org.coppice.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The report's paragraph and its tables of models say what ran, and nothing that did not. */
class MethodsParagraphTest {
  @TempDir Path folder;
  private String page = "";

  /** The paragraph with its references. */
  private String paragraph(Object... arguments) {
    List<Object> all = new ArrayList<>(List.of(arguments));
    all.addAll(List.of("--report=-", "-o", folder.resolve("result")));
    Outcome outcome = Outcome.of(all.toArray());
    assertThat(outcome.status()).as(outcome.err()).isZero();
    page = outcome.out();
    return section("methods-text");
  }

  private String section(String id) {
    int start = page.indexOf("<section id=\"" + id + "\"");
    return start < 0
        ? ""
        : page.substring(start, page.indexOf("</section>", start))
            .replaceAll("(<[^>]*>|\\s)+", " ")
            .replace("&#39;", "'");
  }

  private Path simulate(String options) {
    Path file = folder.resolve("simulated");
    Outcome outcome = Outcome.of((Object[]) ("simulate -o " + file + " " + options).split(" "));
    assertThat(outcome.status()).as(outcome.err()).isZero();
    return file;
  }

  @Test
  void aDefaultRunClaimsNoMoreThanItDid() throws IOException {
    assertThat(paragraph("infer", "-", "--seed=7", "--thorough=false"))
        .contains(
            "5 nucleotide sequences with 22 sites", "Coppice " + Version.number() + " (seed 7)")
        .contains("GTR+F+G4 (Tavaré 1986; Yang 1994).", "probability that it is true")
        .contains("Felsenstein J (1981)", "Tavaré S (1986)", "Yang Z (1994)")
        .doesNotContain("thorough", "constrain", "bootstrap", "guarantee", "rooted", "De Maio");
    assertThat(section("method")).contains("Labels The estimated probability");
    assertThat(section("ranking") + section("partitions")).isEmpty();
  }

  @Test
  void aScatteredOutgroupAndASecondHistoryAreOwnedUpTo() throws IOException {
    Path genes = Files.createDirectory(folder.resolve("genes"));
    Files.move(simulate("--taxa=12 --sites=2000 --edges=0.05 --seed=1"), genes.resolve("a.fasta"));
    assertThat(paragraph("infer", "-p", genes)).doesNotContain("another tree");
    Files.move(simulate("--taxa=12 --sites=1000 --edges=0.05 --seed=2"), genes.resolve("b.fasta"));
    assertThat(paragraph("infer", "-p", genes)).contains("supported another tree");
    assertThat(paragraph("forest", "-p", genes)).contains("supported another tree");

    Path tree = Files.writeString(folder.resolve("tree"), "((mouse,rat),'cow,wild',(Bär,dog));");
    assertThat(paragraph("infer", "-", "--fixed-tree", tree, "--outgroup=rat,dog"))
        .contains("did not form one group")
        .doesNotContain("rooted on");
  }

  @Test
  void givenTreesAndTheKindOfSupportAreNamed() throws IOException {
    Path tree = Files.writeString(folder.resolve("tree"), "((mouse,rat),'cow,wild',(Bär,dog));");
    assertThat(paragraph("infer", "-", "--fixed-tree", tree, "--no-support"))
        .contains("topology was given", "was not assessed")
        .doesNotContain("search", "collapsed");
    assertThat(section("method")).contains("Labels None");
    assertThat(paragraph("forest", "-", "--constraint", tree, "--error-rate=0.03"))
        .contains("given constraint tree", "unconstrained search", "at most 3%")
        .doesNotContain("guarantee");
    assertThat(
            paragraph(
                (Object[])
                    "infer - --method=nj --model=k2p --bootstrap=3 --support=transfer --outgroup=rat"
                        .split(" ")))
        .contains("joining (Saitou and Nei 1987), from K2P distances (Kimura 1980)")
        .contains("(Lemoine et al. 2018) from 3 bootstrap replicates", "on the outgroup rat")
        .doesNotContain("likelihood");
  }

  @Test
  void chosenModelsAreRankedAndPartitionsListed() throws IOException {
    Path input = simulate("--taxa 8 --sites 200 --model jc");
    assertThat(paragraph("infer", input, "--model=auto", "--thorough"))
        .contains("information criterion (Schwarz 1978)", "the thorough one");
    assertThat(section("ranking")).containsPattern("above the best JC\\S* 0.0 \\S+ \\d");
    Path parts =
        Files.writeString(folder.resolve("parts"), "HKY+I, one = 1-80\nJC, two = 81-200\n");
    assertThat(paragraph("infer", input, "-p", parts))
        .contains("2 partitions, each", "HKY+F+I for 1, JC+E for 1 (Hasegawa et al. 1985; Jukes")
        .doesNotContain("criterion");
    assertThat(section("partitions")).containsPattern("one 80 \\S+ HKY\\+F\\+I .* two 120 ");
    assertThat(paragraph("infer", input, "-p", parts, "--model=auto"))
        .contains("2 partitions, merged into 1.", "merges (Lanfear et al. 2014)");
    assertThat(section("partitions")).contains("one + two 200", "Next best");
  }

  @Test
  void closeGenomesAreSaidToBeSearchedByTheirDifferences() {
    assertThat(paragraph("infer", simulate("--taxa 40 --sites 30000 --height 0.0005")))
        .contains("(De Maio et al. 2023)");
  }

  @Test
  void onlyATheoremGuarantees() {
    Path input = simulate("--taxa 6 --sites 20000 --model jc --height 0.1");
    assertThat(paragraph("forest", input, "--method=contract-prune"))
        .contains("without branch bounds", "guaranteed with 95% confidence");
    assertThat(paragraph("forest", input, "--method=glue", "--tolerance=auto"))
        .contains("(Mossel 2007)", "estimated from the data")
        .doesNotContain("guarantee");
  }
}
