package org.coppice.tuning;

/**
 * The tuned constants of branch support and the trusted forest. Margins and ratios are in units of
 * log-likelihood.
 *
 * <p>Constants were halved and doubled on a mix of real genes, look-alikes and simulations, at an
 * error rate of 1%. One <i>hardly matters</i> if that moved the forests' size by under 2% and their
 * false share by under 0.2 in 100.
 */
public final class SupportTuning {
  static final TunedValues VALUES = new TunedValues();

  // The scan.

  /**
   * An edge this far above the star is beyond doubt, so no subtree is followed across it. It hardly
   * matters.
   */
  public static final double DECISIVE_RATIO = VALUES.add(20);

  /** The most times that the five lengths of a quartet are fitted in turn. It hardly matters. */
  public static final int QUARTET_PASSES = VALUES.add(4);

  /** A pass that gains less than this is the last. It hardly matters. */
  public static final double SETTLED_RATIO = VALUES.add(0.2);

  /**
   * The integral over an edge's length ends where the likelihood has fallen by this, to 2% of its
   * peak. It hardly matters.
   */
  public static final double CURVE_DEPTH = VALUES.add(4);

  /** It also ends at this length, where sequences are saturated. It hardly matters. */
  public static final double LONGEST_INTEGRATED = VALUES.add(4);

  /**
   * A subtree is not followed beyond a place that scores this far below its best. On real genes the
   * dispersion makes such places count: at half of this, forests from two halves of a 16S alignment
   * contradicted each other in 4% to 13% of their edges, in place of 1%. Twice as much gains
   * little, and takes nearly twice the time.
   */
  public static final double PLACEMENT_GIVE_UP = VALUES.add(24);

  /**
   * A subtree that scores within this of its best at a cut is scanned again, under other cuts. It
   * hardly matters.
   */
  public static final double OPEN_AT_A_CUT = VALUES.add(-6);

  /**
   * With so many places it is not, as another piece would show only more of one wide range. It
   * hardly matters.
   */
  public static final int MANY_PLACEMENTS = VALUES.add(150);

  // The dispersion.

  /**
   * Smaller leads of one false topology over the other are lost in the noise of fitting. It goes
   * with the next two.
   */
  public static final double LEAST_LEAD = VALUES.add(0.1);

  /**
   * Above the least, half a chi-squared variable has about this mean. It matters most of all:
   * halved, the forests lose a sixth of their edges, and doubled, 1.7% are false.
   */
  public static final double MEAN_LEAD = VALUES.add(0.72);

  /** And about this median. It hardly matters. */
  public static final double MEDIAN_LEAD = VALUES.add(0.45);

  /**
   * That variable exceeds this once in 2,000 times, so a larger lead sets its own edge's
   * dispersion. It hardly matters.
   */
  public static final double RARE_LEAD = VALUES.add(6);

  /**
   * A lead counts for no more than this, on the scale that the median lead sets, so that one edge
   * does not speak for the tree. Real genes stayed below it. It hardly matters.
   */
  public static final double STRAY_LEAD = VALUES.add(8);

  /**
   * Up to so many leads beyond the rare one, on that same scale, are left out of the tree's
   * dispersion. More are a fault of the whole tree. Among 16 taxa, two edges in conflict were
   * enough to empty the forest. Two and three did alike.
   */
  public static final int LOCAL_CONFLICTS = VALUES.add(3);

  /**
   * So many imagined leads of the expected size steady the mean on a small tree. It hardly matters.
   */
  public static final double PSEUDO_LEADS = VALUES.add(3);

  /**
   * An edge at which so many parallel changes are expected takes half of the misfit. Codon
   * simulations of close relatives, with under 1, need none of it, and deep genes, with over 10,
   * all.
   */
  public static final double HALF_EXPOSED = VALUES.add(5);

  /**
   * What each lead adds to the degrees of freedom of the dispersion. It matters on small trees: at
   * twice this, 1.6% of the forests of mitochondrial genes were false, at a rate of 1%.
   */
  public static final double DEGREES_A_LEAD = VALUES.add(0.4);

  /**
   * The degrees of freedom never exceed this, since no data follow the model exactly. At 30, the
   * forests of simulated outbreaks lost a quarter of their edges.
   */
  public static final double MOST_DEGREES = VALUES.add(150);

  /**
   * A subtree's places are scored with no length fitted, so the dispersion's excess over 1 counts
   * so many times for them. Half and twice as much both gave worse labels, by their log loss.
   */
  public static final double EXCESS_OF_PLACES = VALUES.add(2);

  // A stretch with another history.

  /**
   * The sites are cut into about so many blocks, which finds a stretch's ends to within 1% or 2% of
   * the alignment.
   */
  public static final int BLOCKS = VALUES.add(100);

  /**
   * A larger tree has only a sample of at least so many edges looked at block by block, to save
   * time. So many showed a second history in trees of 300 to 500 taxa.
   */
  public static final int EDGES_IN_BLOCKS = VALUES.add(400);

  /**
   * An edge's blocks count only if some run of them dissents by this much, which a given run does
   * by chance under once in 400 times.
   */
  public static final double LEAST_DISSENT = VALUES.add(6);

  /**
   * Among n edges, an edge's dissent counts from log n less this, and from no less than this. With
   * none, a second history was missed in a look-alike of rbcL.
   */
  public static final double DISSENT_SLACK = VALUES.add(2);

  /**
   * From this sum on, a stretch is put to the permutation test. None of 3,600 shuffled orders of
   * twelve real and simulated alignments reached 10, and twelve of thirteen with a second history
   * had 16 or more.
   */
  public static final double TELLING_DISSENT = VALUES.add(11);

  /**
   * A stretch gets a search of its own if it beats so many shuffled orders of the blocks, which
   * blocks that are alike do once in 200 times.
   */
  public static final int SHUFFLES = VALUES.add(199);

  /**
   * From this sum on it needs no shuffling, which cannot tell a stretch of one block from chance.
   * Under the model, n edges with two rivals each pass log n - 2 at most m = 2 e^2 times on
   * average, each by an exponential amount. If they are independent, the sum exceeds t with a
   * chance of at most exp(-(root t - root m)^2), by Chernoff's bound. Over 10,000 runs, that is 1
   * in 200 here.
   */
  public static final double OVERWHELMING_DISSENT = VALUES.add(59);

  /**
   * A taxon is left out of a stretch's tree with less than this share of the usual data, there or
   * elsewhere. It is a judgement, meant to leave out taxa that lack a gene.
   */
  public static final double LEAST_DATA_TO_PLACE = VALUES.add(0.25);

  /**
   * An edge with this probability is firm. It is what the default error rate asks of an edge on
   * average.
   */
  public static final double FIRM = VALUES.add(0.99);

  /**
   * The share of firm edges that a stretch may contradict without a warning. Each of two trees may
   * have 1% of false ones.
   */
  public static final double CONTRADICTED_BY_CHANCE = VALUES.add(0.02);

  /**
   * From this share of the sites on, a stretch is not outvoted. Its ends are estimates, so near a
   * half it is unsure which side has more sites.
   */
  public static final double LARGE_STRETCH = VALUES.add(1.0 / 3);

  // The prior on lengths.

  /**
   * The ratio between the means of neighbouring exponential parts. Each is wide enough to bridge
   * that. It hardly matters.
   */
  public static final double PRIOR_SPACING = VALUES.add(3);

  /**
   * The parts reach about this mean, above which an edge is beyond doubt or saturated. It hardly
   * matters.
   */
  public static final double PRIOR_LARGEST_MEAN = VALUES.add(0.3);

  /**
   * The most that the odds of an edge's absence are multiplied by, since the search chose its
   * neighbours too. Without it, false edges ran above their expected number among simulated
   * polytomies.
   */
  public static final double SEARCH_ADVANTAGE = VALUES.add(2);

  /**
   * The most edges that the prior is learnt from, which measures each share to within 1%. It hardly
   * matters.
   */
  public static final int PRIOR_SAMPLE = VALUES.add(4000);

  /** The steps of the EM algorithm that fit the shares. It hardly matters. */
  public static final int PRIOR_ITERATIONS = VALUES.add(60);

  /** Each part starts with so many imagined edges, as in Jeffreys' prior. It hardly matters. */
  public static final double PRIOR_PSEUDO_EDGES = VALUES.add(0.5);

  /** The parts whose mean is a few changes or less. It hardly matters. */
  public static final int PRIOR_TINY_PARTS = VALUES.add(2);

  /** Just under a half: no edge is more likely than not on the strength of the prior alone. */
  public static final double MOST_PROBABLE_TIE = VALUES.add(0.499);

  /** Smaller odds of a crossing are not kept. A thousand of them would not show in a label. */
  public static final double NEGLIGIBLE_ODDS = VALUES.add(1e-6);

  // Warnings of a bad fit.

  /** A dispersion above this draws a warning. Real genes gave 1 to 6. */
  public static final double MOST_ORDINARY_DISPERSION = VALUES.add(10);

  /**
   * Ordinary misfit grows with the length, so it must also be above this for each site. Whole
   * mitochondria gave 0.0005.
   */
  public static final double MOST_DISPERSION_A_SITE = VALUES.add(0.005);

  /**
   * Stray leads at over this share of the edges draw a warning too. With 45% of the sites from
   * another tree, 1.7% had one.
   */
  public static final double MANY_STRAYS = VALUES.add(0.005);

  /** Chance exceeds this chi-squared value, with three degrees of freedom, once in 1,000 times. */
  public static final double RARE_CHI_SQUARED = VALUES.add(16.27);

  /**
   * A sequence's composition must also differ by this share of its sites, since on a long alignment
   * a difference can be beyond chance and still too small to matter.
   */
  public static final double TELLING_COMPOSITION = VALUES.add(0.04);

  /**
   * The share of such sequences that draws a warning. None of 30 real alignments reached it, and
   * the JC model on skewed sequences did.
   */
  public static final double MANY_ODD_TAXA = VALUES.add(0.25);

  // The forest.

  /**
   * The share of the error rate that a forest spends. The rest is for the probabilities' own error:
   * simulations had up to twice as many false edges as were expected.
   */
  public static final double SHARE_OF_THE_RATE = VALUES.add(0.55);

  /**
   * Below this many expected edges, a gain does not make up for one more tree in the forest. It
   * hardly matters.
   */
  public static final double LEAST_GAIN_OF_A_CUT = VALUES.add(0.3);

  /**
   * The most edges looked at around one subtree of a given tree, which keeps the search linear. It
   * bounds the time and is not tuned; beyond it, edges are only dropped.
   */
  public static final int MOST_EDGES_SEARCHED = VALUES.add(400);

  /**
   * A pruned part is said to have put an edge in doubt from these odds on. Only the wording of a
   * reason depends on it.
   */
  public static final double TELLING_ODDS = VALUES.add(0.01);

  private SupportTuning() {}
}
