package org.coppice.io.partition;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.coppice.data.Alignment;
import org.coppice.data.Partition;
import org.coppice.io.text.Source;

/** Joins partitioned alignments end to end, by their taxa's names. */
public final class Supermatrix {
  private Supermatrix() {}

  /** The whole. Messages go to the source, which stands for all the files. */
  public static Alignment join(List<Alignment> genes, Source source) {
    List<Partition> partitions = new ArrayList<>();
    List<Alignment> parts = new ArrayList<>();
    Map<String, Integer> genesOfTaxon = new HashMap<>();
    int length = source.limits.sites(genes.stream().mapToDouble(Alignment::siteCount).sum());
    int start = 0;
    for (Alignment gene : genes) {
      int offset = start;
      for (Partition own : gene.partitions()) {
        int[] sites = IntStream.of(own.sites()).map(site -> site + offset).toArray();
        partitions.add(Partition.of(own.name(), sites).withModel(own.model().orElse("")));
        parts.add(gene.part(List.of(own)));
      }
      gene.taxa().forEach(taxon -> genesOfTaxon.merge(taxon, 1, Integer::sum));
      start += gene.siteCount();
    }
    source.limits.requireAlignment(genesOfTaxon.size(), length, 1);
    if (genes.size() > 1) {
      checkNames(genes, genesOfTaxon, source);
    }
    return Alignment.join(partitions, parts);
  }

  /**
   * Names that differ between files, as with an accession in each, give a tree that means nothing.
   */
  private static void checkNames(
      List<Alignment> genes, Map<String, Integer> genesOfTaxon, Source source) {
    for (Alignment gene : genes) {
      if (gene.taxa().stream().allMatch(taxon -> genesOfTaxon.getOrDefault(taxon, 0) == 1)) {
        throw source.refusalOfWhole(
            "No taxon of '%s', such as '%s', is in another gene. Give each taxon the same name in every file."
                .formatted(gene.partitions().get(0).name(), gene.taxa().get(0)));
      }
    }
    Map<String, String> byLetters = new HashMap<>();
    for (String taxon : genesOfTaxon.keySet().stream().sorted().toList()) {
      String twin = byLetters.putIfAbsent(taxon.toLowerCase(Locale.ROOT).replace(' ', '_'), taxon);
      if (twin != null
          && genes.stream().noneMatch(gene -> gene.taxa().containsAll(List.of(twin, taxon)))) {
        source.warnOnce(
            "twins",
            "'%s' and '%s' are kept as two taxa. If they are one, spell them alike."
                .formatted(twin, taxon));
      }
    }
    long incomplete = genesOfTaxon.values().stream().filter(count -> count < genes.size()).count();
    source.note(
        "%s alignments are joined by name. ".formatted(genes.size())
            + (incomplete == 0
                ? "Every taxon is in all of them."
                : "Some are missing for %s of the %s taxa, and are filled with gaps."
                    .formatted(incomplete, genesOfTaxon.size())));
  }
}
