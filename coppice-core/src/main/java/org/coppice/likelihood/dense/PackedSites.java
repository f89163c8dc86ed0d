package org.coppice.likelihood.dense;

import java.util.List;
import org.coppice.job.Job;
import org.coppice.likelihood.SitePatterns;
import org.coppice.model.Component;

/** A partition's sequences in the lanes of one layout. Immutable. */
public final class PackedSites {
  final SitePatterns patterns;
  final SiteLayout layout;
  final KernelChoice kernels;

  /** By taxon. */
  final List<short[]> rows;

  /** Packs the sequences, in time linear in their lanes. */
  public PackedSites(SitePatterns patterns, SiteLayout layout, KernelChoice kernels, Job job) {
    this(patterns, layout, kernels, PackedRows.of(patterns, layout, kernels.states(), job));
  }

  private PackedSites(
      SitePatterns patterns, SiteLayout layout, KernelChoice kernels, List<short[]> rows) {
    this.patterns = patterns;
    this.layout = layout;
    this.kernels = kernels;
    this.rows = rows;
  }

  /** The layout. */
  public SiteLayout layout() {
    return layout;
  }

  /** These sites with one lane for each pattern. They are packed again only if some have more. */
  public PackedSites withoutRepeats(Job job) {
    return layout.hasOneLaneFor(patterns.count())
        ? this
        : new PackedSites(patterns, SiteLayout.plain(patterns), kernels, job);
  }

  /** These sites with other weights, and each as a mixture of these components. */
  public PackedSites mixing(double[] weights, List<Component> components, Job job) {
    PackedSites once = withoutRepeats(job);
    return new PackedSites(patterns, once.layout.mixing(weights, components), kernels, once.rows);
  }

  /** The lanes under the tables of the layout's matrices, with all rates so many times higher. */
  public Segment segment(TransitionTables tables, double rate) {
    return Segment.of(
            kernels.isLarge(), tables, layout.weights, layout.rateSteps(rate), layout.shares)
        .holding(layout.patterns);
  }
}
