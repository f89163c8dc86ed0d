package org.coppice.cli.report;

import java.util.List;
import org.coppice.data.Tree;

/**
 * What the viewer shows.
 *
 * @param trees one tree, if there are cuts
 * @param cuts the steps of the error-rate slider, lowest rate first
 * @param start the step at which the slider starts; one past the last stands for the uncut trees
 * @param measure what the edges' labels are, as the start of a sentence
 */
record Drawing(List<Tree> trees, List<Cut> cuts, int start, String measure) {
  /** The error rates that the slider offers. */
  static final List<Double> RATES = List.of(0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2);

  Drawing(List<Tree> trees, List<Cut> cuts, int start) {
    this(trees, cuts, start, "Probability");
  }

  static Drawing uncut(List<Tree> trees, List<Cut> cuts) {
    return new Drawing(trees, cuts, cuts.size());
  }
}
