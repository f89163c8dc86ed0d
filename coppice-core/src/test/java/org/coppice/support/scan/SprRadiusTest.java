package org.coppice.support.scan;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.coppice.data.Alphabet;
import org.coppice.job.Job;
import org.coppice.likelihood.PartialMath;
import org.coppice.likelihood.PartialPool;
import org.coppice.likelihood.TreePartials;
import org.coppice.likelihood.fit.ModelFit;
import org.coppice.search.moves.MoveFilter;
import org.coppice.search.moves.Moves;
import org.coppice.search.moves.ScoreMargins;
import org.coppice.search.moves.SubtreeRegraft;
import org.coppice.support.scan.LocalLikelihoods.Place;
import org.coppice.testing.TestAlignments;
import org.coppice.testing.TestModels;
import org.coppice.tree.Topology;
import org.junit.jupiter.api.Test;

class SprRadiusTest {
  private static final int TAXA = 100;
  private static final int SITES = 200;
  private static final int UNCHANGED = 50;

  /** A star, resolved as a ladder. Most taxa have one change, which taxon 0 shares with a twin. */
  private static final class Star {
    final Topology tree = new Topology(TAXA);
    final PartialMath math;
    final TreePartials partials;

    Star(int twin) {
      String[] rows =
          IntStream.range(0, TAXA)
              .mapToObj(taxon -> row(taxon == twin ? 0 : taxon))
              .toArray(String[]::new);
      ModelFit fit = TestModels.fit(TestAlignments.of(Alphabet.DNA, rows), "JC");
      double zero = fit.engine().scale().minLength();
      for (int taxon = 0; taxon < TAXA; taxon++) {
        tree.connect(taxon, attachment(taxon), taxon == UNCHANGED ? zero : 1.0 / SITES);
      }
      for (int node = TAXA + 1; node < tree.nodeCount(); node++) {
        tree.connect(node - 1, node, zero);
      }
      math = fit.engine().newMath(new PartialPool(), Job.serial());
      partials = new TreePartials(tree, fit.tips(), math);
    }

    static String row(int site) {
      return "A".repeat(site) + (site == UNCHANGED ? "A" : "C") + "A".repeat(SITES - site - 1);
    }

    static int attachment(int taxon) {
      return TAXA + Math.max(0, Math.min(TAXA - 3, taxon - 1));
    }

    List<Place> placesOf(int taxon) {
      return new PlacementScan(tree, partials, math, new BitSet())
          .of(taxon, attachment(taxon), true, true);
    }
  }

  @Test
  void aTaxonWithNoChangeOfItsOwnSeesOnlyPartOfAStar() {
    assertThat(new Star(99).placesOf(UNCHANGED)).hasSizeBetween(10, TAXA);
  }

  @Test
  void aChangeThatRecursAcrossTheStarIsSeen() {
    assertThat(new Star(99).placesOf(0))
        .filteredOn(place -> place.score() > 2)
        .extracting(Place::far)
        .containsExactly(99);
  }

  @Test
  void aRegraftCrossesEmptyEdgesToJoinATwin() {
    Star star = new Star(15);
    SubtreeRegraft regraft =
        new SubtreeRegraft(
            star.tree,
            star.partials,
            star.math,
            new BitSet(),
            MoveFilter.any(),
            Moves.REGRAFTS,
            ScoreMargins.of(star.tree, star.math.scale(), Moves.REGRAFTS));
    assertThat(regraft.improve(0, Star.attachment(0))).isTrue();
    assertThat(star.tree.neighbour(15, 0)).isEqualTo(star.tree.neighbour(0, 0));
  }
}
