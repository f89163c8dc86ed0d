package org.coppice;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import org.coppice.alignment.AlignmentWarnings;
import org.coppice.alignment.Differences;
import org.coppice.comparison.SplitComparison;
import org.coppice.data.Alignment;
import org.coppice.data.Dataset;
import org.coppice.data.DistanceMatrix;
import org.coppice.data.FileFormat;
import org.coppice.data.Forest;
import org.coppice.data.Tree;
import org.coppice.distance.Distances;
import org.coppice.io.Conversion;
import org.coppice.io.Inputs;
import org.coppice.io.alignment.FastaWriter;
import org.coppice.io.genome.MapleWriter;
import org.coppice.io.matrix.MatrixWriter;
import org.coppice.io.newick.NewickWriter;
import org.coppice.io.table.MetadataReader;
import org.coppice.io.text.Hints;
import org.coppice.io.text.Source;
import org.coppice.job.Job;
import org.coppice.pipeline.AdditionRequest;
import org.coppice.pipeline.Request;
import org.coppice.pipeline.RunSettings;
import org.coppice.pipeline.Runner;
import org.coppice.pipeline.TaxonOrder;
import org.coppice.pipeline.batch.Batch;

/**
 * Reads data, builds trees and distances, and writes them.
 *
 * <pre>{@code
 * Alignment alignment = Coppice.readAlignment(Path.of("alignment.fasta"));
 * Inference result = Coppice.infer(alignment, InferOptions.builder().midpoint(true).build());
 * String newick = Coppice.toNewick(result.tree());
 * }</pre>
 *
 * <p>Data or options that cannot be used, unreadable files among them, raise an {@link
 * org.coppice.data.InputException}. Calls share no state, so any number may run at once.
 */
public final class Coppice {
  private Coppice() {}

  /** Reads an alignment. Its format, compression and alphabet are detected from its content. */
  public static Alignment readAlignment(Path file) {
    return Inputs.of(file, Hints.NONE).alignment();
  }

  /** Reads an alignment as the options say. */
  public static Alignment readAlignment(Path file, ReadOptions options) {
    return Inputs.of(file, options.hints).alignment();
  }

  /** Reads an alignment from a stream, which messages call {@code name}. It is left open. */
  public static Alignment readAlignment(InputStream stream, String name, ReadOptions options) {
    return Inputs.of(stream, name, options.hints).alignment();
  }

  /** Reads an alignment or a distance matrix, whichever the file holds. */
  public static Dataset readDataset(Path file, ReadOptions options) {
    return Inputs.of(file, options.hints).dataset();
  }

  /** As {@link #readDataset(Path, ReadOptions)}, from a stream, which is left open. */
  public static Dataset readDataset(InputStream stream, String name, ReadOptions options) {
    return Inputs.of(stream, name, options.hints).dataset();
  }

  /** Reads the one tree in a Newick or NEXUS file. */
  public static Tree readTree(Path file) {
    return Inputs.of(file, Hints.NONE).tree();
  }

  /** Reads all the trees in a file, of which there is at least one. */
  public static List<Tree> readTrees(Path file, ReadOptions options) {
    return Inputs.of(file, options.hints).trees();
  }

  /** As {@link #readTrees(Path, ReadOptions)}, from a stream, which is left open. */
  public static List<Tree> readTrees(InputStream stream, String name, ReadOptions options) {
    return Inputs.of(stream, name, options.hints).trees();
  }

  /**
   * Reads a CSV or TSV table about some taxa, and finds the row of each. Of the options only the
   * listener is used, which hears of the rows and taxa that do not match.
   */
  public static Metadata readMetadata(Path file, List<String> taxa, ReadOptions options) {
    return new Metadata(
        Source.open(file, options.hints, (source, size) -> MetadataReader.read(source, taxa)));
  }

  /** As {@link #readMetadata(Path, List, ReadOptions)}, from a stream, which is left open. */
  public static Metadata readMetadata(
      InputStream stream, String name, List<String> taxa, ReadOptions options) {
    try (Source source = new Source(stream, name, options.hints)) {
      return new Metadata(MetadataReader.read(source, taxa));
    }
  }

  /**
   * Writes what a file holds as FASTA, PHYLIP, NEXUS, MAPLE, MATRIX or NEWICK. The options'
   * listener hears of anything that the new format cannot hold.
   */
  public static void convert(Path file, ReadOptions options, FileFormat target, Appendable out)
      throws IOException {
    Conversion.convert(Inputs.of(file, options.hints), target, out);
  }

  /** As {@link #convert(Path, ReadOptions, FileFormat, Appendable)}, from a stream. */
  public static void convert(
      InputStream stream, String name, ReadOptions options, FileFormat target, Appendable out)
      throws IOException {
    Conversion.convert(Inputs.of(stream, name, options.hints), target, out);
  }

  /** Builds a tree. It depends neither on the thread count nor on the order of the taxa. */
  public static Inference infer(Dataset data, InferOptions options) {
    return new Inference(Runner.run(options.request, data, options.run.settings));
  }

  /**
   * Adds to a tree those of an alignment's taxa that it lacks, by maximum likelihood. The alignment
   * must have all the tree's taxa. The tree's own splits stay as they are.
   */
  public static Addition add(Alignment alignment, Tree tree, AddOptions options) {
    return new Addition(
        Runner.run(new AdditionRequest(tree, options.model), alignment, options.run.settings));
  }

  /** Builds a forest. It depends neither on the thread count nor on the order of the taxa. */
  public static ForestResult forest(Dataset data, ForestOptions options) {
    RunSettings run = options.run.settings;
    return options.method == ForestMethod.TRUSTED
        ? new ForestResult(Runner.run(options.trusted, data, run), options.trusted.errorRate())
        : new ForestResult(options.method, Runner.run(options.proven, data, run));
  }

  /**
   * Builds a tree for each input, side by side, and writes it into a folder as NAME.nwk, with a row
   * in summary.tsv. Each has the bytes that {@link #infer} gives. Trees that an earlier call built
   * there from the same data and options are kept.
   *
   * <p>An input that fails does not stop the rest, and is not thrown: look at the results. The
   * run's listener hears one progress, and each input's warnings and failure under its name.
   *
   * @param inputs files, and folders whose alignments and matrices are taken
   * @param reading for every input; its listener is not used
   * @return one result for each file, in order
   */
  public static List<FileResult> inferAll(
      List<Path> inputs, Path folder, ReadOptions reading, InferOptions options) {
    return results(new Batch(inputs, folder, reading.hints, options.request, options.run.settings));
  }

  /** As {@link #inferAll}, with a {@link #forest} for each input. */
  public static List<FileResult> forestAll(
      List<Path> inputs, Path folder, ReadOptions reading, ForestOptions options) {
    Request<?> request = options.method == ForestMethod.TRUSTED ? options.trusted : options.proven;
    return results(new Batch(inputs, folder, reading.hints, request, options.run.settings));
  }

  private static List<FileResult> results(Batch batch) {
    return batch.run().stream().map(FileResult::new).toList();
  }

  /** Estimates each site's rate, with no tree. It does not depend on the order of the taxa. */
  public static RateResult rates(Alignment alignment, RateOptions options) {
    try (Job job = options.run.settings.start()) {
      return new RateResult(Differences.wholeIfSmall(TaxonOrder.byName(alignment)), options, job);
    }
  }

  /** Measures the distance between every two taxa, which keep their order. */
  public static DistanceMatrix distances(Alignment alignment, DistanceOptions options) {
    try (Job job = options.run.settings.start()) {
      new AlignmentWarnings(alignment, job).ofRowsAndSites();
      return Distances.of(alignment, options.settings, job);
    }
  }

  /** Draws a tree and site rates, and sequences that evolve with them. */
  public static Simulation simulate(SimulationOptions options) {
    return new Simulation(options);
  }

  /** Compares a tree with a reference on the same taxa, in near-linear time. */
  public static TreeComparison compare(Tree reference, Tree estimate) {
    return new TreeComparison(SplitComparison.of(reference, estimate));
  }

  /** Compares a forest with a reference on the same taxa, in near-linear time. */
  public static TreeComparison compare(Tree reference, Forest estimate) {
    return new TreeComparison(SplitComparison.of(reference, estimate.trees()));
  }

  /** A tree in Newick, up to and including its semicolon. */
  public static String toNewick(Tree tree) {
    return NewickWriter.toString(tree);
  }

  /** Writes a forest in Newick, one tree a line. */
  public static void writeForest(Forest forest, Appendable out) throws IOException {
    for (Tree tree : forest.trees()) {
      out.append(toNewick(tree)).append('\n');
    }
  }

  /** Writes an alignment as FASTA. */
  public static void writeFasta(Alignment alignment, Appendable out) throws IOException {
    FastaWriter.write(alignment, out);
  }

  /** Writes DNA as MAPLE: against the reference that it was read with, or else its consensus. */
  public static void writeMaple(Alignment alignment, Appendable out) throws IOException {
    MapleWriter.write(alignment, out);
  }

  /** Writes the number of taxa, then one tab-separated row a taxon, name first. */
  public static void writeMatrix(DistanceMatrix matrix, Appendable out) throws IOException {
    MatrixWriter.write(matrix, out);
  }
}
