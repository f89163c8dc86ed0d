package org.coppice.bootstrap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.coppice.alignment.Differences;
import org.coppice.data.Alignment;
import org.coppice.data.Alphabet;
import org.coppice.data.Partition;
import org.coppice.testing.TestAlignments;
import org.coppice.testing.TestTrees;
import org.junit.jupiter.api.Test;

class SiteResamplingTest {
  private final SplittableRandom random = new SplittableRandom(5);

  private List<Alignment> draws(Alignment alignment, int count) {
    return Stream.generate(() -> SiteResampling.draw(alignment, random).orElseThrow())
        .limit(count)
        .toList();
  }

  private static void assertBinomial(double[] counts, double trials, double chance) {
    double mean = Arrays.stream(counts).average().orElseThrow();
    double variance = trials * chance * (1 - chance);
    assertThat(mean).isCloseTo(trials * chance, within(4 * Math.sqrt(variance / counts.length)));
    assertThat(
            Arrays.stream(counts).map(count -> Math.pow(count - mean, 2)).average().orElseThrow())
        .isCloseTo(variance, withinPercentage(20));
  }

  @Test
  void eachPartitionDrawsFromItsOwnSites() {
    Alignment alignment =
        TestAlignments.of(Alphabet.DNA, "AGCTCTCT")
            .withPartitions(
                List.of(Partition.of("odd", 0, 2, 4, 6), Partition.of("even", 1, 3, 5, 7)));
    List<Alignment> draws = draws(alignment, 1000);
    for (Alignment drawn : draws) {
      assertThat(drawn.partitions()).isEqualTo(alignment.partitions());
      assertThat(IntStream.range(0, 8)).allMatch(site -> drawn.code(0, site) / 2 == site % 2);
    }
    assertBinomial(
        draws.stream()
            .mapToDouble(drawn -> IntStream.range(0, 8).filter(s -> drawn.code(0, s) == 0).count())
            .toArray(),
        4,
        0.25);
  }

  @Test
  void countedSitesAreDrawnAsIfTheyWereColumns() {
    long[] counts = {3_000_000_000L, 0, 7, 1_000_000};
    Alignment snps = TestAlignments.of(Alphabet.DNA, "ACGT".repeat(10)).withConstantSites(counts);
    double total = (double) snps.totalSiteCount();
    List<Alignment> draws = draws(snps, 1000);
    assertThat(draws).allMatch(drawn -> drawn.totalSiteCount() == snps.totalSiteCount());
    assertThat(draws).allMatch(drawn -> drawn.constantSites(1) == 0);
    assertBinomial(draws.stream().mapToDouble(Alignment::siteCount).toArray(), total, 40 / total);
    for (int state : new int[] {0, 2, 3}) {
      assertBinomial(
          draws.stream().mapToDouble(drawn -> (double) drawn.constantSites(state)).toArray(),
          total,
          counts[state] / total);
    }
  }

  @Test
  void rowsHeldAsDifferencesDrawTheSameCells() {
    Random source = new Random(2);
    Alignment clear =
        TestAlignments.evolve(
            TestTrees.random(TestTrees.Shape.RANDOM, 8, 0, 0.05, source), Alphabet.DNA, 90, source);
    Alignment plain = TestAlignments.blurred(clear, 0.2, source);
    List<Partition> codons =
        IntStream.range(0, 3)
            .mapToObj(
                place ->
                    Partition.of(
                        "p" + place, IntStream.range(0, 30).map(i -> 3 * i + place).toArray()))
            .toList();
    for (Alignment dense :
        List.of(plain, plain.withPartitions(codons), plain.withConstantSites(9, 9, 9, 9))) {
      Alignment sparse =
          Differences.holding(dense, Differences.fromConsensus(dense, 1).orElseThrow());
      Alignment expected = SiteResampling.draw(dense, new SplittableRandom(1)).orElseThrow();
      Alignment drawn = SiteResampling.draw(sparse, new SplittableRandom(1)).orElseThrow();
      assertThat(Differences.held(drawn)).isPresent();
      for (int taxon = 0; taxon < 8; taxon++) {
        assertThat(drawn.row(taxon)).isEqualTo(expected.row(taxon));
      }
    }
  }
}
