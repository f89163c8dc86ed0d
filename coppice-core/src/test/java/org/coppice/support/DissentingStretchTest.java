package org.coppice.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.coppice.data.Alphabet;
import org.coppice.likelihood.LengthScale;
import org.coppice.support.DissentingStretch.Found;
import org.coppice.support.scan.BlockLeads;
import org.coppice.support.scan.LocalLikelihoods.QuartetTest;
import org.coppice.support.scan.SiteBlocks;
import org.coppice.testing.TestAlignments;
import org.junit.jupiter.api.Test;

/** Each stretch that is found costs a search, so these tests count searches. */
class DissentingStretchTest {
  private static final int SITES = 120;
  private static final SiteBlocks BLOCKS =
      SiteBlocks.ofSingleSites(TestAlignments.of(Alphabet.DNA, "A".repeat(SITES)), new int[0]);

  private final Random random = new Random(1);

  private static Optional<Found> find(int edges, IntToDoubleFunction lead) {
    List<QuartetTest> tests = Stream.generate(() -> edge(lead)).limit(edges).toList();
    return DissentingStretch.among(tests, BLOCKS, 1, new LengthScale(SITES, SITES));
  }

  private static QuartetTest edge(IntToDoubleFunction lead) {
    float[] leads = new float[BLOCKS.count()];
    IntStream.range(0, leads.length)
        .forEach(block -> leads[block] = (float) lead.applyAsDouble(block));
    return new QuartetTest(0, 1, List.of(), List.of(new BlockLeads(leads)));
  }

  /** The best run of such blocks has an excess of about 20, which only the shuffles explain. */
  @Test
  void blocksThatAreAlikeRarelyGiveAStretchHoweverNoisyTheyAre() {
    long alarms =
        IntStream.range(0, 200)
            .filter(trial -> find(20, block -> 1.5 * random.nextGaussian()).isPresent())
            .count();

    assertThat(alarms).isLessThanOrEqualTo(3);
  }

  @Test
  void findsAModestStretchAndTellsWhetherTheTreeFollowsIt() {
    Found outvoted = find(3, block -> block >= 10 && block < 20 ? -1 : 1).orElseThrow();
    Found followed = find(3, block -> block >= 10 && block < 20 ? 3 : -0.3).orElseThrow();
    Found atTheEnds = find(3, block -> block >= 5 && block < 35 ? -0.3 : 3).orElseThrow();

    assertThat(outvoted.sites().stream())
        .containsExactlyElementsOf(IntStream.range(30, 60).boxed().toList());
    assertThat(outvoted.swaysTheTree()).isFalse();
    assertThat(followed.sites()).isEqualTo(outvoted.sites());
    assertThat(followed.swaysTheTree()).isTrue();
    assertThat(atTheEnds.sites().cardinality()).isEqualTo(30);
    assertThat(atTheEnds.swaysTheTree()).isTrue();
  }

  @Test
  void oneBlockIsAStretchOnlyIfItsDissentIsOverwhelming() {
    assertThat(find(3, block -> block == 7 ? -10 : 1)).isEmpty();
    assertThat(find(10, block -> block == 7 ? -10 : 1).orElseThrow().sites().stream())
        .containsExactly(21, 22, 23);
  }
}
