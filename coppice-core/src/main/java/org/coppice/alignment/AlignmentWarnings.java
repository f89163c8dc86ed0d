package org.coppice.alignment;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.coppice.data.Alignment;
import org.coppice.data.Alphabet;
import org.coppice.job.Job;

/** Warns of data that every method accepts, and that would mislead. It takes one pass over them. */
public final class AlignmentWarnings {
  private static final int MOST_NAMES = 5;

  private final Alignment alignment;
  private final Coverage coverage;
  private final Job job;

  /** Looks over the alignment. */
  public AlignmentWarnings(Alignment alignment, Job job) {
    this.alignment = alignment;
    this.coverage = new Coverage(alignment, job);
    this.job = job;
  }

  /** Warns of rows with no data, and of an alignment with no constant site. */
  public void ofRowsAndSites() {
    List<String> empty =
        IntStream.range(0, alignment.taxonCount())
            .filter(taxon -> coverage.sitesOfTaxon[taxon] == 0)
            .mapToObj(taxon -> "'" + alignment.taxa().get(taxon) + "'")
            .toList();
    if (!empty.isEmpty()) {
      int named = Math.min(MOST_NAMES, empty.size());
      job.warn(
          "There are only gaps and unknowns in %s%s. Such a taxon is kept, but its place in a tree means nothing."
              .formatted(
                  String.join(", ", empty.subList(0, named)),
                  empty.size() > named ? " and " + (empty.size() - named) + " more" : ""));
    }
    if (alignment.totalSiteCount() == alignment.siteCount() && coverage.hasOnlyVariableSites()) {
      warnOfNoConstantSite();
    }
  }

  private void warnOfNoConstantSite() {
    if (alignment.partitions().stream()
        .anyMatch(one -> !one.model().orElse("").toUpperCase(Locale.ROOT).contains("+ASC"))) {
      job.warn(
          "No site is constant. If such sites were cut out, lengths will be far too long: add +ASC to the partitions' models.");
    } else if (alignment.partitions().isEmpty()) {
      job.warn(
          "No site is constant. If such sites were cut out, lengths will be far too long: give their"
              + " counts with --constant-sites "
              + (alignment.alphabet().kind() == Alphabet.Kind.DNA
                  ? "A,C,G,T."
                  : "N,N,..., one for each state."));
    }
  }

  /** Warns of a pair with no shared site. A method that measures every distance does so itself. */
  public void ofDisjointPairs() {
    List<String> taxa = alignment.taxa();
    if (!alignment.partitions().isEmpty()) {
      // Taxa that lack each other's genes are usual in a supermatrix, and others link them.
      UnlinkedTaxa.find(coverage)
          .ifPresent(
              pair ->
                  job.warn(
                      ("The taxa fall into groups with no gene in common, such as those of '%s' and '%s'."
                              + " How the tree joins them means nothing. Add a gene that both have.")
                          .formatted(taxa.get(pair.a()), taxa.get(pair.b()))));
      return;
    }
    DisjointPair.find(coverage)
        .ifPresent(
            pair ->
                job.warn(
                    ("At least one pair of sequences has no shared site: '%s' and '%s'."
                            + " Such taxa are placed by what they share with others.")
                        .formatted(taxa.get(pair.a()), taxa.get(pair.b()))));
  }
}
