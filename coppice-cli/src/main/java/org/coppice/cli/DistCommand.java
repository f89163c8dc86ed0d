package org.coppice.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.coppice.Coppice;
import org.coppice.DistanceOptions;
import org.coppice.data.DistanceMatrix;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "dist",
    description = {
      "Write the distance between every two sequences.",
      "The matrix is the number of taxa, then one tab-separated row a taxon, name first."
          + " A pair that is too far to measure gets inf."
    },
    footer = {
      "  coppice dist alignment.fasta > distances.txt",
      "  coppice dist alignment.fasta.gz --model k2p --gamma 0.5 -o distances.txt"
    })
final class DistCommand implements Callable<Integer> {
  @ParentCommand Main main;

  @Parameters(
      paramLabel = "ALIGNMENT",
      description = "In any format that convert reads; - for standard input.")
  Path input;

  @Option(
      names = "--model",
      paramLabel = "NAME",
      description =
          "p, jc (default for DNA and other characters), k2p, tn93, logdet, cfn (default for"
              + " binary data) or protein (default for protein).")
  @Nullable String model;

  @Option(
      names = "--gamma",
      paramLabel = "SHAPE",
      converter = GammaShape.class,
      description = "Correct for gamma-distributed site rates. Default: equal rates.")
  @Nullable Double gammaShape;

  @Mixin ConstantSites constantSites;

  @Mixin CommonOptions common;

  @Override
  public Integer call() throws IOException {
    Invocation invocation = new Invocation(main.console, common, List.of(input));
    Destination output = invocation.destination(common.output);
    DistanceOptions options =
        DistanceOptions.builder()
            .model(model)
            .gammaShape(gammaShape)
            .run(invocation.runOptions().build())
            .build();
    DistanceMatrix matrix =
        Coppice.distances(constantSites.addTo(invocation.readAlignment(input)), options);
    output.write(out -> Coppice.writeMatrix(matrix, out));
    return ExitCode.OK;
  }
}
