package org.coppice.bootstrap;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.coppice.data.Alignment;
import org.coppice.data.Partition;
import org.coppice.data.internal.ReferenceRow;
import org.coppice.data.internal.RowAccess;
import org.coppice.data.internal.Rows;
import org.coppice.data.internal.SparseRow;
import org.coppice.data.internal.SparseRows;
import org.hipparchus.random.RandomDataGenerator;

/**
 * Draws as many sites as an alignment has, with replacement (Felsenstein 1985). Each partition is
 * drawn from on its own, and keeps its size. Rows that are held as differences stay so.
 */
public final class SiteResampling {
  private SiteResampling() {}

  /** One replicate; empty if only constant sites were drawn that the alignment merely counts. */
  public static Optional<Alignment> draw(Alignment alignment, SplittableRandom random) {
    if (alignment.totalSiteCount() > alignment.siteCount()) {
      return withConstantSites(alignment, random);
    }
    int[] source = new int[alignment.siteCount()];
    List<int[]> strata =
        alignment.partitions().isEmpty()
            ? List.of(IntStream.range(0, source.length).toArray())
            : alignment.partitions().stream().map(Partition::sites).toList();
    for (int[] sites : strata) {
      int[] drawn = ascendingDraws(sites.length, sites.length, random);
      for (int i = 0; i < sites.length; i++) {
        source[sites[i]] = sites[drawn[i]];
      }
    }
    return Optional.of((Alignment) RowAccess.methods().withRows(alignment, at(alignment, source)));
  }

  /**
   * The counted sites are drawn as if they were columns. So the number of columns varies, as the
   * number of variable sites does among replicates of the whole sequences.
   */
  private static Optional<Alignment> withConstantSites(
      Alignment alignment, SplittableRandom random) {
    RandomDataGenerator generator = new RandomDataGenerator(random.nextLong());
    long pool = alignment.totalSiteCount();
    long draws = pool;
    long[] counts = new long[alignment.alphabet().stateCount()];
    for (int state = 0; state < counts.length; state++) {
      counts[state] = binomial(draws, alignment.constantSites(state) / (double) pool, generator);
      draws -= counts[state];
      pool -= alignment.constantSites(state);
    }
    if (draws == 0) {
      return Optional.empty();
    }
    Rows rows =
        at(alignment, ascendingDraws(Math.toIntExact(draws), alignment.siteCount(), random));
    Object columns = RowAccess.methods().create(alignment.alphabet(), alignment.taxa(), rows);
    return Optional.of(((Alignment) columns).withConstantSites(counts));
  }

  /**
   * How many of so many uniform numbers lie below a chance. Their median follows a beta
   * distribution and settles half of them, so billions take some thirty draws.
   */
  private static long binomial(long trials, double chance, RandomDataGenerator generator) {
    long below = 0;
    double low = 0;
    double high = 1;
    for (long open = trials; open > 0 && chance > 0; ) {
      long rank = (open + 1) / 2;
      double median =
          low + (high - low) * generator.nextBeta((double) rank, (double) (open + 1 - rank));
      if (median < chance) {
        below += rank;
        open -= rank;
        low = median;
      } else {
        open = rank - 1;
        high = median;
      }
    }
    return below;
  }

  private static int[] ascendingDraws(int draws, int bound, SplittableRandom random) {
    int[] times = new int[bound];
    for (int draw = 0; draw < draws; draw++) {
      times[random.nextInt(bound)]++;
    }
    int[] drawn = new int[draws];
    for (int site = 0, end = 0; site < bound; end += times[site++]) {
      Arrays.fill(drawn, end, end + times[site], site);
    }
    return drawn;
  }

  private static Rows at(Alignment alignment, int[] sites) {
    Rows rows = RowAccess.methods().rowsOf(alignment);
    boolean ascends = IntStream.range(1, sites.length).allMatch(i -> sites[i - 1] <= sites[i]);
    return rows instanceof SparseRows sparse && !ascends ? rowByRow(sparse, sites) : rows.at(sites);
  }

  /** Partitions that alternate, as codon positions do, leave the drawn sites out of order. */
  private static SparseRows rowByRow(SparseRows rows, int[] sites) {
    ReferenceRow reference = rows.reference().with(picked(rows.reference().states(), sites));
    SparseRow.Builder builder = new SparseRow.Builder(reference);
    SparseRow[] drawn = new SparseRow[rows.taxonCount()];
    Arrays.setAll(drawn, taxon -> builder.of(picked(rows.expand(taxon), sites)));
    return new SparseRows(reference, drawn);
  }

  private static byte[] picked(byte[] row, int[] sites) {
    byte[] codes = new byte[sites.length];
    for (int site = 0; site < sites.length; site++) {
      codes[site] = row[sites[site]];
    }
    return codes;
  }
}
