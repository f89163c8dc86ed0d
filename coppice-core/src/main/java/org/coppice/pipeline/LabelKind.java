package org.coppice.pipeline;

import java.util.Locale;

/** What the labels of a tree's inner edges are. */
public enum LabelKind {
  PROBABILITY,
  BOOTSTRAP,
  TRANSFER;

  /** The name on the command line. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
