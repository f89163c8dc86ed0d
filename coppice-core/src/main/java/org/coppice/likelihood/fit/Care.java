package org.coppice.likelihood.fit;

/** How much of a large tree a fit looks at, and how closely it converges. */
public enum Care {
  /** Enough to search by. */
  ROUGH(20, 2e4, 1, 1.5),
  /** So much that more would change next to nothing in the tree. */
  FULL(300, 2e5, 3, 0.75),
  /** The whole tree, for a likelihood that is to be compared with other models' and programs'. */
  EXACT(Double.MAX_VALUE, Double.MAX_VALUE, 6, 0.375);

  /** The changes a site that the taxa hold on which site rates are fitted. */
  final double changesASite;

  /** The changes in all that those hold on which a matrix is fitted. */
  final double changes;

  /** The most times that each of a matrix's parameters is tried. */
  final int sweeps;

  /** How far apart the rates lie at which the sites' likelihoods are computed. */
  final double octavesAKnot;

  Care(double changesASite, double changes, int sweeps, double octavesAKnot) {
    this.octavesAKnot = octavesAKnot;
    this.changesASite = changesASite;
    this.changes = changes;
    this.sweeps = sweeps;
  }
}
