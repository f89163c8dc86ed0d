package org.coppice.likelihood.dense;

import static org.coppice.kernel.LikelihoodKernels.LANES;

import java.util.Arrays;
import org.coppice.kernel.Span;
import org.coppice.likelihood.LogGrid;

/**
 * Cuts a segment's sites down to those that matter among a few related tips, so that a piece of the
 * tree costs by its own filled and variable sites and not by the alignment's width.
 *
 * <p>Empty sites are dropped, which changes nothing. Constant ones only pull each length down in
 * proportion to their number, so an even sample of them stands for all, with their whole weight.
 */
final class SiteSubsample {
  /** The samples of all segments have this many lanes together, or a few more. */
  private static final int CONSTANT_LANES = 192;

  /** Lanes whose rates are within this many steps may share a block, or stand for each other. */
  private static final int SIMILAR_RATES = LogGrid.AN_OCTAVE / 4;

  private final Segment wide;
  private final int states;
  private final int categories;

  /** For each new lane, the old one; spare lanes repeat the one before, with no weight. */
  private int[] source;

  private float[] weights;
  private int count;

  /** {@code allSites} counts those of every segment. */
  SiteSubsample(Segment wide, SiteCensus census, double allSites) {
    this.wide = wide;
    states = wide.tables().states;
    categories = wide.span().categories();
    float[] kept = keptWeights(census, allSites);
    // Each old block can cause one new block, and no more.
    source = new int[kept.length];
    weights = new float[kept.length];
    for (int lane = 0; lane < kept.length; lane++) {
      if (kept[lane] > 0) {
        if (count % LANES > 0 && !similar(source[count - count % LANES], lane)) {
          fillBlock();
        }
        append(lane, kept[lane]);
      }
    }
    fillBlock();
    source = Arrays.copyOf(source, count);
    weights = Arrays.copyOf(weights, count);
  }

  private float[] keptWeights(SiteCensus census, double allSites) {
    float[] kept = wide.weights().clone();
    int[] common = new int[kept.length];
    double ownSites = 0;
    double constantWeight = 0;
    for (int lane = 0; lane < kept.length; lane++) {
      ownSites += kept[lane];
      kept[lane] = census.isEmpty(lane) ? 0 : kept[lane];
      common[lane] = kept[lane] > 0 ? census.commonState(lane) : SiteCensus.VARIABLE;
      constantWeight += common[lane] == SiteCensus.VARIABLE ? 0 : kept[lane];
    }
    double share =
        constantWeight / Math.max(2 * LANES, Math.round(CONSTANT_LANES * ownSites / allSites));
    int[] standIn = new int[states];
    Arrays.fill(standIn, -1);
    for (int lane = 0; lane < kept.length; lane++) {
      if (common[lane] != SiteCensus.VARIABLE) {
        int other = standIn[common[lane]];
        if (other >= 0 && kept[other] + kept[lane] <= share && similar(other, lane)) {
          kept[other] += kept[lane];
          kept[lane] = 0;
        } else {
          standIn[common[lane]] = lane;
        }
      }
    }
    return kept;
  }

  /** Lanes under different matrices are far apart in the tables, so they are never similar. */
  private boolean similar(int a, int b) {
    int[] steps = wide.rateSteps();
    return Math.abs(steps[a / LANES * categories] - steps[b / LANES * categories]) <= SIMILAR_RATES;
  }

  private void append(int lane, float weight) {
    source[count] = lane;
    weights[count++] = weight;
  }

  private void fillBlock() {
    while (count % LANES > 0) {
      append(source[count - 1], 0);
    }
  }

  /** The segment of the chosen lanes. */
  Segment segment() {
    int[] rateSteps = new int[count / LANES * categories];
    for (int slab = 0; slab < rateSteps.length; slab++) {
      int middle = source[slab / categories * LANES + LANES / 2];
      rateSteps[slab] = wide.rateSteps()[middle / LANES * categories + slab % categories];
    }
    return new Segment(
        wide.kernels(),
        wide.isLarge(),
        wide.tables(),
        weights,
        Arrays.stream(source).map(lane -> wide.patterns()[lane]).toArray(),
        rateSteps,
        new Span(0, count / LANES, wide.span().shares()));
  }

  /** The chosen lanes of a sequence. */
  short[] choose(short[] row) {
    return PackedRows.choose(row, source, states);
  }

  /** The chosen lanes of partials. */
  float[] choose(float[] partials) {
    int planes = categories * states;
    float[] chosen = new float[count * planes];
    for (int lane = 0; lane < count; lane++) {
      int from = source[lane] / LANES * planes * LANES + source[lane] % LANES;
      int to = lane / LANES * planes * LANES + lane % LANES;
      for (int plane = 0; plane < planes; plane++) {
        chosen[to + plane * LANES] = partials[from + plane * LANES];
      }
    }
    return chosen;
  }
}
