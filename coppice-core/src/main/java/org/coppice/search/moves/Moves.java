package org.coppice.search.moves;

import org.coppice.tuning.SearchTuning;

/** How much a search may change. Each includes those before it. */
public enum Moves {
  /** Branch lengths only, with no site left out of a piece. */
  EXACT_LENGTHS(1),
  /** Branch lengths only. */
  LENGTHS(1),
  /** Nearest-neighbour interchanges (NNI). */
  INTERCHANGES(SearchTuning.NNI_ROUNDS),
  /** Subtrees pruned and regrafted (SPR) where they score nearly as well as where they are. */
  CLOSE_REGRAFTS(SearchTuning.SPR_ROUNDS),
  /** The same, with each subtree followed through worse places to better ones. */
  REGRAFTS(SearchTuning.SPR_ROUNDS),

  /** The same, with each subtree followed still further, and fitted at more places. */
  WIDE_REGRAFTS(SearchTuning.SPR_ROUNDS);

  /** The most rounds to spend. A change that a cut was in the way of needs another round. */
  public final int maxRounds;

  Moves(int maxRounds) {
    this.maxRounds = maxRounds;
  }

  /** Whether subtrees are regrafted. */
  public boolean regrafts() {
    return compareTo(CLOSE_REGRAFTS) >= 0;
  }

  /** The factor on a regraft's margins. */
  double reach() {
    return switch (this) {
      case CLOSE_REGRAFTS -> SearchTuning.CLOSE_MARGINS;
      case WIDE_REGRAFTS -> SearchTuning.WIDE_MARGINS;
      default -> 1;
    };
  }

  /** At how many of its best places a regrafted subtree's lengths are fitted. */
  int finalists() {
    return this == WIDE_REGRAFTS ? SearchTuning.WIDE_FINALISTS : SearchTuning.SPR_FINALISTS;
  }

  /** Whether the topology may change. */
  public boolean changesTopology() {
    return compareTo(LENGTHS) > 0;
  }
}
