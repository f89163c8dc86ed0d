package org.coppice.ancestors;

import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.coppice.alignment.Differences;
import org.coppice.data.Alignment;
import org.coppice.data.internal.SparseRow;
import org.coppice.data.internal.SparseRows;
import org.coppice.likelihood.sparse.Genomes;

/** Reads an alignment site by site, each as its usual state and the taxa that have another code. */
final class SiteSource {
  final Alignment alignment;

  /** The rows as differences from their consensus, if they are close genomes. */
  final Optional<SparseRows> genomes;

  /** By site: the code of the commonest state, or where no taxon has data, the first one's code. */
  final byte[] usualCodes;

  /** The sites that have data. Among close genomes, only those at which they differ. */
  final int[] open;

  SiteSource(Alignment alignment, List<FittedSites> models) {
    this.alignment = alignment;
    // An alignment of SNPs alone has no long rows, however many constant sites it counts.
    Alignment columns = alignment.withConstantSites(new long[alignment.alphabet().stateCount()]);
    genomes = Genomes.ifClose(columns).flatMap(close -> Differences.fromConsensus(columns, 1));
    usualCodes = genomes.map(rows -> rows.reference().states()).orElseGet(() -> alignment.row(0));
    open = genomes.map(this::varyingSites).orElseGet(() -> filledSites(models)).stream().toArray();
  }

  private BitSet varyingSites(SparseRows rows) {
    BitSet varying = new BitSet();
    // How many more taxa lack each site than the one before it.
    int[] steps = new int[rows.siteCount() + 1];
    for (int taxon = 0; taxon < rows.taxonCount(); taxon++) {
      SparseRow row = rows.row(taxon);
      IntStream.range(0, row.differenceCount()).map(row::site).forEach(varying::set);
      for (int run = 0; run < row.runCount(); run++) {
        steps[row.runStart(run)]++;
        steps[row.runEnd(run)]--;
      }
    }
    for (int site = 0, lacking = 0; site < usualCodes.length; site++) {
      lacking += steps[site];
      if (lacking == rows.taxonCount()) {
        usualCodes[site] = (byte) rows.code(0, site);
      }
    }
    return varying;
  }

  private BitSet filledSites(List<FittedSites> models) {
    BitSet filled = new BitSet();
    int[] counts = new int[alignment.alphabet().codeCount()];
    for (FittedSites model : models) {
      for (int site : model.sites) {
        Arrays.fill(counts, 0);
        for (int taxon = 0; taxon < alignment.taxonCount(); taxon++) {
          counts[alignment.code(taxon, site)]++;
        }
        if (IntStream.range(0, counts.length)
            .anyMatch(code -> counts[code] > 0 && !alignment.alphabet().isMissing(code))) {
          filled.set(site);
          usualCodes[site] =
              (byte)
                  Arrays.stream(model.codes)
                      .reduce((a, b) -> counts[b] > counts[a] ? b : a)
                      .orElseThrow();
        }
      }
    }
    return filled;
  }

  int usualCode(int site) {
    return usualCodes[site] & 0xff;
  }

  /** The cells of some sites, which are in ascending order. */
  List<SiteCells> read(int[] sites) {
    List<IntStream.Builder> cells =
        Stream.generate(IntStream::builder).limit(sites.length).toList();
    for (int taxon = 0; taxon < alignment.taxonCount(); taxon++) {
      if (genomes.isPresent()) {
        readDifferences(genomes.get().row(taxon), taxon, sites, cells);
        continue;
      }
      for (int index = 0; index < sites.length; index++) {
        int code = alignment.code(taxon, sites[index]);
        if (code != usualCode(sites[index])) {
          cells.get(index).add(SiteCells.cell(taxon, code));
        }
      }
    }
    return cells.stream().map(own -> new SiteCells(IntBuffer.wrap(own.build().toArray()))).toList();
  }

  private static void readDifferences(
      SparseRow row, int taxon, int[] sites, List<IntStream.Builder> cells) {
    row.forEach(
        (start, end, code) -> {
          int found = Arrays.binarySearch(sites, start);
          for (int i = found < 0 ? -1 - found : found; i < sites.length && sites[i] < end; i++) {
            cells.get(i).add(SiteCells.cell(taxon, code));
          }
        });
  }
}
