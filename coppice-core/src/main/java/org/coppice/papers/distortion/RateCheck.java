package org.coppice.papers.distortion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.coppice.data.Alignment;
import org.coppice.data.Alphabet;
import org.coppice.distance.PairDistances;
import org.coppice.job.Job;
import org.hipparchus.special.Erf;

/**
 * Tests whether the sites' rates are as a model says, with no tree and from as few as three or four
 * taxa. It scores the {@link RateInvariants} of a sample of quartets, each alone and all together,
 * in O(sites) steps a quartet. docs/methods/forest-bounds.md has its power and its false alarms.
 */
public final class RateCheck {
  /** What the sites' rates are seen to do, against the model. */
  public enum Verdict {
    AS_ASSUMED,
    VARY_MORE,
    VARY_LESS
  }

  /** The chance of a false alarm, by the normal law, for each of the three tests. */
  private static final double FALSE_ALARM = 1e-4;

  /** The estimate of the gamma shape is not below the inverse of this. */
  private static final double LARGEST_RATE_VARIANCE = 20;

  private static final int MISSING = -1;

  private final Alignment alignment;
  private final Job job;
  private final int states;
  private final List<int[]> quartets;

  /** Each code's state as the distance reads it, or MISSING. */
  private final int[] stateOfCode;

  /** For each state, the constant sites that were left out of the columns. */
  private final long[] leftOut;

  /** Samples the quartets. Under CFN, the states of DNA are purine and pyrimidine. */
  public RateCheck(Alignment alignment, PairDistances pairs, Job job) {
    this.alignment = alignment;
    this.job = job;
    states = pairs.jointCounts(0, 0).length;
    quartets = QuartetSample.of(alignment.taxa(), pairs, job.seed());
    Alphabet alphabet = alignment.alphabet();
    stateOfCode = new int[alphabet.codeCount()];
    for (int code = 0; code < stateOfCode.length; code++) {
      int[] allowed = IntStream.of(alphabet.states(code)).map(s -> s % states).distinct().toArray();
      stateOfCode[code] = allowed.length == 1 ? allowed[0] : MISSING;
    }
    leftOut = new long[states];
    for (int state = 0; state < alphabet.stateCount(); state++) {
      leftOut[state % states] += alignment.constantSites(state);
    }
  }

  /** The number of states that the distance tells apart. */
  public int states() {
    return states;
  }

  /**
   * Against the Jukes-Cantor or CFN model with this gamma shape, which is infinite for one rate.
   */
  public Verdict underJukesCantor(double gammaShape) {
    return verdict(new JukesCantorInvariants(states, gammaShape));
  }

  /** Against the general Markov model, in which all sites have one rate. */
  public Verdict underGeneralMarkov() {
    return states > MarkovInvariants.MOST_STATES
        ? Verdict.AS_ASSUMED
        : verdict(new MarkovInvariants(states));
  }

  /**
   * A high estimate of the variance of gamma rates, or 1 / shape: that at which the Jukes-Cantor
   * invariants of the quartets' shortest pairings are one standard error below zero on average. It
   * is rough, as it also takes up unequal composition and a bias to transitions.
   */
  public double rateVariance() {
    RateInvariants atOneRate = new JukesCantorInvariants(states, Double.POSITIVE_INFINITY);
    List<long[]> tables =
        quartets.stream().map(quartet -> counts(patterns(quartet, atOneRate), atOneRate)).toList();
    return Chernoff.lastTrue(
        variance -> {
          JukesCantorInvariants invariants = new JukesCantorInvariants(states, 1 / variance);
          return tables.stream()
                  .flatMap(counts -> invariants.ofShortestPairing(counts).stream())
                  .mapToDouble(invariant -> invariant.score() + 1)
                  .sum()
              > 0;
        },
        LARGEST_RATE_VARIANCE);
  }

  /**
   * Which pairing is true is not known. So a quartet alone counts with the score nearest to zero,
   * and in the sum with the lowest, of which only a high total is held against the model.
   */
  private Verdict verdict(RateInvariants invariants) {
    Total triples = new Total();
    Total pairings = new Total();
    List<Double> singles = new ArrayList<>();
    for (int[] quartet : quartets) {
      job.checkCancelled();
      int[] patterns = patterns(quartet, invariants);
      long[] counts = counts(patterns, invariants);
      List<InvariantScore> ofTriples = invariants.ofTriples(counts);
      List<InvariantScore> ofPairings = invariants.ofPairings(counts);
      ofTriples.forEach(triple -> singles.add(triple.score()));
      ofPairings.stream()
          .map(InvariantScore::score)
          .min(Comparator.comparingDouble(Math::abs))
          .ifPresent(singles::add);
      triples.add(ofTriples, patterns);
      pairings.add(lowest(ofPairings).stream().toList(), patterns);
    }
    double extreme = singles.stream().max(Comparator.comparingDouble(Math::abs)).orElse(0.0);
    return judge(triples.score(), 1)
        .or(() -> judge(Math.max(0, pairings.score()), 1))
        .or(() -> judge(extreme, Math.max(1, singles.size())))
        .orElse(Verdict.AS_ASSUMED);
  }

  private static Optional<Verdict> judge(double score, int tests) {
    return tests * Erf.erfc(Math.abs(score) / Math.sqrt(2)) < FALSE_ALARM
        ? Optional.of(score > 0 ? Verdict.VARY_MORE : Verdict.VARY_LESS)
        : Optional.empty();
  }

  private static Optional<InvariantScore> lowest(List<InvariantScore> scores) {
    return scores.stream().min(Comparator.comparingDouble(InvariantScore::score));
  }

  /** The pattern of each column, and then of each state's left-out constant sites. */
  private int[] patterns(int[] quartet, RateInvariants invariants) {
    byte[][] rows = IntStream.of(quartet).mapToObj(alignment::row).toArray(byte[][]::new);
    int columns = alignment.siteCount();
    int[] patterns = new int[columns + states];
    for (int site = 0; site < columns; site++) {
      int a = stateOfCode[rows[0][site] & 0xff];
      int b = stateOfCode[rows[1][site] & 0xff];
      int c = stateOfCode[rows[2][site] & 0xff];
      int d = stateOfCode[rows[3][site] & 0xff];
      patterns[site] = (a | b | c | d) < 0 ? MISSING : invariants.pattern(a, b, c, d);
    }
    for (int state = 0; state < states; state++) {
      patterns[columns + state] = invariants.pattern(state, state, state, state);
    }
    return patterns;
  }

  private long weight(int column) {
    return column < alignment.siteCount() ? 1 : leftOut[column - alignment.siteCount()];
  }

  private long[] counts(int[] patterns, RateInvariants invariants) {
    long[] counts = new long[invariants.patternCount()];
    for (int column = 0; column < patterns.length; column++) {
      if (patterns[column] != MISSING) {
        counts[patterns[column]] += weight(column);
      }
    }
    return counts;
  }

  /** A sum of scores. Quartets overlap but sites are independent, so its variance is by site. */
  private final class Total {
    private final double[] byColumn = new double[alignment.siteCount() + states];
    private double sum;

    /** The paddings' standard errors, added as if they always erred together. */
    private double padding;

    void add(List<InvariantScore> scores, int[] patterns) {
      if (scores.isEmpty()) {
        return;
      }
      double[] byPattern = new double[scores.get(0).bySitePattern.length];
      for (InvariantScore score : scores) {
        sum += score.score();
        padding += Math.sqrt(score.paddedShare);
        Arrays.setAll(byPattern, pattern -> byPattern[pattern] + score.bySitePattern[pattern]);
      }
      for (int column = 0; column < patterns.length; column++) {
        if (patterns[column] != MISSING) {
          byColumn[column] += byPattern[patterns[column]];
        }
      }
    }

    double score() {
      double variance = padding * padding;
      for (int column = 0; column < byColumn.length; column++) {
        variance += weight(column) * byColumn[column] * byColumn[column];
      }
      return variance > 0 ? sum / Math.sqrt(variance) : 0;
    }
  }
}
