package org.coppice.bench.scale;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.coppice.Coppice;
import org.coppice.bench.Help;
import org.coppice.bench.race.Timing;
import org.coppice.comparison.SplitComparison;
import org.coppice.data.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Runs the default search in each way, one after another, and prints a row for each run. */
@Command(
    name = "scale",
    description = {
      "Time infer on threads, with a checkpoint and on Spark, as whole processes.",
      "Each run's time and bytes are compared with the first's."
    },
    footer = "%nExample:%n  ./benchmark scale alignment.fasta --truth genes.true.nwk")
public final class ScaleCommand implements Callable<Integer> {
  private static final Pattern SPARK_NOTE =
      Pattern.compile(
          "Spark: (\\d+) jobs; (\\d+) MB sent, (\\d+) MB received, (\\d+) MB shuffled; processor"
              + " time ([\\d.]+) s in tasks and ([\\d.]+) s on the driver");

  enum Way {
    THREADS,
    CHECKPOINT,
    RESUME,
    SPARK
  }

  @Spec CommandSpec spec;

  @Parameters(paramLabel = "ALIGNMENT", description = "The input of every run.")
  Path alignment;

  @Option(
      names = "--ways",
      split = ",",
      paramLabel = "NAME",
      description =
          "In order, and as often as wanted: threads, checkpoint (into a new folder), resume (from"
              + " the last folder) or spark (local). Default: each once.")
  List<String> ways = new ArrayList<>();

  @Option(names = "--threads", paramLabel = "N", description = "Default: all processors.")
  int threads = Runtime.getRuntime().availableProcessors();

  @Option(names = "--truth", paramLabel = "FILE", description = "The true tree, for the recall.")
  @Nullable Path truth;

  @Mixin Help help = new Help();

  @Override
  public Integer call() throws IOException, InterruptedException {
    List<Way> chosen =
        ways.isEmpty() ? List.of(Way.values()) : ways.stream().map(ScaleCommand::way).toList();
    Path folder = Files.createTempDirectory("scale");
    spec.commandLine().getErr().println("Trees, logs and checkpoints are kept in " + folder);
    PrintWriter table = spec.commandLine().getOut();
    table.println(
        "way\tseconds\tratio\tpeak_mb\tsame_bytes\trecall\tsaved_mb\tjobs\tsent_mb\treceived_mb"
            + "\tshuffled_mb\tdriver_share");
    double firstSeconds = Double.NaN;
    boolean allSame = true;
    Path saved = folder.resolve("saved");
    for (int run = 0; run < chosen.size(); run++) {
      Way way = chosen.get(run);
      saved = way == Way.CHECKPOINT ? folder.resolve("saved-" + run) : saved;
      Path tree = folder.resolve(run + ".nwk");
      Path log = folder.resolve(run + ".log");
      Timing timing = Timing.of(command(way, tree, saved), threads, log);
      if (timing.exitStatus() != 0) {
        throw new IOException("A run failed with status " + timing.exitStatus() + ". See " + log);
      }
      firstSeconds = run == 0 ? timing.seconds() : firstSeconds;
      boolean same = Files.mismatch(tree, folder.resolve("0.nwk")) < 0;
      allSame &= same;
      table.printf(
          Locale.ROOT,
          "%s\t%.2f\t%.3f\t%.0f\t%s\t%s\t%s\t%s%n",
          way.name().toLowerCase(Locale.ROOT),
          timing.seconds(),
          timing.seconds() / firstSeconds,
          timing.peakMegabytes(),
          same,
          recall(tree),
          way == Way.CHECKPOINT ? megabytes(saved) : "NA",
          sparkCells(Files.readString(log)));
    }
    return allSame ? ExitCode.OK : ExitCode.SOFTWARE;
  }

  private static Way way(String name) {
    return Stream.of(Way.values())
        .filter(way -> way.name().equalsIgnoreCase(name))
        .findAny()
        .orElseThrow(
            () ->
                new InputException(
                    "'" + name + "' is none of threads, checkpoint, resume, spark."));
  }

  private List<String> command(Way way, Path tree, Path saved) {
    List<String> command = new ArrayList<>();
    command.add(System.getProperty("coppice.launcher", "coppice"));
    command.addAll(List.of("infer", alignment.toAbsolutePath().toString(), "-o", tree.toString()));
    command.add("--threads=" + threads);
    switch (way) {
      case THREADS -> {}
      case CHECKPOINT, RESUME -> command.add("--checkpoint=" + saved);
      case SPARK -> command.add("--spark=local[" + threads + "]");
    }
    return command;
  }

  private String recall(Path tree) {
    return truth == null
        ? "NA"
        : String.format(
            Locale.ROOT,
            "%.4f",
            SplitComparison.of(Coppice.readTree(truth), Coppice.readTree(tree)).recall());
  }

  private static String megabytes(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      long bytes =
          files.filter(Files::isRegularFile).mapToLong(file -> file.toFile().length()).sum();
      return String.format(Locale.ROOT, "%.1f", bytes / 1e6);
    }
  }

  private static String sparkCells(String log) {
    Matcher note = SPARK_NOTE.matcher(log);
    if (!note.find()) {
      return "NA\tNA\tNA\tNA\tNA";
    }
    double driver = Double.parseDouble(note.group(6));
    return String.format(
        Locale.ROOT,
        "%s\t%s\t%s\t%s\t%.3f",
        note.group(1),
        note.group(2),
        note.group(3),
        note.group(4),
        driver / (driver + Double.parseDouble(note.group(5))));
  }
}
