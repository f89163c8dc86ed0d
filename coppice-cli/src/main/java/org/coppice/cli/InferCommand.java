package org.coppice.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.coppice.Coppice;
import org.coppice.InferOptions;
import org.coppice.Inference;
import org.coppice.InferenceMethod;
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
    name = "infer",
    description = {
      "Build a tree, and write it in Newick.",
      "Edges that no site supports become polytomies, as do identical sequences."
    },
    footer = {
      "  coppice infer alignment.fasta > tree.nwk",
      "  coppice infer alignment.fasta.gz --midpoint -o tree.nwk --summary run.json",
      "  coppice infer families --output-dir trees",
      "  coppice infer joined.phy -p genes.part > species.nwk",
      "  coppice infer alignment.fasta --bootstrap 100 --ancestors nodes.fasta > tree.nwk",
      "  coppice infer alignment.fasta --method nj --model k2p --outgroup Mus,Rattus"
    })
final class InferCommand implements Callable<Integer> {
  @ParentCommand Main main;

  @Parameters(
      paramLabel = "INPUT",
      arity = "0..*",
      description =
          "An alignment or a distance matrix, in any format that convert reads; - for standard input. With --output-dir, many of them, or folders.")
  List<Path> inputs = new ArrayList<>();

  @Mixin OutputDirOption outputDir;

  @Mixin PartitionOption partitions;

  @Option(
      names = "--method",
      paramLabel = "NAME",
      description =
          "ml (maximum likelihood, the default), cherry (cherry picking through ancestors),"
              + " or from distances: rate-bins (corrected for site rates), bme (balanced minimum"
              + " evolution, the default for a matrix), nj, bionj or upgma."
              + " Spectral: snj (neighbour joining) or stdr (top-down recovery).")
  @Nullable InferenceMethod method;

  @Option(
      names = "--model",
      paramLabel = "NAME",
      description =
          "For ml: a string such as GTR+F+I+G4, LG+C20+R4 or MK+ASC; a PAML file; or auto, which"
              + " chooses by BIC. Default: GTR+F+G4 for DNA, the best of LG, WAG and JTT +G4 for protein,"
              + " and MK+G4 for other characters. For cherry, a name alone. For the other methods,"
              + " see dist --help.")
  @Nullable String model;

  @Option(
      names = "--gamma",
      paramLabel = "SHAPE",
      converter = GammaShape.class,
      description =
          "The shape of the gamma distribution of site rates, or inf for equal rates."
              + " Default: fitted for ml, inf otherwise.")
  @Nullable Double gammaShape;

  @Option(
      names = "--start-tree",
      paramLabel = "FILE",
      description = "For ml: refine this Newick tree, which has the same taxa.")
  @Nullable Path startTree;

  @Option(
      names = "--fixed-tree",
      paramLabel = "FILE",
      description =
          "For ml: fit this tree's lengths and the model, and label its edges, but change no edge.")
  @Nullable Path fixedTree;

  @Mixin SearchOptions search;

  @Mixin TopDownOptions topDown;

  @Option(names = "--binary", description = "Keep the tree fully resolved.")
  boolean binary;

  @Option(
      names = "--no-support",
      description = "Do not label the edges, as ml does with their probability of being true.")
  boolean noSupport;

  @Option(
      names = "--outgroup",
      paramLabel = "TAXA",
      description = "Root on these taxa. Separate them by commas, or repeat the option.")
  List<String> outgroup = new ArrayList<>();

  @Option(names = "--midpoint", description = "Root halfway along the longest path.")
  boolean midpoint;

  @Mixin BootstrapOptions bootstrap;

  @Mixin AncestorOptions ancestors;

  @Mixin EdgeOptions edges;

  @Mixin AnalysisOptions shared;

  @Override
  public Integer call() throws IOException {
    if (outputDir.folder != null) {
      ManyFiles many =
          new ManyFiles(main.console, shared, inputs, outputDir, partitions, otherInputs());
      InferOptions options = options(many.invocation).run(many.run).build();
      return many.conclude(
          Coppice.inferAll(many.inputs, many.folder, many.invocation.readOptions(), options));
    }
    Analysis analysis =
        new Analysis(
            main.console,
            shared,
            partitions.inputOr(OutputDirOption.only(inputs)),
            partitions,
            otherInputs());
    bootstrap.open(analysis, noSupport);
    ancestors.open(analysis);
    Dataset data = analysis.readDataset();
    Inference result = Coppice.infer(data, options(analysis.invocation).run(analysis.run).build());
    analysis.writeResult(
        out -> out.append(Coppice.toNewick(result.tree())).append('\n'), result.toString().lines());
    bootstrap.write(result);
    ancestors.write(result, analysis.invocation.reporter);
    analysis.writeSummary("infer", data, new InferenceSummary(result));
    if (analysis.wantsReport()) {
      analysis.writeReport(data, Findings.of(result));
    }
    return ExitCode.OK;
  }

  /** The files that the options name, which no result may overwrite. */
  private Stream<@Nullable Path> otherInputs() {
    return Stream.of(startTree, fixedTree, search.constraint);
  }

  private InferOptions.Builder options(Invocation invocation) {
    return InferOptions.builder()
        .method(method)
        .model(model)
        .gammaShape(gammaShape)
        .startTree(startTree == null ? null : invocation.readTree(startTree))
        .fixedTree(fixedTree == null ? null : invocation.readTree(fixedTree))
        .constraint(search.readConstraint(invocation))
        .thorough(search.thorough)
        .subroutine(topDown.subroutine)
        .threshold(topDown.threshold)
        .cut(topDown.cut)
        .binary(binary)
        .support(!noSupport)
        .bootstrap(bootstrap.replicates)
        .supportMeasure(bootstrap.measure)
        .ancestors(ancestors.areWanted())
        .outgroup(outgroup)
        .midpoint(midpoint)
        .shortestEdge(edges.shortestEdge)
        .longestEdge(edges.longestEdge)
        .grid(edges.grid)
        .leafNoise(edges.leafNoise)
        .oneBin(edges.oneBin);
  }
}
