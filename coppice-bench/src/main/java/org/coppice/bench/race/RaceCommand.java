package org.coppice.bench.race;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.coppice.Coppice;
import org.coppice.bench.Help;
import org.coppice.comparison.SplitComparison;
import org.coppice.data.Alphabet;
import org.coppice.data.InputException;
import org.coppice.data.Tree;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Runs each entrant on each alignment, one after another, and prints a row for each run. */
@Command(
    name = "race",
    description = {
      "Race Coppice and the peers on PATH, as whole processes, one after another.",
      "Recall is measured against NAME.true.nwk, where that lies beside NAME.fasta."
    },
    footer = "%nExample:%n  ./benchmark race examples/16S.fasta -e coppice,fasttree --likelihood")
public final class RaceCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Parameters(arity = "1..*", paramLabel = "NAME.fasta[.gz]", description = "The alignments.")
  List<Path> alignments = new ArrayList<>();

  @Option(
      names = {"-e", "--entrants"},
      split = ",",
      paramLabel = "NAME",
      description =
          "Any of coppice, coppice-cherry, coppice-nj, coppice-bme, coppice-stdr, veryfasttree, fasttree,"
              + " iqtree-fast and rapidnj, which are the default; and coppice-thorough, iqtree-ufboot, raxml-ng and cmaple.")
  List<String> chosen = new ArrayList<>();

  @Option(names = "--threads", paramLabel = "N", description = "Default: all processors.")
  int threads = Runtime.getRuntime().availableProcessors();

  @Option(names = "--likelihood", description = "Have IQ-TREE judge each tree. This is slow.")
  boolean likelihood;

  @Option(
      names = "--keep",
      paramLabel = "FOLDER",
      description = "Where the trees and logs go. Default: a new temporary folder.")
  @Nullable Path keep;

  @Mixin Help help = new Help();

  private boolean anyFailed;

  @Override
  public Integer call() throws IOException, InterruptedException {
    List<Entrant> entrants = entrants();
    checkRequest();
    Path folder = keep == null ? Files.createTempDirectory("race") : Files.createDirectories(keep);
    spec.commandLine().getErr().println("Trees and logs are kept in " + folder);
    PrintWriter table = spec.commandLine().getOut();
    table.println("data\tentrant\tseconds\tpeak_mb\trecall\tlog_likelihood\tnote");
    for (Path alignment : alignments) {
      Course course = Course.of(alignment, folder);
      for (Entrant entrant : entrants) {
        table.println(
            String.join("\t", text(course.name()), entrant.name(), run(entrant, course, folder)));
      }
    }
    return anyFailed ? ExitCode.SOFTWARE : ExitCode.OK;
  }

  private List<Entrant> entrants() {
    List<Entrant> all = Entrant.all(System.getProperty("coppice.launcher", "coppice"));
    List<String> names = all.stream().map(Entrant::name).toList();
    for (String name : chosen) {
      if (!names.contains(name)) {
        throw new InputException("'" + name + "' is none of " + String.join(", ", names) + ".");
      }
    }
    return chosen.isEmpty()
        ? all.stream().filter(entrant -> !entrant.runsOnlyIfNamed()).toList()
        : chosen.stream().map(names::indexOf).map(all::get).toList();
  }

  /** A race can take hours, so whatever would stop it halfway is refused first. */
  private void checkRequest() {
    if (likelihood && !Timing.isInstalled(LikelihoodJudge.PROGRAM)) {
      throw new InputException("--likelihood needs " + LikelihoodJudge.PROGRAM + " on PATH.");
    }
    if (alignments.stream().map(Course::nameOf).distinct().count() < alignments.size()) {
      throw new InputException("Two alignments have one name, so their trees would collide.");
    }
    for (Path alignment : alignments) {
      if (!Files.isRegularFile(alignment)) {
        throw new InputException(alignment + " is not a file.");
      }
    }
  }

  /** The row's cells from the seconds on. */
  private String run(Entrant entrant, Course course, Path folder)
      throws IOException, InterruptedException {
    Alphabet.Kind kind = course.alignment().alphabet().kind();
    if (!Timing.isInstalled(entrant.program())) {
      return "NA\tNA\tNA\tNA\tNot on PATH.";
    }
    if (!entrant.takes(kind)) {
      return "NA\tNA\tNA\tNA\tNot set up for this alphabet.";
    }
    if (!entrant.reads(course.file())) {
      return "NA\tNA\tNA\tNA\tReads no MAPLE file.";
    }
    String stem = course.name() + "." + entrant.name();
    Path treeFile = folder.resolve(stem + ".nwk");
    Path log = folder.resolve(stem + ".out");
    // An earlier race's tree must never be scored as this run's.
    Files.deleteIfExists(treeFile);
    Timing timing =
        Timing.of(entrant.command(course.file(), kind, treeFile, threads), threads, log);
    Path written = Path.of(treeFile + entrant.treeSuffix());
    if (timing.exitStatus() != 0 || !Files.exists(written)) {
      anyFailed = true;
      return "NA\tNA\tNA\tNA\t" + text("Failed with status " + timing.exitStatus() + ": " + log);
    }
    Files.move(written, treeFile, StandardCopyOption.REPLACE_EXISTING);
    return String.join(
        "\t",
        number(timing.seconds(), 2),
        number(timing.peakMegabytes(), 0),
        scores(course, treeFile, folder.resolve(stem + ".judge")));
  }

  private String scores(Course course, Path treeFile, Path judgeFolder)
      throws IOException, InterruptedException {
    try {
      Tree tree = Coppice.readTree(treeFile);
      double recall =
          course.truth() == null ? Double.NaN : SplitComparison.of(course.truth(), tree).recall();
      double logLikelihood =
          likelihood ? LikelihoodJudge.judge(course.alignment(), tree, judgeFolder) : Double.NaN;
      return number(recall, 4) + "\t" + number(logLikelihood, 1) + "\t";
    } catch (InputException unusable) {
      anyFailed = true;
      return "NA\tNA\t" + text("The tree cannot be scored. " + unusable.getMessage());
    }
  }

  private static String number(double value, int places) {
    return Double.isNaN(value) ? "NA" : String.format(Locale.ROOT, "%." + places + "f", value);
  }

  /** One cell that a spreadsheet will not take for a formula. */
  private static String text(String words) {
    return words.replaceAll("\\p{Cc}", " ").replaceFirst("^(?=[-=+@\"])", "'");
  }
}
