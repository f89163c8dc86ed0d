package org.coppice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.coppice.data.Alignment;
import org.coppice.data.Partition;
import org.coppice.progress.Listener;
import org.junit.jupiter.api.Test;

/** Alignments in which a stretch of the sites has another history. */
class ConflictingSitesTest {
  private static final int TAXA = 60;
  private static final int SITES = 1200;
  private static final Simulation GENE =
      Coppice.simulate(
          SimulationOptions.builder()
              .shape("birth-death")
              .taxa(TAXA)
              .height(0.4)
              .gammaShape(0.7)
              .sites(SITES)
              .seed(5)
              .build());

  private final List<String> warnings = new ArrayList<>();

  /** There is one for each search. */
  private int weighedTrees;

  /** Between these sites, four pairs of taxa have swapped places, and the last few have no data. */
  private static Alignment swapped(int from, int to, int lacking) {
    Alignment own = GENE.alignment();
    Alignment.Builder mixed = Alignment.builder(own.alphabet());
    for (int taxon = 0; taxon < TAXA; taxon++) {
      byte[] row = own.row(taxon);
      if (taxon % 7 == 0 && taxon < 56) {
        System.arraycopy(own.row((taxon + 28) % 56), from, row, from, to - from);
      }
      if (taxon >= TAXA - lacking) {
        byte gap = (byte) own.alphabet().code("-");
        Arrays.fill(row, taxon % 2 == 0 ? from : 0, taxon % 2 == 0 ? to : from, gap);
        Arrays.fill(row, taxon % 2 == 0 ? SITES : to, SITES, gap);
      }
      mixed.add(own.taxa().get(taxon), row);
    }
    return mixed.build();
  }

  private ForestResult forest(Alignment alignment, int threads) {
    Listener listener =
        new Listener() {
          @Override
          public void warning(String message) {
            warnings.add(message);
          }

          @Override
          public void progress(String stage, double fraction) {
            if (stage.equals("Weighing the edges") && fraction == 0) {
              weighedTrees++;
            }
          }
        };
    RunOptions run = RunOptions.builder().threads(threads).listener(listener).build();
    return Coppice.forest(alignment, ForestOptions.builder().run(run).build());
  }

  private static SiteAgreement agreement(ForestResult result) {
    return result.trust().orElseThrow().siteAgreement();
  }

  @Test
  void oneHistoryHasAFigureAndNoWarning() {
    SiteAgreement agreement = agreement(forest(GENE.alignment(), 1));

    assertThat(agreement.dispersion()).isBetween(1.0, 1.5);
    assertThat(agreement.conflictingColumns().isEmpty()).isTrue();
    assertThat(warnings).isEmpty();
    assertThat(weighedTrees).isEqualTo(1);
  }

  @Test
  void namesALargeStretchInTheFilesColumnsAndKeepsWhatBothHistoriesHave() {
    BitSet masked = new BitSet();
    masked.set(0, 100);
    Alignment alignment = swapped(400, 900, 0).withoutColumns(masked);

    ForestResult result = forest(alignment, 1);

    BitSet columns = agreement(result).conflictingColumns();
    assertThat(columns.nextSetBit(0)).isCloseTo(400, within(35));
    assertThat(columns.length()).isCloseTo(900, within(35));
    assertThat(warnings)
        .singleElement()
        .asString()
        .contains("columns " + (columns.nextSetBit(0) + 1) + "-" + columns.length());
    assertThat(result.assumptionFails()).isTrue();
    assertThat(weighedTrees).isEqualTo(3);
    TreeComparison comparison = Coppice.compare(GENE.tree(), result.forest());
    assertThat(comparison.falseEdges()).isZero();
    assertThat(comparison.edges()).isGreaterThan(10);
    InferOptions defaults = InferOptions.builder().build();
    assertThat(
            Coppice.compare(Coppice.infer(swapped(0, SITES, 0), defaults).tree(), result.forest())
                .falseEdges())
        .isZero();
    assertThat(forest(alignment, 3).forest().trees().stream().map(Coppice::toNewick))
        .containsExactlyElementsOf(
            result.forest().trees().stream().map(Coppice::toNewick).toList());
  }

  @Test
  void namesAGeneThatDisagreesThoughSomeTaxaLackItOrHaveNothingElse() {
    List<Partition> genes =
        List.of(
            Partition.ofRange("left", 0, 505),
            Partition.of("odd1", IntStream.range(505, 835).filter(site -> site % 3 == 0).toArray()),
            Partition.of("odd2", IntStream.range(505, 835).filter(site -> site % 3 > 0).toArray()),
            Partition.ofRange("right", 835, SITES));

    ForestResult result = forest(swapped(505, 835, 4).withPartitions(genes), 2);

    assertThat(agreement(result).conflictingPartitions()).containsExactly("odd1", "odd2");
    assertThat(agreement(result).contradictedEdges()).isPositive();
    assertThat(warnings).anyMatch(warning -> warning.contains("('odd1', 'odd2')"));
    TreeComparison comparison = Coppice.compare(GENE.tree(), result.forest());
    assertThat(comparison.falseEdges()).isZero();
    assertThat(comparison.edges()).isGreaterThan(10);
  }
}
