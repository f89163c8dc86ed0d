package org.coppice.distance;

import org.coppice.kernel.DistanceKernels;

/**
 * The distances that need only the share of differing sites: p, Jukes and Cantor (1969) with its
 * two-state form CFN, and Kimura's (1983) protein distance. One or two passes over a pair's bits.
 */
final class MismatchComparison extends Comparison {
  private final DistanceModel model;
  private final double gammaShape;
  private final double ceiling;
  private final long[] agreeing = new long[Panel.MAX_TAXA];
  private final ShareFunction corrected = new ShareFunction(this::correct);

  MismatchComparison(
      SlicedAlignment alignment, DistanceKernels kernels, DistanceModel model, double gammaShape) {
    super(alignment, kernels);
    this.model = model;
    this.gammaShape = gammaShape;
    this.ceiling = 1 - 1.0 / alignment.stateCount();
  }

  @Override
  void measure(long[] panel, int width) {
    countShared(panel, width);
    countAgreements(alignment.planes(), panel, width, agreeing);
    for (int taxon = 0; taxon < width; taxon++) {
      distances[taxon] = (float) corrected.of(shared[taxon] - agreeing[taxon], shared[taxon]);
    }
  }

  private double correct(double differing) {
    if (model == DistanceModel.P) {
      return Double.isNaN(differing) ? Double.POSITIVE_INFINITY : differing;
    }
    return model == DistanceModel.PROTEIN
        ? decayTime(1 - differing - 0.2 * differing * differing, gammaShape)
        : ceiling * decayTime(1 - differing / ceiling, gammaShape);
  }
}
