package org.coppice.bench.race;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.coppice.Coppice;
import org.coppice.ReadOptions;
import org.coppice.bench.Help;
import org.coppice.data.Tree;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Times three bootstraps of one alignment, and compares their supports on Coppice's tree. */
@Command(
    name = "bootstrap",
    description =
        "Race IQ-TREE's ultrafast bootstrap and RAxML-NG's standard one, and compare the supports.")
public final class BootstrapCommand implements Callable<Integer> {
  /** The fewest that IQ-TREE takes. */
  private static final int ULTRAFAST_REPLICATES = 1000;

  @Mixin Help help;

  @Parameters(paramLabel = "ALIGNMENT")
  Path input;

  @Option(names = "--model", description = "For all programs. Default: ${DEFAULT-VALUE}.")
  String model = "GTR+F+G4";

  @Option(
      names = "--replicates",
      description = "For Coppice and RAxML-NG. Default: ${DEFAULT-VALUE}.")
  int replicates = 100;

  @Option(names = "--threads", description = "Default: ${DEFAULT-VALUE}.")
  int threads = 2;

  @Option(names = "--seed", description = "Default: ${DEFAULT-VALUE}.")
  long seed = 1;

  @Option(
      names = "--iqtree-seconds",
      description = "IQ-TREE's time limit; 0 leaves it out. Default: ${DEFAULT-VALUE}.")
  int iqTreeSeconds = 3600;

  @Option(
      names = "--raxml-seconds",
      description = "The same for RAxML-NG. Default: ${DEFAULT-VALUE}.")
  int raxmlSeconds = 3600;

  @Option(
      names = "--peer-trees",
      paramLabel = "FILE",
      description = "Also compare with the replicates of an earlier run.")
  @Nullable Path peerTrees;

  @Override
  public Integer call() throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory("coppice-bootstrap");
    Course course = Course.of(input, folder);
    String fasta = course.file().toString();
    Path best = folder.resolve("coppice.nwk");
    Path trees = folder.resolve("coppice.trees");
    List<String> ours =
        words(
            System.getProperty("coppice.launcher"),
            "infer",
            fasta,
            "--model",
            model,
            "--bootstrap",
            replicates,
            "--threads",
            threads,
            "--seed",
            seed,
            "-o",
            best,
            "--bootstrap-trees",
            trees);
    Timing timing = Timing.of(ours, threads, folder.resolve("coppice.log"));
    if (timing.exitStatus() != 0) {
      throw new IOException("Coppice failed. See " + folder.resolve("coppice.log") + ".");
    }
    SupportCorrelation correlation =
        new SupportCorrelation(Coppice.readTree(best), read(trees), course.alignment().siteCount());
    System.out.println(
        "data\tprogram\tseconds\treplicates\tbootstrap_r\tcollapsed_r\ttransfer_r\tmean_support");
    row("coppice", seconds(timing), trees, correlation);
    race(
        words(
            "iqtree2",
            "-s",
            fasta,
            "-m",
            model,
            "-B",
            ULTRAFAST_REPLICATES,
            "--boot-trees",
            "-keep-ident",
            "-T",
            threads,
            "--seed",
            seed,
            "--prefix",
            folder.resolve("iq")),
        iqTreeSeconds,
        folder.resolve("iq.ufboot"),
        correlation);
    race(
        words(
            "raxml-ng",
            "--bootstrap",
            "--msa",
            fasta,
            "--model",
            model,
            "--bs-trees",
            replicates,
            "--threads",
            threads,
            "--workers",
            threads,
            "--seed",
            seed,
            "--prefix",
            folder.resolve("ng")),
        raxmlSeconds,
        folder.resolve("ng.raxml.bootstraps"),
        correlation);
    if (peerTrees != null) {
      row("earlier run", "NA", peerTrees, correlation);
    }
    System.err.println("The files are in " + folder + ".");
    return 0;
  }

  private static List<String> words(Object... words) {
    return Stream.of(words).map(String::valueOf).toList();
  }

  private static List<Tree> read(Path trees) {
    return Coppice.readTrees(trees, ReadOptions.builder().build());
  }

  private static String seconds(Timing timing) {
    return String.format(Locale.ROOT, "%.1f", timing.seconds());
  }

  private void race(List<String> command, int limit, Path trees, SupportCorrelation correlation)
      throws IOException, InterruptedException {
    String program = command.get(0);
    if (limit == 0) {
      return;
    }
    if (!Timing.isInstalled(program)) {
      System.err.println(program + " is not on PATH.");
      return;
    }
    Timing timing = Timing.of(command, threads, trees.resolveSibling(program + ".out"), limit);
    if (timing.exitStatus() == 0) {
      row(program, seconds(timing), trees, correlation);
    } else {
      String outcome = timing.seconds() >= limit ? "over " + limit : "failed";
      System.out.println(
          String.join("\t", Course.nameOf(input), program, outcome, "NA\tNA\tNA\tNA\tNA"));
    }
  }

  private void row(String program, String seconds, Path trees, SupportCorrelation correlation) {
    List<Tree> found = read(trees);
    SupportCorrelation.Figures figures = correlation.with(found);
    System.out.printf(
        Locale.ROOT,
        "%s\t%s\t%s\t%d\t%.3f\t%.3f\t%.3f\t%.3f%n",
        Course.nameOf(input),
        program,
        seconds,
        found.size(),
        figures.bootstrap(),
        figures.collapsed(),
        figures.transfer(),
        figures.meanSupport());
  }
}
