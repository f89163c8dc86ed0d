package org.coppice.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.coppice.Coppice;
import org.coppice.ForestMethod;
import org.coppice.ForestOptions;
import org.coppice.ForestResult;
import org.coppice.cli.report.Findings;
import org.coppice.data.Dataset;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "forest",
    description = {
      "Build only the parts of the tree that can be trusted.",
      "Writes one Newick tree a line, with every taxon in exactly one. What is promised, and on"
          + " what assumption, goes to standard error."
    },
    footer = {
      "  coppice forest alignment.fasta --error-rate 0.01 > forest.nwk",
      "  coppice forest alignment.fasta --tree fasttree.nwk --summary run.json",
      "  coppice forest genomes.fasta --method contract-prune --tolerance auto",
      "  coppice forest distances.txt --method glue --tolerance 0.005 --radius 1.5"
    })
final class ForestCommand implements Callable<Integer> {
  @ParentCommand Main main;

  @Parameters(
      paramLabel = "INPUT",
      arity = "0..*",
      description =
          "An alignment or a distance matrix; - for standard input. With --output-dir, many of them, or folders.")
  List<Path> inputs = new ArrayList<>();

  @Mixin OutputDirOption outputDir;

  @Mixin PartitionOption partitions;

  @Option(
      names = "--method",
      paramLabel = "NAME",
      description =
          "trusted (the default: the likeliest tree, cut back to an error rate). With a proof:"
              + " contract-prune (for any tree) or glue (for a binary tree with no short edge). For these, a"
              + " matrix needs --tolerance and --radius, or --tolerance auto, which an alignment can do without.")
  @Nullable ForestMethod method;

  @Option(
      names = "--error-rate",
      paramLabel = "RATE",
      description = "For trusted: the largest share of false edges to accept. Default: 0.01.")
  @Nullable Double errorRate;

  @Option(
      names = "--tree",
      paramLabel = "FILE",
      description = "For trusted: cut back this Newick tree, which has the same taxa.")
  @Nullable Path tree;

  @Mixin SearchOptions search;

  @Option(
      names = "--tolerance",
      paramLabel = "T",
      converter = Tolerance.Converter.class,
      description =
          "Every distance within the radius errs by less than this. With auto, it and the radius are estimated from the data: the choice for real sequences, but no proof.")
  @Nullable Tolerance tolerance;

  @Option(
      names = "--radius",
      paramLabel = "M",
      description = "The tolerance holds for distances up to this. Longer ones may be wrong.")
  @Nullable Double radius;

  @Option(
      names = "--clustering-radius",
      paramLabel = "R",
      description =
          "For contract-prune: taxa closer than this join one tree. Default: the largest allowed,"
              + " just below (M - 3T) / 2.")
  @Nullable Double clusteringRadius;

  @Option(
      names = "--confidence",
      paramLabel = "P",
      description =
          "For an alignment: the least probability that the promise holds. Default: 0.95.")
  @Nullable Double confidence;

  @Option(
      names = "--model",
      paramLabel = "NAME",
      description =
          "For trusted, as for infer. Otherwise as for dist: only jc, cfn and logdet have a confidence; the others need --tolerance and"
              + " --radius, or --tolerance auto.")
  @Nullable String model;

  @Option(
      names = "--gamma",
      paramLabel = "SHAPE",
      converter = GammaShape.class,
      description =
          "The site rates are gamma-distributed with this shape. Default: fitted for"
              + " trusted, equal rates otherwise.")
  @Nullable Double gammaShape;

  @Option(
      names = "--dyadic-closure",
      description =
          "For glue: join the local trees by their quartets. The forest is the same, and slower.")
  boolean dyadicClosure;

  @Option(
      names = "--rate-bins",
      description =
          "For contract-prune: measure on one bin of sites of like rate, found with no tree.")
  boolean rateBins;

  @Option(
      names = "--longest-edge",
      paramLabel = "G",
      description = "With --rate-bins: as for rates.")
  @Nullable Double longestEdge;

  @Option(
      names = "--shortest-edge",
      paramLabel = "F",
      description =
          "With --rate-bins and --longest-edge: no edge is shorter. This chooses the paper's own"
              + " bins, tolerance and radius, which need far more data.")
  @Nullable Double shortestEdge;

  @Mixin AnalysisOptions shared;

  @Override
  public Integer call() throws IOException {
    if (outputDir.folder != null) {
      ManyFiles many =
          new ManyFiles(main.console, shared, inputs, outputDir, partitions, otherInputs());
      ForestOptions options = options(many.invocation).run(many.run).build();
      return many.conclude(
          Coppice.forestAll(many.inputs, many.folder, many.invocation.readOptions(), options));
    }
    Analysis analysis =
        new Analysis(
            main.console,
            shared,
            partitions.inputOr(OutputDirOption.only(inputs)),
            partitions,
            otherInputs());
    ForestOptions options = options(analysis.invocation).run(analysis.run).build();
    Dataset data = analysis.readDataset();
    ForestResult result = Coppice.forest(data, options);
    ForestSummary fields = new ForestSummary(result);
    analysis.writeResult(out -> Coppice.writeForest(result.forest(), out), fields.lines());
    analysis.writeSummary("forest", data, fields);
    if (analysis.wantsReport()) {
      analysis.writeReport(data, Findings.of(result));
    }
    return ExitCode.OK;
  }

  /** The files that the options name, which no result may overwrite. */
  private Stream<@Nullable Path> otherInputs() {
    return Stream.of(tree, search.constraint);
  }

  private ForestOptions.Builder options(Invocation invocation) {
    boolean isAuto = tolerance != null && tolerance.number().isEmpty();
    return ForestOptions.builder()
        .method(method)
        .errorRate(errorRate)
        .tree(tree == null ? null : invocation.readTree(tree))
        .constraint(search.readConstraint(invocation))
        .thorough(search.thorough)
        .tolerance(tolerance == null || isAuto ? null : tolerance.number().getAsDouble())
        .estimateTolerance(isAuto)
        .dyadicClosure(dyadicClosure)
        .radius(radius)
        .clusteringRadius(clusteringRadius)
        .confidence(confidence)
        .model(model)
        .gammaShape(gammaShape)
        .rateBins(rateBins)
        .shortestEdge(shortestEdge)
        .longestEdge(longestEdge);
  }
}
