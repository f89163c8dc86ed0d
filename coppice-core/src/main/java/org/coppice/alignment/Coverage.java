package org.coppice.alignment;

import java.util.Arrays;
import java.util.Optional;
import org.coppice.data.Alignment;
import org.coppice.data.internal.SiteTally;
import org.coppice.data.internal.SparseRow;
import org.coppice.data.internal.SparseRows;
import org.coppice.job.Job;

/** Where an alignment has data, from one pass. A cell has data if it holds exactly one state. */
final class Coverage {
  private static final int NO_STATE = -1;
  private static final int SEVERAL_STATES = -2;
  private static final int TAXA_A_TASK = 512;

  final Alignment alignment;

  /** For each taxon: its number of sites with data, the first of them and the last. */
  final int[] sitesOfTaxon;

  final int[] firstSite;
  final int[] lastSite;

  /** For each site, the number of taxa with data. */
  final int[] taxaAtSite;

  private final int[] stateAtSite;
  private final int stateCount;

  Coverage(Alignment alignment, Job job) {
    this.alignment = alignment;
    stateCount = alignment.alphabet().stateCount();
    sitesOfTaxon = new int[alignment.taxonCount()];
    firstSite = new int[alignment.taxonCount()];
    lastSite = new int[alignment.taxonCount()];
    taxaAtSite = new int[alignment.siteCount()];
    stateAtSite = new int[alignment.siteCount()];
    Arrays.fill(stateAtSite, NO_STATE);
    Optional<SparseRows> sparse = Differences.held(alignment);
    if (sparse.isPresent()) {
      add(sparse.get());
    } else {
      int taxa = alignment.taxonCount();
      job.forEach(
          (taxa + TAXA_A_TASK - 1) / TAXA_A_TASK,
          task -> addRows(task * TAXA_A_TASK, Math.min(taxa, (task + 1) * TAXA_A_TASK)));
    }
  }

  private void add(SparseRows rows) {
    SiteTally tally = new SiteTally(rows);
    for (int site = 0; site < rows.siteCount(); site++) {
      for (int state = 0; state < stateCount; state++) {
        int count = tally.count(site, state);
        if (count > 0) {
          stateAtSite[site] = taxaAtSite[site] == 0 ? state : SEVERAL_STATES;
          taxaAtSite[site] += count;
        }
      }
    }
    for (int taxon = 0; taxon < rows.taxonCount(); taxon++) {
      add(taxon, rows.row(taxon), rows.siteCount());
    }
  }

  private void add(int taxon, SparseRow row, int sites) {
    sitesOfTaxon[taxon] = sites;
    lastSite[taxon] = sites - 1;
    // The start and the end of the latest stretch without data.
    int[] hole = new int[2];
    row.forEach(
        (start, end, code) -> {
          if (code >= stateCount) {
            sitesOfTaxon[taxon] -= end - start;
            hole[0] = start == hole[1] ? hole[0] : start;
            hole[1] = end;
            firstSite[taxon] = hole[0] == 0 ? end % sites : firstSite[taxon];
            lastSite[taxon] = end == sites ? Math.max(0, hole[0] - 1) : lastSite[taxon];
          }
        });
  }

  private void addRows(int from, int to) {
    int[] taxa = new int[taxaAtSite.length];
    int[] states = new int[taxa.length];
    for (int taxon = from; taxon < to; taxon++) {
      add(taxon, alignment.row(taxon), taxa, states);
    }
    synchronized (this) {
      for (int site = 0; site < taxa.length; site++) {
        if (taxa[site] > 0) {
          boolean agrees = taxaAtSite[site] == 0 || stateAtSite[site] == states[site];
          stateAtSite[site] = agrees ? states[site] : SEVERAL_STATES;
          taxaAtSite[site] += taxa[site];
        }
      }
    }
  }

  private void add(int taxon, byte[] row, int[] taxa, int[] states) {
    int count = 0;
    int first = 0;
    int last = 0;
    for (int site = 0; site < row.length; site++) {
      int code = row[site] & 0xff;
      if (code < stateCount) {
        first = count++ == 0 ? site : first;
        last = site;
        states[site] = taxa[site]++ == 0 || states[site] == code ? code : SEVERAL_STATES;
      }
    }
    sitesOfTaxon[taxon] = count;
    firstSite[taxon] = first;
    lastSite[taxon] = last;
  }

  boolean hasData(int taxon, int site) {
    return alignment.code(taxon, site) < stateCount;
  }

  /** Whether some sites vary, and no site has one state in two or more taxa and no other state. */
  boolean hasOnlyVariableSites() {
    boolean varies = false;
    for (int site = 0; site < stateAtSite.length; site++) {
      if (stateAtSite[site] >= 0 && taxaAtSite[site] > 1) {
        return false;
      }
      varies |= stateAtSite[site] == SEVERAL_STATES;
    }
    return varies;
  }
}
