package org.coppice.alignment;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.coppice.data.Alignment;
import org.coppice.data.Alphabet;
import org.coppice.data.Partition;
import org.coppice.job.Job;
import org.coppice.testing.TestAlignments;
import org.coppice.testing.Warnings;
import org.junit.jupiter.api.Test;

class AlignmentWarningsTest {
  private static List<String> warnings(Alignment alignment) {
    return Warnings.of(
        job -> {
          AlignmentWarnings warnings = new AlignmentWarnings(alignment, job);
          warnings.ofRowsAndSites();
          warnings.ofDisjointPairs();
        });
  }

  @Test
  void anEmptyRowIsNamedOnceAndNotAsPartOfAPair() {
    assertThat(warnings(TestAlignments.of(Alphabet.DNA, "ACG", "-N?", "ACT")))
        .singleElement()
        .asString()
        .contains("only gaps and unknowns in 't1'.");
  }

  @Test
  void noConstantSiteNamesTheOptionUntilItIsGiven() {
    Alignment snps = TestAlignments.of(Alphabet.DNA, "AC-", "GC-", "GTA");
    assertThat(warnings(snps)).singleElement().asString().contains("--constant-sites A,C,G,T");
    assertThat(warnings(snps.withConstantSites(1, 0, 0, 0))).isEmpty();
    assertThat(warnings(TestAlignments.of(Alphabet.DNA, "AC", "GC", "G-"))).isEmpty();
  }

  @Test
  void taxaMayLackWholeGenesWhileOthersLinkThem() {
    List<Partition> genes = List.of(Partition.of("x", 0, 1), Partition.of("y", 2, 3));
    assertThat(
            warnings(TestAlignments.of(Alphabet.DNA, "AC--", "--GT", "ACGT").withPartitions(genes)))
        .isEmpty();
    assertThat(
            warnings(
                TestAlignments.of(Alphabet.DNA, "AC--", "--GT", "AC--", "--GA")
                    .withPartitions(genes)))
        .singleElement()
        .asString()
        .contains("no gene in common", "'t2' and 't3'");
  }

  @Test
  void partitionsWithNoConstantSiteNeedTheCorrection() {
    Alignment snps = TestAlignments.of(Alphabet.DNA, "AC-", "GC-", "GTA");
    Partition all = Partition.ofRange("snps", 0, 3);
    assertThat(warnings(snps.withPartitions(List.of(all))))
        .singleElement()
        .asString()
        .contains("+ASC");
    assertThat(warnings(snps.withPartitions(List.of(all.withModel("GTR+ASC"))))).isEmpty();
  }

  @Test
  void findsADisjointPairExactlyWhenThereIsOne() {
    Random random = new Random(1);
    int found = 0;
    for (int trial = 0; trial < 300; trial++) {
      int sites = 1 + random.nextInt(200);
      double filled = Math.sqrt(5.0 / sites);
      String[] rows = new String[2 + random.nextInt(15)];
      for (int taxon = 0; taxon < rows.length; taxon++) {
        rows[taxon] =
            String.join("", random.doubles(sites).mapToObj(x -> x < filled ? "A" : "-").toList());
      }
      boolean exists =
          IntStream.range(0, rows.length * rows.length)
              .anyMatch(pair -> disjoint(rows[pair / rows.length], rows[pair % rows.length]));
      Optional<DisjointPair> pair =
          DisjointPair.find(new Coverage(TestAlignments.of(Alphabet.DNA, rows), Job.serial()));
      assertThat(pair.isPresent()).isEqualTo(exists);
      assertThat(pair.stream()).allMatch(two -> disjoint(rows[two.a()], rows[two.b()]));
      found += exists ? 1 : 0;
    }
    assertThat(found).isBetween(30, 270);
  }

  private static boolean disjoint(String a, String b) {
    return a.contains("A")
        && b.contains("A")
        && IntStream.range(0, a.length())
            .noneMatch(site -> a.charAt(site) == 'A' && b.charAt(site) == 'A');
  }

  @Test
  void findsOneInterlockingPairAmongManyTaxa() {
    String[] rows = new String[200_000];
    Arrays.fill(rows, "AA----");
    rows[70_000] = "A-A-A-";
    rows[150_000] = "-A-A-A";
    assertThat(warnings(TestAlignments.of(Alphabet.DNA, rows)))
        .singleElement()
        .asString()
        .contains("'t70000' and 't150000'");
  }

  @Test
  void aSiteThatIsConstantInEachShareOfTheRowsMayStillVary() {
    String[] rows = new String[1024];
    Arrays.setAll(rows, taxon -> taxon < 512 ? "A-" : "CG");
    Coverage coverage = new Coverage(TestAlignments.of(Alphabet.DNA, rows), Job.serial());
    assertThat(coverage.taxaAtSite).containsExactly(1024, 512);
    assertThat(coverage.hasOnlyVariableSites()).isFalse();

    Arrays.setAll(rows, taxon -> taxon < 512 ? "A" : "C");
    assertThat(
            new Coverage(TestAlignments.of(Alphabet.DNA, rows), Job.serial())
                .hasOnlyVariableSites())
        .isTrue();
  }
}
