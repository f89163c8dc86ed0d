package org.coppice.cli.report;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.coppice.RateResult;

/** Puts the result of {@code rates} into words. */
final class RateFindings {
  private static final double FAST = 2;

  private RateFindings() {}

  static Account of(RateResult result) {
    long unmeasured = sites(result).filter(site -> Double.isNaN(result.statistic(site))).count();
    long fast = sites(result).filter(site -> result.rate(site) > FAST).count();
    List<String> outcome =
        List.of(
            "How fast each site evolves, where the mean is 1.",
            "Sites that never change: %s. Sites over twice as fast as the mean: %s."
                    .formatted(Words.whole(result.invariantSites()), Words.whole(fast))
                + (unmeasured == 0 ? "" : " Not measured: " + Words.whole(unmeasured) + "."));
    List<String> trust =
        List.of(
            "The rates rest on %s of taxa, and on no tree."
                .formatted(Words.count(result.pairCount(), "close pair")),
            "They need a few hundred taxa to be accurate. The rate of a column that is mostly gaps"
                + " is mostly noise.");
    return new Account(
        "Rates of " + Words.count(result.siteCount(), "site"),
        outcome,
        trust,
        facts(result),
        null,
        result);
  }

  private static Facts facts(RateResult result) {
    Facts facts = new Facts().remark(result.variant());
    facts.add("Variance", Words.number(result.variance()));
    if (result.variance() > 0) {
      facts.add("Gamma shape", Words.number(1 / result.variance()) + ", from the variance");
    }
    int[] sizes = new int[result.binCount() + 1];
    sites(result).forEach(site -> sizes[result.bin(site)]++);
    for (int bin = 1; bin < sizes.length; bin++) {
      OptionalDouble rate = result.binRate(bin);
      if (rate.isPresent()) {
        facts.add(
            "Bin " + bin,
            Words.count(sizes[bin], "site") + " around rate " + Words.number(rate.getAsDouble()));
      }
    }
    return facts;
  }

  private static IntStream sites(RateResult result) {
    return IntStream.range(0, result.siteCount());
  }
}
