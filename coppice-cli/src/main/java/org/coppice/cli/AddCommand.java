package org.coppice.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.coppice.AddOptions;
import org.coppice.Addition;
import org.coppice.Coppice;
import org.coppice.cli.report.Findings;
import org.coppice.data.Alignment;
import org.coppice.data.Tree;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "add",
    description = {
      "Add an alignment's other sequences to a tree, and write it in Newick.",
      "The tree's own splits, root, labels and lengths stay as they are."
    },
    footer = {
      "  coppice add all.fasta --tree yesterday.nwk -o today.nwk --summary today.json",
      "  coppice add all.vcf.gz --reference ref.fasta --tree yesterday.nwk"
    })
final class AddCommand implements Callable<Integer> {
  @ParentCommand Main main;

  @Parameters(
      paramLabel = "ALIGNMENT",
      arity = "0..1",
      description =
          "The tree's sequences and the new ones, in any format that convert reads; - for standard input.")
  @Nullable Path givenInput;

  @Option(
      names = "--tree",
      required = true,
      paramLabel = "FILE",
      description = "The tree to add to, in Newick or NEXUS.")
  Path tree = Path.of("-");

  @Mixin PartitionOption partitions;

  @Option(
      names = "--model",
      paramLabel = "NAME",
      description = "As for infer, with the same default. Its free numbers are fitted to the tree.")
  @Nullable String model;

  @Option(
      names = "--gamma",
      paramLabel = "SHAPE",
      converter = GammaShape.class,
      description = "The gamma shape of the site rates, or inf for equal rates. Default: fitted.")
  @Nullable Double gammaShape;

  @Mixin AnalysisOptions shared;

  @Override
  public Integer call() throws IOException {
    Analysis analysis =
        new Analysis(
            main.console, shared, partitions.inputOr(givenInput), partitions, Stream.of(tree));
    AddOptions options =
        AddOptions.builder().model(model).gammaShape(gammaShape).run(analysis.run).build();
    Tree old = analysis.invocation.readTree(tree);
    Alignment alignment = analysis.readAlignment();
    Addition result = Coppice.add(alignment, old, options);
    analysis.writeResult(
        out -> out.append(Coppice.toNewick(result.tree())).append('\n'), result.toString().lines());
    analysis.writeSummary("add", alignment, new AdditionSummary(result));
    if (analysis.wantsReport()) {
      analysis.writeReport(alignment, Findings.of(result));
    }
    return ExitCode.OK;
  }
}
