package org.coppice.distance;

import org.coppice.kernel.DistanceKernels;

/** Kimura's (1980) two-parameter distance. Two or three passes over a pair's bits. */
final class KimuraComparison extends Comparison {
  private final ShareFunction timeToLose;
  private final long[] sameClass = new long[Panel.MAX_TAXA];
  private final long[] sameBase = new long[Panel.MAX_TAXA];

  KimuraComparison(SlicedAlignment alignment, DistanceKernels kernels, double gammaShape) {
    super(alignment, kernels);
    timeToLose = new ShareFunction(lost -> decayTime(1 - lost, gammaShape));
  }

  @Override
  void measure(long[] panel, int width) {
    countShared(panel, width);
    countAgreements(1, panel, width, sameClass);
    countAgreements(2, panel, width, sameBase);
    for (int taxon = 0; taxon < width; taxon++) {
      long sites = shared[taxon];
      long transitions = sameClass[taxon] - sameBase[taxon];
      long transversions = sites - sameClass[taxon];
      distances[taxon] =
          (float)
              (timeToLose.of(2 * transitions + transversions, sites) / 2
                  + timeToLose.of(2 * transversions, sites) / 4);
    }
  }
}
