package org.coppice.cli;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.coppice.Coppice;
import org.coppice.RunOptions;
import org.coppice.Simulation;
import org.coppice.SimulationOptions;
import org.coppice.data.FileFormat;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "simulate",
    description = {
      "Evolve sequences along a random or a given tree, and write them as FASTA or MAPLE.",
      "Lengths are expected substitutions per site."
    },
    footer = {
      "  coppice simulate --taxa 500 --model gtr --gamma 0.6 --true-tree t.nwk",
      "  coppice simulate --shape balanced --edges 0.08,0.12 --model cfn",
      "  coppice simulate --tree species.nwk --model lg --sites 300 -o p.fasta"
    })
final class SimulateCommand implements Callable<Integer> {
  @ParentCommand Main main;

  @Option(
      names = "--shape",
      paramLabel = "NAME",
      description = "birth-death (default), coalescent, balanced or caterpillar.")
  @Nullable String shape;

  @Option(names = "--taxa", paramLabel = "N", description = "Default: 100.")
  @Nullable Integer taxa;

  @Option(
      names = "--extinction",
      paramLabel = "SHARE",
      description = "For birth-death: the death rate over the birth rate. Default: 0.")
  @Nullable Double extinction;

  @Option(names = "--tree", paramLabel = "FILE", description = "Use this tree, not a random one.")
  @Nullable Path tree;

  @Option(
      names = "--height",
      paramLabel = "LENGTH",
      description =
          "The mean distance from the root to a leaf. Default for birth-death and coalescent: 0.5.")
  @Nullable Double height;

  @Option(
      names = "--edges",
      split = ",",
      paramLabel = "LENGTH",
      description = "Every edge takes one of these. Default for balanced and caterpillar: 0.05.")
  List<Double> edges = new ArrayList<>();

  @Option(
      names = "--clock-noise",
      paramLabel = "SIGMA",
      description = "Multiply each length by a lognormal factor of mean 1.")
  double clockNoise;

  @Option(
      names = "--polytomies",
      paramLabel = "SHARE",
      description = "The chance that an inner edge is absent from the tree.")
  double polytomies;

  @Option(
      names = "--model",
      paramLabel = "NAME",
      description =
          "jc (default), hky, gtr, cfn, poisson, lg, wag, jtt or markov (general Markov); or a"
              + " model string, such as GTR{1,3,1,1,4}+I{0.2}+G4{0.5} or LG+C20+G4.")
  @Nullable String model;

  @Option(
      names = "--states",
      paramLabel = "N",
      description = "For poisson (default: 20) and markov (default: 4): from 2 to 36.")
  @Nullable Integer states;

  @Option(
      names = "--frequencies",
      split = ",",
      paramLabel = "SHARE",
      description = "For hky and gtr: of A, C, G and T. Default: equal.")
  List<Double> frequencies = new ArrayList<>();

  @Option(
      names = {"--exchange-rates", "--kappa"},
      split = ",",
      paramLabel = "RATE",
      description =
          "For hky: kappa (default: 2). For gtr: AC, AG, AT, CG, CT and GT"
              + " (default: 1,3,0.5,1.5,4,1).")
  List<Double> exchangeRates = new ArrayList<>();

  @Option(names = "--sites", paramLabel = "N", description = "Default: 1000.")
  @Nullable Integer sites;

  @Option(
      names = "--gamma",
      paramLabel = "SHAPE",
      converter = GammaShape.class,
      description = "Draw site rates from a gamma distribution. Default: equal rates.")
  @Nullable Double gammaShape;

  @Option(
      names = "--rates",
      split = ",",
      paramLabel = "RATE",
      description = "Draw site rates from these, scaled to mean 1.")
  List<Double> rates = new ArrayList<>();

  @Option(
      names = "--rate-weights",
      split = ",",
      paramLabel = "SHARE",
      description = "How common each of --rates is. Default: equally.")
  List<Double> rateWeights = new ArrayList<>();

  @Option(
      names = "--invariant",
      paramLabel = "SHARE",
      description = "The chance that a site never changes.")
  double invariant;

  @Option(
      names = "--fragments",
      paramLabel = "SHARE",
      description =
          "The chance that a sequence keeps only one stretch, of 0.3 to 0.7 of the sites.")
  double fragments;

  @Option(
      names = "--sort",
      description = "Write the sequences in the order of their names, and not of the tree.")
  boolean sorted;

  @Option(names = "--true-tree", paramLabel = "FILE", description = "Write the tree in Newick.")
  @Nullable Path trueTree;

  @Option(names = "--true-rates", paramLabel = "FILE", description = "Write each site's rate.")
  @Nullable Path trueRates;

  @Option(names = "--seed", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
  long seed = RunOptions.DEFAULT_SEED;

  @Option(
      names = "--to",
      paramLabel = "FORMAT",
      converter = Targets.class,
      description =
          "fasta (default), or for DNA maple: each genome's differences from the root, or with --sort from the consensus.")
  FileFormat target = FileFormat.FASTA;

  static final class Targets implements ITypeConverter<FileFormat> {
    @Override
    public FileFormat convert(String value) {
      return new Choices<>(new FileFormat[] {FileFormat.FASTA, FileFormat.MAPLE}).convert(value);
    }
  }

  @Mixin OutputOptions common;

  @Override
  public Integer call() throws IOException {
    Invocation invocation =
        new Invocation(main.console, common.asCommon(), tree == null ? List.of() : List.of(tree));
    Destination output = invocation.destination(common.output);
    Destination treeOutput = trueTree == null ? null : invocation.destination(trueTree);
    Destination ratesOutput = trueRates == null ? null : invocation.destination(trueRates);
    Simulation simulation =
        Coppice.simulate(options().tree(tree == null ? null : invocation.readTree(tree)).build());
    if (treeOutput != null) {
      treeOutput.write(out -> out.append(Coppice.toNewick(simulation.tree())).append('\n'));
    }
    if (ratesOutput != null) {
      ratesOutput.write(out -> writeRates(simulation.siteRates(), out));
    }
    output.write(out -> writeSequences(simulation, out));
    return ExitCode.OK;
  }

  private void writeSequences(Simulation simulation, Writer out) throws IOException {
    if (target == FileFormat.MAPLE && sorted) {
      Coppice.writeMaple(simulation.alignment(), out);
    } else if (target == FileFormat.MAPLE) {
      simulation.writeMaple(out);
    } else if (sorted) {
      Coppice.writeFasta(simulation.alignment(), out);
    } else {
      simulation.writeFasta(out);
    }
  }

  private SimulationOptions.Builder options() {
    return SimulationOptions.builder()
        .shape(shape)
        .taxa(taxa)
        .extinction(extinction)
        .height(height)
        .edgeLengths(edges)
        .clockNoise(clockNoise)
        .polytomyShare(polytomies)
        .model(model)
        .states(states)
        .frequencies(frequencies)
        .exchangeRates(exchangeRates)
        .sites(sites)
        .gammaShape(gammaShape)
        .rateClasses(rates, rateWeights)
        .invariantShare(invariant)
        .fragmentShare(fragments)
        .seed(seed);
  }

  private static void writeRates(double[] siteRates, Writer out) throws IOException {
    out.append("site\trate\n");
    for (int site = 0; site < siteRates.length; site++) {
      out.append((site + 1) + "\t" + (float) siteRates[site] + "\n");
    }
  }
}
