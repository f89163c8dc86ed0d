package org.coppice.likelihood.sparse;

import static org.coppice.likelihood.sparse.Points.STATES;

import java.util.Arrays;
import org.coppice.likelihood.LengthScale;
import org.coppice.likelihood.LengthSearch;
import org.coppice.likelihood.LogGrid;
import org.coppice.likelihood.PartialMath;
import org.coppice.likelihood.Partials;
import org.coppice.likelihood.Tip;
import org.coppice.tuning.GenomeTuning;
import org.jspecify.annotations.Nullable;

/**
 * The operations of a {@link SparseEngine}.
 *
 * <p>Partials here are the probabilities of the bases given a subtree. By Bayes' rule, where two
 * subtrees meet, their chance together over their chances apart is the sum over the bases of {@code
 * a b / frequency}. A score is the log of that, summed over the sites, less the log of the
 * reference's own frequencies.
 */
final class SparseMath implements PartialMath {
  private final Columns columns;
  private final SiteProcess process;
  private final LengthScale scale;
  private final Meeting meeting;
  private final BranchCurve branch;
  private final BranchCurve pendant;
  private final LengthSearch search;
  private final SparsePartials joined = new SparsePartials();

  /** The scales that {@link #multiplyScored} has forgotten since the last score. */
  private final LogProduct forgotten = new LogProduct();

  private final double shortest;
  private final double negligibleTime;
  private final double[] left = new double[STATES];
  private final double[] right = new double[STATES];
  private final ScoreParts parts;
  private double fitted;

  /** Where the next score is to be split, if anywhere. */
  private float @Nullable [] nextParts;

  SparseMath(Columns columns, LengthScale scale) {
    this.columns = columns;
    process = columns.process();
    this.scale = scale;
    meeting = new Meeting(columns);
    parts = new ScoreParts(columns);
    branch = new BranchCurve(columns);
    pendant = new BranchCurve(columns);
    search = new LengthSearch(scale.minLength());
    shortest = scale.minLength();
    negligibleTime = GenomeTuning.NEGLIGIBLE_CHANGES * scale.oneChange();
  }

  @Override
  public long bytesOfPartials() {
    return SparseEngine.BYTES_OF_PARTIALS;
  }

  @Override
  public LengthScale scale() {
    return scale;
  }

  @Override
  public Partials borrow() {
    return new SparsePartials();
  }

  /** They are so small that making new ones costs less than a pool would. */
  @Override
  public void giveBack(Partials... borrowed) {}

  @Override
  public Partials copyOf(Partials partials) {
    SparsePartials copy = new SparsePartials();
    copy.set((SparsePartials) partials, 0);
    return copy;
  }

  @Override
  public void expand(Tip sequence, Partials into) {
    Genome genome = (Genome) sequence;
    SparsePartials out = (SparsePartials) into;
    int[] missing = genome.missing();
    out.clear(genome.points().length, 0, missing.length + 1);
    for (int bound = 0; bound < missing.length; bound++) {
      out.addRun(missing[bound], bound % 2 == 0 ? 0 : Double.POSITIVE_INFINITY);
    }
    out.addRun(columns.count(), 0);
    for (int point : genome.points()) {
      if (Points.isCertain(Points.set(point))) {
        out.points[out.pointCount++] = point;
      } else {
        for (int state = 0; state < STATES; state++) {
          left[state] = Points.allows(point, state) ? process.frequencies[state] : 0;
        }
        double sum = left[0] + left[1] + left[2] + left[3];
        for (int state = 0; state < STATES; state++) {
          left[state] /= sum;
        }
        out.addUncertain(Points.column(point), left, 0);
      }
    }
    out.points[out.pointCount] = Points.END;
  }

  @Override
  public void propagate(Partials partials, double length, Partials out) {
    ((SparsePartials) out).set((SparsePartials) partials, positive(length));
  }

  /** At a length of 0 a change would be impossible. */
  private static double positive(double length) {
    return length > LogGrid.MIN_LENGTH ? length : LogGrid.MIN_LENGTH;
  }

  @Override
  public void multiply(Partials a, Partials b, Partials out) {
    join((SparsePartials) a, (SparsePartials) b, (SparsePartials) out, false);
  }

  @Override
  public void multiplyScored(Partials a, Partials b, Partials out) {
    join((SparsePartials) a, (SparsePartials) b, (SparsePartials) out, true);
    forgotten.plus(-meeting.exitsOnTheWay);
  }

  private void join(SparsePartials a, SparsePartials b, SparsePartials out, boolean isScored) {
    out.clear(a.pointCount + b.pointCount, 0, a.runCount + b.runCount);
    meeting.start(a, b);
    meeting.joinRuns(out);
    while (isScored ? meeting.next() : meeting.nextAfterCopyingShared(out)) {
      if (meeting.a.distance == Double.POSITIVE_INFINITY) {
        copy(meeting.b, out);
      } else if (meeting.b.distance == Double.POSITIVE_INFINITY) {
        copy(meeting.a, out);
      } else if (meeting.agree()) {
        // Any other base would take two changes here.
        out.points[out.pointCount++] = Points.of(meeting.column, meeting.a.set);
        if (isScored) {
          countAgreement();
        }
      } else {
        double chance = combine(out);
        if (isScored) {
          count(chance, 0);
        }
      }
    }
    out.points[out.pointCount] = Points.END;
  }

  private void copy(Meeting.Side side, SparsePartials out) {
    if (side.set == Points.ANY) {
      out.addUncertain(meeting.column, side.partials.chances, side.chance);
    } else {
      out.points[out.pointCount++] = Points.of(meeting.column, side.set);
    }
  }

  private void countAgreement() {
    int state = Points.first(meeting.a.set);
    count(process.inverseFrequencies[state], process.exits[state]);
  }

  /** The runs have counted the column as the reference's base, which is taken back. */
  private void count(double chance, double exit) {
    int column = meeting.column;
    int reference = columns.reference()[column];
    double time = columns.rates()[column] * (meeting.a.distance + meeting.b.distance);
    forgotten.times(chance * process.frequencies[reference]);
    parts.add(column, chance * process.frequencies[reference]);
    forgotten.plus(time * (process.exits[reference] - exit));
  }

  /** Adds the present column's point, unless it is the reference's, and returns its scale. */
  private double combine(SparsePartials out) {
    int column = meeting.column;
    double rate = columns.rates()[column];
    meeting.a.carry(process, rate, left);
    meeting.b.carry(process, rate, right);
    double[] inverse = process.inverseFrequencies;
    double first = left[0] * right[0] * inverse[0];
    double second = left[1] * right[1] * inverse[1];
    double third = left[2] * right[2] * inverse[2];
    double fourth = left[3] * right[3] * inverse[3];
    double chance = first + second + third + fourth;
    double factor = 1 / chance;
    left[0] = first * factor;
    left[1] = second * factor;
    left[2] = third * factor;
    left[3] = fourth * factor;
    // Written without branches, which no processor could predict. Any base would do below a half.
    int best = (left[1] > 0.5 ? 1 : 0) + (left[2] > 0.5 ? 2 : 0) + (left[3] > 0.5 ? 3 : 0);
    boolean isCertain = 1 - left[best] < negligibleTime * rate * process.exits[best];
    if (!isCertain) {
      out.addUncertain(column, left, 0);
    } else if (best != columns.reference()[column]) {
      out.points[out.pointCount++] = Points.of(column, 1 << best);
    }
    return chance;
  }

  @Override
  public double fitLength(Partials a, Partials b, double guess) {
    branch.between((SparsePartials) a, (SparsePartials) b);
    fitted = branch.onlyFalls() ? shortest : search.fit(branch, guess);
    return fitted;
  }

  @Override
  public double lengthVariance() {
    return branch.onlyFalls() ? 1 / (branch.fall() * branch.fall()) : search.variance();
  }

  @Override
  public double score() {
    return rescore(fitted);
  }

  @Override
  public double score(Partials a, Partials b, double length) {
    branch.between((SparsePartials) a, (SparsePartials) b);
    return rescore(length);
  }

  @Override
  public double rescore(double length) {
    return ended(branch, positive(length));
  }

  private double ended(BranchCurve curve, double length) {
    float[] byPattern = nextParts;
    if (byPattern != null) {
      nextParts = null;
      Arrays.fill(byPattern, 0);
      curve.addFactors(length, parts);
      parts.addTo(byPattern);
    }
    parts.clear();
    return curve.at(length) + forgotten.drain();
  }

  /** Each is the number of a column in the {@link Genomes}. */
  @Override
  public int[][] scoredPatterns() {
    return new int[][] {parts.patterns()};
  }

  @Override
  public void splitNextScore(float[] byPattern) {
    nextParts = byPattern;
  }

  @Override
  public double attachment(Partials a, Partials b, Partials added) {
    multiply(a, b, joined);
    pendant.between(joined, (SparsePartials) added);
    return ended(pendant, 0);
  }

  @Override
  public void close() {}
}
