package org.coppice.tuning;

/**
 * The tuned constants of the search among close genomes. Gains are in units of log-likelihood. The
 * figures are from the SARS-CoV-2 sets of docs/methods/benchmark-data.md.
 */
public final class GenomeTuning {
  static final TunedValues VALUES = new TunedValues();

  // Which data are searched by their differences.

  /**
   * The most differences from the consensus, and runs of missing data, for each site of an average
   * genome. Edges are then so short that two changes at a site of one are rare.
   */
  public static final double MOST_DIVERGENCE = VALUES.add(0.005);

  /**
   * The least share of the cells with data. Parsimony cannot place fragments that do not overlap.
   */
  public static final double LEAST_FILLED = VALUES.add(0.75);

  /** With fewer taxa the dense search is quick, and it can afford the true mixture of rates. */
  public static final int LEAST_TAXA = VALUES.add(32);

  /** The same holds with fewer taxa times sites. */
  public static final double LEAST_CELLS = VALUES.add(1e6);

  /** From so many cells on, the dense search of genomes takes minutes, and the user is told why. */
  public static final double DEAR_CELLS = VALUES.add(1e8);

  /** On a longer edge, repeated changes hide a tenth or more at a gamma shape of 0.3. */
  public static final double LONG_EDGE = VALUES.add(0.05);

  // The engine and its fits.

  /**
   * A base is certain once the others are no likelier than after an edge of so many changes. That
   * is about the edge that stands for no length, and keeps scores within 0.05 of the dense ones.
   */
  public static final double NEGLIGIBLE_CHANGES = VALUES.add(0.003);

  /** Sites are grouped by how much of the tree has data for them, in so many equal bands. */
  public static final int TIME_BANDS = VALUES.add(16);

  // The moves and the supports.

  /**
   * The least gain for which a subtree moves, just above the error of a fitted length. At 1,
   * genomes with much missing data stayed in polytomies that the dense search resolves.
   */
  public static final double LEAST_GAIN = VALUES.add(0.04);

  /** The share of a gene's SPR margins. A walk then ends after two changes, which cost 10 each. */
  public static final double SPR_MARGIN_SHARE = VALUES.add(0.35);

  /**
   * How many edges of no length a subtree may cross, beyond the free ones. That reaches the members
   * of a polytomy that the starting tree has put beside it.
   */
  public static final int EMPTY_EDGES = VALUES.add(8);

  /**
   * Two sets of sites must each hold more than so many changes against the other before they seem
   * to have different histories. Among thousands of genomes one or two recur all the time, and at 0
   * ordinary sets were searched three times for nothing. Nor do so few count towards the
   * dispersion, which read 5 on 100,000 genomes that follow the model.
   */
  public static final double CHANGES_BY_CHANCE = VALUES.add(2.5);

  /**
   * For each member of a polytomy, the trees in which a change beside it happened twice. Counting
   * edges gives 2, and the ties that the scan does not reach add more. At 3 the labels of the
   * larger simulated set expected 109 false edges, and it has 133.
   */
  public static final double TREES_A_MEMBER = VALUES.add(4);

  // The starting tree.

  /** The most members of a polytomy that are put together, which is about what a walk reaches. */
  public static final int LARGEST_GROUP = VALUES.add(16);

  /** The gamma shape of the site rates, before any is fitted. The sets have about 0.3. */
  public static final double START_SHAPE = VALUES.add(0.5);

  /** So many imagined changes of each kind steady the kinds' shares while the tree is small. */
  public static final double PSEUDO_CHANGES = VALUES.add(4);

  /** A site needs about so many changes before its own choice of new bases outweighs the usual. */
  public static final double ALLELE_PSEUDO_CHANGES = VALUES.add(3);

  /**
   * Added to the cost of each change. It is above the log of the size of most polytomies, so that
   * size only breaks ties, and the likelihood search finds nothing to undo.
   */
  public static final double CHANGE_SURCHARGE = VALUES.add(10);

  /**
   * For each change that a subtree needs, how many of the edges with those changes are tried
   * wherever they are. It covers nearly every change among 13,000 genomes, and keeps larger
   * searches linear.
   */
  public static final int EDGES_A_CHANGE = VALUES.add(32);

  /** The most rounds of regrafts. No set needed more than four. */
  public static final int MOST_REGRAFT_ROUNDS = VALUES.add(6);

  /**
   * A round that moves no more than this share of the nodes is the last. The next moved next to
   * none.
   */
  public static final double SETTLED_SHARE = VALUES.add(0.001);

  private GenomeTuning() {}
}
