package org.coppice.distance;

import java.util.Arrays;
import java.util.function.Supplier;
import org.coppice.data.Alignment;
import org.coppice.data.Alphabet;
import org.coppice.job.Decoder;
import org.coppice.job.Encoder;
import org.coppice.job.Job;
import org.coppice.kernel.DistanceKernels;

/**
 * Counts and distances for any pair of taxa, on demand and with no matrix.
 *
 * <p>It holds a few bits a cell, and a pair costs a few steps for each 64 sites. A site counts for
 * a pair if both taxa have exactly one state there. Threads may share this object, and each needs
 * its own {@link Ruler}.
 */
public final class PairDistances {
  /** What a pair costs before its first site, which counts in short alignments. */
  private static final int STEPS_TO_BEGIN = 20;

  private final SlicedAlignment sliced;
  private final DistanceKernels kernels;
  private final Supplier<Comparison> comparisons;

  /** Slices an alignment. Under CFN, the states of DNA are purine (0) and pyrimidine (1). */
  public PairDistances(Alignment alignment, DistanceSettings settings, Job job) {
    DistanceModel model = settings.modelFor(alignment.alphabet());
    boolean purinePyrimidine =
        model == DistanceModel.CFN && alignment.alphabet().kind() == Alphabet.Kind.DNA;
    sliced = new SlicedAlignment(alignment, purinePyrimidine, job);
    double pairs = 0.5 * alignment.taxonCount() * alignment.taxonCount();
    int passes = model == DistanceModel.LOG_DET ? sliced.stateCount() * sliced.stateCount() : 1;
    kernels = DistanceKernels.forSteps(pairs * passes * (sliced.rowLength() + STEPS_TO_BEGIN));
    comparisons = comparisons(model, settings.gammaShape());
  }

  private PairDistances(SlicedAlignment sliced, DistanceKernels kernels) {
    this.sliced = sliced;
    this.kernels = kernels;
    comparisons = comparisons(DistanceModel.P, Double.POSITIVE_INFINITY);
  }

  /** Writes only these taxa's rows. */
  public void writeRows(int[] taxa, Encoder out) {
    sliced.write(taxa, out);
  }

  /**
   * The counts and p-distances of the rows that were written, numbered in their order. Its rulers
   * can measure the panels of any other rows of the same alignment.
   */
  public static PairDistances readRows(Decoder in) {
    return new PairDistances(new SlicedAlignment(in), DistanceKernels.fastest());
  }

  private Supplier<Comparison> comparisons(DistanceModel model, double gammaShape) {
    return switch (model) {
      case P, CFN, JC, PROTEIN -> () -> new MismatchComparison(sliced, kernels, model, gammaShape);
      case K2P -> () -> new KimuraComparison(sliced, kernels, gammaShape);
      case TN93 -> {
        double[] frequencies = sliced.frequencies();
        yield () -> new TamuraNeiComparison(sliced, kernels, frequencies, gammaShape);
      }
      case LOG_DET -> {
        long[][] uniformRows = new long[sliced.stateCount()][];
        Arrays.setAll(uniformRows, sliced::uniformRow);
        yield () -> new LogDetComparison(sliced, kernels, uniformRows);
      }
    };
  }

  /**
   * Packs up to {@link Panel#MAX_TAXA} taxa. That pays once a few others are measured against them.
   */
  public Panel panel(int... taxa) {
    return new Panel(sliced, taxa);
  }

  /** A new ruler, laid at taxon 0. */
  public Ruler ruler() {
    return new Ruler(sliced, comparisons.get());
  }

  /** The bytes that one taxon takes in a panel. */
  long bytesPerTaxon() {
    return 8L * sliced.rowLength();
  }

  /** The number of sites with each state in taxon a (the first index) and each in taxon b. */
  public long[][] jointCounts(int a, int b) {
    int states = sliced.stateCount();
    long[][] sitesOfB = new long[states][sliced.words()];
    for (int state = 0; state < states; state++) {
      sliced.markSites(b, state, sliced.planes(), sitesOfB[state]);
    }
    long[][] counts = new long[states][states];
    long[] sitesOfA = new long[sliced.words()];
    for (int state = 0; state < states; state++) {
      sliced.markSites(a, state, sliced.planes(), sitesOfA);
      counts[state][state] = sliced.constantSites(state);
      for (int other = 0; other < states; other++) {
        for (int word = 0; word < sitesOfA.length; word++) {
          counts[state][other] += Long.bitCount(sitesOfA[word] & sitesOfB[other][word]);
        }
      }
    }
    return counts;
  }
}
