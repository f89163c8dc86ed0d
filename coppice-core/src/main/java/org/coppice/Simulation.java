package org.coppice;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.coppice.data.Alignment;
import org.coppice.data.InputException;
import org.coppice.data.Tree;
import org.coppice.data.internal.SparseRow;
import org.coppice.io.alignment.FastaWriter;
import org.coppice.io.genome.MapleWriter;
import org.coppice.io.text.TaxonNames;
import org.coppice.model.ModelStrings;
import org.coppice.pipeline.ModelFiles;
import org.coppice.simulation.Evolution;
import org.coppice.simulation.Fragments;
import org.coppice.simulation.SimulatedMixture;

/**
 * The result of {@link Coppice#simulate}. The sequences are made when they are asked for, and are
 * the same each time. Immutable.
 */
public final class Simulation {
  private final Tree tree;
  private final double[] siteRates;
  private final Supplier<Alignment> whole;
  private final Consumer<Consumer<Alignment>> inBlocks;

  /** Empty where the sites were sifted, so that only the whole alignment is at hand. */
  private final Optional<Evolution> process;

  /** Each part has its own stream, so that another model or length leaves the tree as it is. */
  Simulation(SimulationOptions options) {
    SplittableRandom random = new SplittableRandom(options.seed);
    SplittableRandom forModel = random.split();
    SplittableRandom forRates = random.split();
    Optional<SimulatedMixture> mixture =
        options
            .model
            .modelString()
            .map(
                text ->
                    new SimulatedMixture(
                        ModelStrings.literally(text, ModelFiles::text),
                        options.model,
                        options.rates));
    SimulatedMixture.Sites sites =
        mixture
            .map(model -> model.draw(forRates))
            .orElseGet(
                () ->
                    new SimulatedMixture.Sites(
                        options.rates.draw(forRates), options.model.draw(forModel)));
    tree = options.tree.draw(random.split());
    if (mixture.filter(SimulatedMixture::keepsOnlyVariable).isPresent()) {
      if (options.fragmentShare != 0) {
        throw new InputException(
            "Choose +ASC or --fragments, not both, since gaps could leave a site constant.");
      }
      SimulatedMixture.VariableSites variable = mixture.get().drawVariable(tree, random);
      siteRates = variable.rates();
      whole = variable::alignment;
      inBlocks = receiver -> receiver.accept(variable.alignment());
      process = Optional.empty();
    } else {
      siteRates = sites.rates();
      long forChanges = random.nextLong();
      Fragments fragments = new Fragments(options.fragmentShare, random.nextLong());
      Evolution evolution =
          new Evolution(tree, sites.substitutions(), siteRates, forChanges, fragments);
      whole = evolution::alignment;
      inBlocks = evolution::forEachBlock;
      process = Optional.of(evolution);
    }
  }

  /** The true tree, in expected substitutions per site. */
  public Tree tree() {
    return tree;
  }

  /** Each site's true rate, from a distribution of mean 1. */
  public double[] siteRates() {
    return siteRates.clone();
  }

  /** All the sequences, in the order of their names. */
  public Alignment alignment() {
    return whole.get();
  }

  /** Writes the sequences as they are made, holding only a few. Their order follows the tree. */
  public void writeFasta(Appendable out) throws IOException {
    try {
      inBlocks.accept(block -> write(block, out));
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  /**
   * Writes DNA as MAPLE, with the root as the reference. The sequences are those of {@link
   * #writeFasta}, and the time and memory follow their differences.
   */
  public void writeMaple(Appendable out) throws IOException {
    if (process.isEmpty()) {
      MapleWriter.write(alignment(), out);
      return;
    }
    Evolution evolution = process.get();
    MapleWriter.requireFit(evolution.alphabet(), siteRates.length);
    TaxonNames.requireNoneOf("\r\n", tree.taxa(), "MAPLE");
    MapleWriter.writeReference(evolution.root(), out);
    try {
      evolution.forEachDifference((taxon, row) -> write(taxon, row, out));
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  private static void write(String taxon, SparseRow row, Appendable out) {
    try {
      MapleWriter.writeRow(taxon, row, out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void write(Alignment block, Appendable out) {
    try {
      FastaWriter.write(block, out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
