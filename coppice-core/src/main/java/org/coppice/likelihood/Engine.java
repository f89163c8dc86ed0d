package org.coppice.likelihood;

import static org.coppice.kernel.LikelihoodKernels.LANES;

import org.coppice.job.Decoder;
import org.coppice.job.Encoder;
import org.coppice.job.Job;
import org.coppice.kernel.LikelihoodKernels;
import org.coppice.kernel.VectorSupport;

/**
 * A model and site rates in the form that the kernels take. Immutable, and shared by all threads.
 */
public final class Engine {
  /** Waking another thread pays from about this many floats a profile. */
  private static final int FLOATS_TO_SPLIT = 1 << 19;

  private static final int FLOATS_A_PART = 1 << 16;

  final LikelihoodKernels kernels;
  final BranchTables tables;
  final SiteLayout layout;
  private final Sites sites;

  /** The size of new arrays. A narrowed engine keeps the wide one's, so that all arrays fit all. */
  final int arraySize;

  private record Sites(double all, double filled) {}

  Engine(LikelihoodKernels kernels, BranchTables tables, SiteLayout layout, SitePatterns patterns) {
    this(kernels, tables, layout, new Sites(patterns.totalWeight(), patterns.filledSites()), 0);
  }

  private Engine(
      LikelihoodKernels kernels,
      BranchTables tables,
      SiteLayout layout,
      Sites sites,
      int leastArraySize) {
    this.kernels = kernels;
    this.tables = tables;
    this.layout = layout;
    this.sites = sites;
    this.arraySize = Math.max(leastArraySize, profileSize());
  }

  /** Writes all that a result under this engine depends on. */
  public void write(Encoder out) {
    out.writeShared(tables, BranchTables::write);
    // A machine that has no vector kernels cannot tell whether they would have been chosen.
    out.writeBoolean(kernels.isVector() || VectorSupport.obstacle().isPresent());
    layout.write(out);
    out.writeDouble(sites.all);
    out.writeDouble(sites.filled);
  }

  /** See {@link #write}. */
  public static Engine read(Decoder in) {
    BranchTables tables = in.readShared(BranchTables.class, BranchTables::new);
    LikelihoodKernels kernels =
        in.readBoolean()
            ? LikelihoodKernels.fastest(tables.form, tables.states)
            : LikelihoodKernels.scalar(tables.form, tables.states);
    return new Engine(
        kernels, tables, SiteLayout.read(in), new Sites(in.readDouble(), in.readDouble()), 0);
  }

  Engine with(BranchTables otherTables) {
    return new Engine(kernels, otherTables, layout, sites, 0);
  }

  Engine with(SiteLayout otherLayout) {
    return new Engine(kernels, tables, otherLayout, sites, 0);
  }

  Engine narrowedTo(SiteLayout narrow) {
    return new Engine(kernels, tables, narrow, sites, arraySize);
  }

  /** The floats in one profile. */
  public int profileSize() {
    return layout.rateSteps.length * tables.states * LANES;
  }

  /** Whether profiles are so long that each operation on one is spread over the threads. */
  public boolean splitsSites() {
    return profileSize() >= FLOATS_TO_SPLIT;
  }

  /** Scratch space and operations for one thread. */
  public ProfileMath newMath(ProfilePool pool, Job job) {
    int parts = Math.min(layout.span.to(), profileSize() / FLOATS_A_PART);
    return new ProfileMath(
        this, splitsSites() ? new SplitKernels(kernels, parts, job) : kernels, pool);
  }

  /** The number of sites, repeats included. */
  public double siteCount() {
    return sites.all;
  }

  /** The number of sites at which an average taxon has data. */
  public double filledSiteCount() {
    return sites.filled;
  }

  /** The length of an edge on which an average taxon's sites expect one change. */
  public double oneChange() {
    return 1 / Math.max(1, sites.filled);
  }

  /** Whether an edge is too short to carry a change, so that both its ends are as one point. */
  public boolean isEmpty(double length) {
    return length <= oneChange() / 10;
  }

  /** The length that stands for zero: a thousandth of a substitution over all the sites. */
  public double minLength() {
    return Steps.clamp(1e-3 / sites.all, Steps.MIN_LENGTH, 1e-6);
  }

  /** The nearest length that a branch may have. */
  public double bounded(double length) {
    return Steps.clamp(length, minLength(), Steps.MAX_LENGTH);
  }

  /** A difference in log-likelihood that rounding and the tables' steps cannot explain. */
  public double noise() {
    // The steps matter only on long edges; the rounding grows with every site.
    return 0.02 + Math.max(Math.min(2e-6 * sites.all, 0.3), 2e-7 * sites.all);
  }
}
