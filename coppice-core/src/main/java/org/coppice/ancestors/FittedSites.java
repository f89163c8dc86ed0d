package org.coppice.ancestors;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.coppice.data.Alphabet;
import org.coppice.likelihood.LikelihoodProblem;
import org.coppice.likelihood.SitePartition;
import org.coppice.model.SiteModel;

/**
 * Some sites of an alignment with their fitted model, whose states may be part of a mixed alphabet.
 */
public final class FittedSites {
  final int[] sites;
  final SiteModel model;
  final double rate;

  /** The whole alignment's code for each of the model's states. */
  final int[] codes;

  /** For each of the whole alignment's codes, 1 in the model's states that it allows. */
  final double[][] allowed;

  /** A fitted problem's partitions, given the sites that each has in the whole alignment. */
  public static List<FittedSites> of(LikelihoodProblem problem, List<int[]> sites) {
    Alphabet whole = problem.alignment().alphabet();
    return IntStream.range(0, sites.size())
        .mapToObj(
            index -> new FittedSites(problem.partitions().get(index), sites.get(index), whole))
        .toList();
  }

  FittedSites(SitePartition partition, int[] sites, Alphabet whole) {
    this.sites = sites;
    model = partition.model();
    rate = partition.rate();
    Alphabet own = partition.patterns().alignment().alphabet();
    // Beside other kinds of data, DNA's A is dna:A.
    String kind = own.kind().name().toLowerCase(Locale.ROOT) + ":";
    String prefix = whole.code(kind + own.symbol(0)) < 0 ? "" : kind;
    codes =
        IntStream.range(0, own.stateCount())
            .map(state -> whole.code(prefix + own.symbol(state)))
            .toArray();
    allowed = new double[whole.codeCount()][codes.length];
    for (int code = 0; code < allowed.length; code++) {
      int[] states = whole.states(code);
      Arrays.setAll(allowed[code], state -> Arrays.binarySearch(states, codes[state]) < 0 ? 0 : 1);
    }
  }

  int stateCount() {
    return codes.length;
  }
}
