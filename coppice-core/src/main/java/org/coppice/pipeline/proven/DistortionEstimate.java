package org.coppice.pipeline.proven;

import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.coppice.data.Alignment;
import org.coppice.data.Dataset;
import org.coppice.data.DistanceMatrix;
import org.coppice.distance.DistanceSettings;
import org.coppice.distance.PairDistances;
import org.coppice.distance.Ruler;
import org.coppice.job.Job;
import org.coppice.papers.contractprune.ContractPrune;
import org.coppice.papers.distortion.Distortion;
import org.coppice.papers.distortion.Link;
import org.coppice.papers.distortion.Phrases;
import org.coppice.papers.distortion.Reconstruction;
import org.coppice.papers.distortion.SiteHalves;

/**
 * Estimates the tolerance and the radius from the data, for {@code --tolerance auto}.
 *
 * <p>The mini contractor measures the four-point misfit: at too small a tolerance, the splits that
 * it finds contradict each other. For each of a few clustering radii, the tolerance rises from the
 * noise of the short distances until few do. The radius that then gives the most edges is taken. It
 * costs some 25 runs of contract and prune.
 *
 * <p>The constants were set on whole mitochondrial and dengue genomes and on simulations, as
 * docs/methods/forests.md reports.
 */
final class DistortionEstimate {
  /** The clustering radii that are tried join these shares of the spanning tree's links. */
  private static final double[] SHARES_OF_LINKS = {0.5, 0.7, 0.85, 0.93, 0.97, 1};

  /** The first tolerance, in standard errors of a typical link. Below it the noise hides edges. */
  private static final double FIRST_TOLERANCE = 0.5;

  /** The first for a matrix, or where the halves all agree, as a share of a typical link. */
  private static final double LEAST_TOLERANCE = 0.002;

  private static final double STEP = Math.sqrt(2);

  /** The contradicted edges that are borne for each one kept, where resampling will check those. */
  private static final double MISFIT = 0.15;

  /** Nothing checks the edges of a matrix, so it gets this much more than just ends the misfit. */
  private static final double MARGIN_OF_A_MATRIX = 2;

  /** The error of the median link needs few halves, since it pools many links. */
  private static final int HALVES = 8;

  private static final MathContext TOLERANCE_DIGITS = new MathContext(2, RoundingMode.HALF_UP);
  private static final MathContext RADIUS_DIGITS = new MathContext(3, RoundingMode.CEILING);

  private final DistanceMatrix matrix;
  private final ForestSettings settings;
  private final Job job;

  /** The links between taxa that are not identical. */
  private final List<Link> links;

  private record Trial(Distortion distortion, int edges) {}

  DistortionEstimate(DistanceMatrix matrix, ForestSettings settings, Job job) {
    this.matrix = matrix;
    this.settings = settings;
    this.job = job;
    links = Link.spanning(matrix, job).stream().filter(link -> link.length() > 0).toList();
  }

  /** Empty if no two taxa are at a finite distance above 0, or the given radius is too small. */
  Optional<Distortion> of(Dataset data, DistanceSettings distances) {
    if (links.isEmpty()) {
      return Optional.empty();
    }
    double least = LEAST_TOLERANCE * links.get(links.size() / 2).length();
    double first =
        data instanceof Alignment alignment
            ? Math.max(least, FIRST_TOLERANCE * standardError(alignment, distances))
            : least;
    boolean radiusIsGiven = settings.radius() != null || settings.clusteringRadius() != null;
    double[] reaches =
        DoubleStream.of(SHARES_OF_LINKS)
            .map(share -> links.get((int) (share * (links.size() - 1))).length())
            .distinct()
            .limit(radiusIsGiven ? 1 : SHARES_OF_LINKS.length)
            .toArray();
    Job.Stage stage = job.stage("Estimating the tolerance", reaches.length);
    List<Trial> trials = new ArrayList<>();
    for (double reach : reaches) {
      leastThatFits(first, reach, data instanceof Alignment).ifPresent(trials::add);
      stage.advance(1);
    }
    // Of equals, the last has the fewest trees.
    return trials.stream()
        .reduce((best, next) -> next.edges >= best.edges ? next : best)
        .map(Trial::distortion);
  }

  /** It ends, since a large enough tolerance leaves no split, or is too large for the radius. */
  private Optional<Trial> leastThatFits(double first, double reach, boolean isResampled) {
    for (double tolerance = first; ; tolerance *= STEP) {
      Optional<Distortion> distortion = allowed(tolerance, reach);
      if (distortion.isEmpty()) {
        return Optional.empty();
      }
      Reconstruction result = contractAndPrune(distortion.get());
      if (result.edgesInDoubt() <= (isResampled ? MISFIT * result.innerEdges() : 0)) {
        return isResampled
            ? Optional.of(new Trial(distortion.get(), result.innerEdges()))
            : allowed(MARGIN_OF_A_MATRIX * tolerance, reach)
                .map(wider -> new Trial(wider, contractAndPrune(wider).innerEdges()));
      }
    }
  }

  private Reconstruction contractAndPrune(Distortion distortion) {
    return ContractPrune.build(matrix, distortion.withSmallestBalls(), job.muted());
  }

  /** The parameters that join links up to this long, with few digits, unless a radius is given. */
  private Optional<Distortion> allowed(double unrounded, double reach) {
    double tolerance = Phrases.rounded(unrounded, TOLERANCE_DIGITS);
    double clusteringRadius =
        Objects.requireNonNullElse(settings.clusteringRadius(), Math.max(reach, 3 * tolerance));
    double enough = settings.theorem().radiusFor(tolerance, clusteringRadius) + tolerance / 100;
    double radius =
        Objects.requireNonNullElse(settings.radius(), Phrases.rounded(enough, RADIUS_DIGITS));
    return Optional.of(settings.scale(tolerance, radius))
        .filter(distortion -> settings.theorem().objection(distortion).isEmpty());
  }

  /** The median over the links of the standard error, from random halves of the sites. */
  private double standardError(Alignment alignment, DistanceSettings distances) {
    double[] squares = new double[links.size()];
    for (int number = 0; number < HALVES; number++) {
      job.checkCancelled();
      Alignment half = SiteHalves.half(alignment, job.seed(), number);
      Ruler ruler = new PairDistances(half, distances, job).ruler();
      for (int at = 0; at < squares.length; at++) {
        Link link = links.get(at);
        double error = ruler.from(link.first()).distanceTo(link.second()) - link.length();
        squares[at] += error * error;
      }
    }
    double[] finite = DoubleStream.of(squares).filter(Double::isFinite).sorted().toArray();
    return finite.length == 0 ? 0 : Math.sqrt(finite[finite.length / 2] / HALVES);
  }
}
