package org.coppice.ancestors;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.coppice.data.Alignment;
import org.coppice.data.Tree;
import org.coppice.job.Job;
import org.coppice.job.Memory;

/**
 * The probabilities of the ancestors' states on a tree under fitted models. They are computed when
 * asked for, since all of them together take many times the memory of the alignment. Immutable.
 */
public final class MarginalStates {
  /** Setting out costs about as much as three sites, and threads need several batches each. */
  private static final int SITES_A_BATCH = 64;

  /** For close genomes it costs as much as thousands of sites, so they have few batches. */
  private static final int BATCHES_OF_GENOMES = 8;

  final SiteSource source;
  private final PairedTree tree;
  private final List<FittedSites> models;
  private final int[] modelOfSite;

  /**
   * Sets out, but computes nothing yet.
   *
   * @param tree of two taxa or more. Any that the alignment lacks count as having no data.
   * @param models which cover every site once
   * @param shortest what stands in for a length of 0
   */
  public MarginalStates(Tree tree, Alignment alignment, List<FittedSites> models, double shortest) {
    this.tree = new PairedTree(tree, alignment.taxa(), shortest);
    this.models = models;
    source = new SiteSource(alignment, models);
    modelOfSite = new int[alignment.siteCount()];
    for (int model = 0; model < models.size(); model++) {
      for (int site : models.get(model).sites) {
        modelOfSite[site] = model;
      }
    }
  }

  /** Whether the data are close genomes, whose ancestors differ at few of the sites. */
  public boolean areGenomes() {
    return source.genomes.isPresent();
  }

  /** The sites that have data. Among close genomes, only those at which they differ. */
  public int[] openSites() {
    return source.open.clone();
  }

  /** Whether any taxon has data at a site. */
  public boolean hasData(int site) {
    return !source.alignment.alphabet().isMissing(source.usualCode(site));
  }

  /**
   * Computes some sites that have data, given in ascending order. Each is handed over once with its
   * place among them, on any thread and in any order.
   */
  public void compute(int[] sites, Job job, ObjIntConsumer<NodeProbabilities> results) {
    Map<Long, IntStream.Builder> alike = new TreeMap<>();
    for (int place = 0; place < sites.length; place++) {
      long kind = (long) modelOfSite[sites[place]] << Byte.SIZE | source.usualCode(sites[place]);
      alike.computeIfAbsent(kind, first -> IntStream.builder()).add(place);
    }
    int size = Math.max(SITES_A_BATCH, areGenomes() ? source.open.length / BATCHES_OF_GENOMES : 0);
    List<int[]> batches = new ArrayList<>();
    for (IntStream.Builder ofKind : alike.values()) {
      int[] places = ofKind.build().toArray();
      for (int from = 0; from < places.length; from += size) {
        batches.add(Arrays.copyOfRange(places, from, Math.min(places.length, from + size)));
      }
    }
    double bytes =
        models.stream().mapToDouble(model -> MarginalPasses.bytes(tree, model)).max().orElse(0);
    Memory.require(bytes, "Reconstructing the ancestors", "");
    Job.Stage stage = job.stage("Ancestors", sites.length);
    Memory.forEachThatFits(
        batches.size(),
        bytes,
        job,
        batch -> {
          computeAlike(sites, batches.get(batch), results);
          stage.advance(batches.get(batch).length);
        });
  }

  private void computeAlike(int[] all, int[] places, ObjIntConsumer<NodeProbabilities> results) {
    int[] sites = Arrays.stream(places).map(place -> all[place]).toArray();
    FittedSites model = models.get(modelOfSite[sites[0]]);
    int usual = 0;
    while (model.codes[usual] != source.usualCode(sites[0])) {
      usual++;
    }
    List<SiteCells> cells = source.read(sites);
    Map<SiteCells, List<Integer>> patterns = new LinkedHashMap<>();
    for (int index = 0; index < sites.length; index++) {
      patterns.computeIfAbsent(cells.get(index), first -> new ArrayList<>()).add(places[index]);
    }
    MarginalPasses passes = new MarginalPasses(tree, model, usual);
    patterns.forEach(
        (pattern, ofPattern) -> {
          NodeProbabilities found = passes.at(pattern);
          ofPattern.forEach(place -> results.accept(found, place));
        });
  }
}
