package org.coppice;

import java.util.Locale;

/** What the labels of a tree's inner edges are. Each is on a scale of 0 to 1. */
public enum SupportMeasure {
  /** The estimated probability that the true tree has the edge. For maximum likelihood. */
  PROBABILITY,
  /** The share of the bootstrap's replicates that have the edge (Felsenstein 1985). */
  BOOTSTRAP,
  /**
   * The transfer bootstrap expectation, which forgives a few stray taxa (Lemoine and others 2018).
   */
  TRANSFER;

  /** The name on the command line and in a summary. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
