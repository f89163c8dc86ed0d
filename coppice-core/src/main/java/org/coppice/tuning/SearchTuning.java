package org.coppice.tuning;

/**
 * The tuned constants of the tree search. Margins are in units of log-likelihood.
 *
 * <p>Each group says what set its values. They are round numbers that serve together, and none is a
 * measured optimum. Judge a change by {@code ./benchmark race}, on simulated and on real genes.
 */
public final class SearchTuning {
  static final TunedValues VALUES = new TunedValues();

  // The starting tree. The sizes are budgets of memory and time. The share of a fragment was set on
  // simulated fragments, and that of far pairs on a saturated ladder. The lengths are only first
  // guesses, which the search fits again.

  /** The most taxa whose pairs are all compared. Their matrix then takes 72 MB. */
  public static final int LARGEST_BACKBONE = VALUES.add(6000);

  /** The same under -fastest, where the matrix takes a ninth of that. */
  public static final int QUICK_BACKBONE = VALUES.add(2000);

  /** The fewest taxa in a backbone, even if fragments must fill it up. */
  public static final int LEAST_BACKBONE = VALUES.add(16);

  /** A sequence is a fragment below this share of the sites that the fullest quarter reach. */
  public static final double FULL_SEQUENCE = VALUES.add(0.8);

  /** How many of the backbone's taxa each later one is compared with, to find its cells. */
  public static final int CENTRES = VALUES.add(2000);

  /** How many of a taxon's nearest centres have their cells searched for its neighbour. */
  public static final int CELLS_SEARCHED = VALUES.add(4);

  /** The most members of one cell that a taxon is compared with, which keeps the search linear. */
  public static final int MOST_CELL_MEMBERS = VALUES.add(4096);

  /** A pair is far when it differs at this share of the sites where random sequences would. */
  public static final double FAR_PAIR = VALUES.add(0.9);

  /** With this share of far pairs, large data too get a second backbone from short distances. */
  public static final double MANY_FAR_PAIRS = VALUES.add(0.05);

  /** The first guess at a length that a given tree lacks. */
  public static final double UNKNOWN_LENGTH = VALUES.add(0.05);

  /** A given tree whose mean length is above this is in another unit, and is scaled down to it. */
  public static final double LONGEST_MEAN_START = VALUES.add(0.2);

  /** No edge starts longer than this, since the likelihood is nearly flat beyond it. */
  public static final double LONGEST_START = VALUES.add(1);

  /**
   * No edge starts shorter than so many changes, since one change on it would make its site look
   * fast.
   */
  public static final double SHORTEST_START = VALUES.add(0.3);

  /** The least first guess at the pendant edge of a taxon that is being added. */
  public static final double FIRST_PENDANT_LENGTH = VALUES.add(0.01);

  /**
   * In one round a piece takes this many more new taxa than it has tips, so it about doubles at
   * most.
   */
  public static final int EXTRA_QUERIES = VALUES.add(16);

  // Moves. These trade time for likelihood, and were set on the data of docs/methods/benchmarks.md:
  // to match VeryFastTree's recall and likelihood in the least time. The limits among edges of no
  // length were set on outbreak genomes.

  /** The most rounds of NNI. The second tries the edges that the first had cut. */
  public static final int NNI_ROUNDS = VALUES.add(2);

  /** The most rounds of SPR. A subtree can cross into one more piece in each. */
  public static final int SPR_ROUNDS = VALUES.add(8);

  /**
   * A later round is the last if it makes no more than one move for so many taxa. Another would
   * cost a pass over the whole tree, and find a tenth as many.
   */
  public static final int TAXA_A_MOVE_WHEN_SETTLED = VALUES.add(1000);

  /** How far behind an NNI topology may be, and still have its four outer edges fitted. */
  public static final double NNI_MARGIN = VALUES.add(5);

  /** The most edges that a subtree moves in one SPR. */
  public static final int SPR_RADIUS = VALUES.add(20);

  /** An SPR walk turns back where the subtree scores this far below its best place so far. */
  public static final double SPR_GIVE_UP = VALUES.add(40);

  /**
   * How many of a subtree's best places get their three lengths fitted. With one, a real gene of
   * many fragments lost 370 in log-likelihood.
   */
  public static final int SPR_FINALISTS = VALUES.add(2);

  /** How far behind such a place may be, as fitted lengths can gain about that much. */
  public static final double SPR_MARGIN = VALUES.add(12);

  /**
   * The factor on the margins of a close SPR. On small real genes it lost 0.1 on average, and saved
   * a fifth of the search.
   */
  public static final double CLOSE_MARGINS = VALUES.add(0.35);

  /** Within this many edges, a subtree crosses edges of no length freely. */
  public static final int FREE_DEPTH = VALUES.add(3);

  /** Further out, how many such edges a subtree with no change of its own may cross. */
  public static final int EMPTY_EDGES = VALUES.add(16);

  /** The margins suit edges with up to so many changes, and grow in proportion beyond. */
  public static final double CHANGES_ON_A_GENE_EDGE = VALUES.add(60);

  /** Below so many sites, the SPR margins shrink with the square root of their number. */
  public static final double SITES_OF_A_GENE = VALUES.add(800);

  /** They shrink to no less than this share. */
  public static final double LEAST_MARGIN_SHARE = VALUES.add(0.35);

  // The decomposition into pieces. The sizes are budgets of memory and of work for each thread. The
  // radii and the sweeps were set with the moves.

  /** The most tips at which a piece is cut off. A piece can reach about twice that. */
  public static final int LARGEST_PIECE = VALUES.add(200);

  /** The fewest. In smaller pieces, most SPR walks would end at a cut. */
  public static final int SMALLEST_PIECE = VALUES.add(24);

  /** A small tree is still cut into about this many pieces, so that threads have work. */
  public static final int PIECES_WANTED = VALUES.add(8);

  /**
   * On long alignments, pieces are cut smaller so that their partials take about this much memory.
   */
  public static final double BYTES_A_PIECE = VALUES.add(75e6);

  /** A round avoids cuts within this many edges of the last round's. */
  public static final int SPARED_RADIUS = VALUES.add(3);

  /** The most sweeps over one piece in one round. */
  public static final int MOST_SWEEPS = VALUES.add(8);

  /** After a move, the nodes within this many edges are visited again. */
  public static final int REVISITED_RADIUS = VALUES.add(2);

  /** The same after a taxon is added. */
  public static final int REVISITED_BY_A_QUERY = VALUES.add(1);

  /** Subsampling the sites of so many tips takes about as long as a visit to one node. */
  public static final int TIPS_SUBSAMPLED_IN_A_VISIT = VALUES.add(24);

  // The thorough search. The sizes are budgets of memory and time. The rest was set on five
  // real sets of 70 to 500 taxa, to reach RAxML-NG's likelihood in the least time. One
  // of them gained most where 40% of the edges were perturbed, and another where 70% were.

  /** The most tips at which one of its pieces is cut off. */
  public static final int LARGEST_THOROUGH_PIECE = VALUES.add(500);

  /** On long alignments its pieces are cut smaller, so that their partials take about this much. */
  public static final double BYTES_A_THOROUGH_PIECE = VALUES.add(200e6);

  /** The factor on the margins of a wide SPR. */
  public static final double WIDE_MARGINS = VALUES.add(2.5);

  /** How many of a subtree's best places a wide SPR fits. */
  public static final int WIDE_FINALISTS = VALUES.add(6);

  /** How often the lengths are fitted where two trees disagree, before they are compared there. */
  public static final int SWEEPS_IN_FUSING = VALUES.add(2);

  /**
   * In a fresh start, a genome is added as if it had up to so many more differences than it has.
   */
  public static final int MOST_DELAY = VALUES.add(16);

  /** A perturbation changes only the shortest inner edges: a random share, from this one up. */
  public static final double LEAST_PERTURBED_SHARE = VALUES.add(0.35);

  /** The largest such share. */
  public static final double MOST_PERTURBED_SHARE = VALUES.add(0.75);

  /** It draws so many edges at random for each inner one, and changes those that are short. */
  public static final int DRAWS_AN_EDGE = VALUES.add(3);

  /** A generation that gains less than this does not pay. */
  public static final double WORTHWHILE_GAIN = VALUES.add(0.5);

  /** Nor does one that gains less than this for each taxon, since its time grows with them. */
  public static final double WORTHWHILE_GAIN_A_TAXON = VALUES.add(0.01);

  /** The most generations. */
  public static final int MOST_GENERATIONS = VALUES.add(4);

  /** The fewest. With two, searches of two of the real sets ended too low by chance. */
  public static final int FEWEST_GENERATIONS = VALUES.add(3);

  // How a problem's size bears on its search. These are budgets of time and memory, but for the
  // limit on the taxa under a true mixture, which the range of a float sets. Cells are taxa times
  // patterns times states.

  /**
   * Up to so many cells, a search gets a second turn of SPR, and with enough taxa a second starting
   * tree.
   */
  public static final double SMALL_CELLS = VALUES.add(7e6);

  /**
   * Above so many cells, a long alignment gets neither, since its likelihood has one clear peak.
   */
  public static final double TINY_CELLS = VALUES.add(2e5);

  /** An alignment is long from so many patterns a taxon. */
  public static final double PATTERNS_A_TAXON = VALUES.add(40);

  /**
   * Up to so many taxa, SPR reaches across the tree. A second start gained 0.1 on average there,
   * for two fifths of the time.
   */
  public static final int MOST_TAXA_FOR_ONE_START = VALUES.add(48);

  /** A branch of amino acids costs this many times as much for each state as one of DNA. */
  public static final int COST_OF_LARGE_MATRICES = VALUES.add(5);

  /**
   * The most taxa on which each site is computed as the true mixture. In one set of partials a
   * component cannot fall below the kernels' floor. On larger trees a clade often rejects a site's
   * true component by more than that.
   */
  public static final int MOST_TAXA_TO_MIX = VALUES.add(150);

  /** With protein, mixtures take most of the time. Below this, the other way saves little. */
  public static final int MOST_TAXA_TO_MIX_COSTLY = VALUES.add(50);

  /** The partials of a whole piece, at 24 bytes for each taxon and float, then stay under 1 GB. */
  public static final double MOST_MIXED_FLOATS = VALUES.add(4e7);

  /** The same for a piece of the least size, where only lengths are fitted. */
  public static final double MOST_LANES_TO_POLISH = VALUES.add(4e4);

  /** A component with less than this share of a pattern gets no lane for it. */
  public static final double NEGLIGIBLE_SHARE = VALUES.add(0.02);

  /** The same, where the likelihood is to be compared with other models' and programs'. */
  public static final double NEGLIGIBLE_SHARE_WHEN_EXACT = VALUES.add(0.002);

  // Polishing: the last turns at a rich model and the lengths. The limits on size are budgets of
  // time.

  /** Above this many taxa, it would take longer than the search, and change nothing in the tree. */
  public static final int MOST_TAXA_TO_POLISH = VALUES.add(1000);

  /**
   * Beyond this, a profile mixture has one profile a site to the end, and more turns gain next to
   * nothing.
   */
  public static final int MOST_PROFILED_SITES_TO_POLISH = VALUES.add(4000);

  /** The most turns. */
  public static final int MOST_POLISHING_ROUNDS = VALUES.add(12);

  /** A turn is the last if it gains less than this, plus the share below of the log-likelihood. */
  public static final double POLISHED = VALUES.add(0.1);

  /** See {@link #POLISHED}. */
  public static final double POLISHED_SHARE = VALUES.add(1e-6);

  private SearchTuning() {}
}
