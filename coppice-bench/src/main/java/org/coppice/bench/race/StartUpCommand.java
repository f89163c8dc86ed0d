package org.coppice.bench.race;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.coppice.bench.Help;
import org.coppice.data.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Times whole processes on one small file, against the least that any Java program takes. */
@Command(name = "start-up", description = "Time small runs, as multiples of a bare java -version.")
public final class StartUpCommand implements Callable<Integer> {
  @Spec CommandSpec spec;
  @Mixin Help help = new Help();

  @Parameters(paramLabel = "PROTEINS", description = "A small alignment in FASTA.")
  Path file = Path.of("-");

  @Option(
      names = "--runs",
      paramLabel = "N",
      description = "The median is of so many. Default: ${DEFAULT-VALUE}.")
  int runs = 9;

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (runs < 1) {
      throw new InputException("--runs must be 1 or more, and is " + runs + ".");
    }
    String coppice = System.getProperty("coppice.launcher", "coppice");
    String input = file.toAbsolutePath().toString();
    List<List<String>> commands =
        new ArrayList<>(
            List.of(
                List.of(
                    Path.of(System.getProperty("java.home"), "bin", "java").toString(), "-version"),
                List.of(coppice, "--version"),
                List.of(coppice, "fasttree", input),
                List.of(coppice, "infer", input)));
    if (Timing.isInstalled("FastTree")) {
      commands.add(List.of("FastTree", input));
    }
    Path log = Files.createTempFile("coppice-start-up", ".log");
    double[][] seconds = new double[commands.size()][runs];
    // In turns, so that a slow spell of the machine falls on all alike.
    for (int run = 0; run < runs; run++) {
      for (int index = 0; index < commands.size(); index++) {
        Timing timing =
            Timing.of(commands.get(index), Runtime.getRuntime().availableProcessors(), log);
        if (timing.exitStatus() != 0) {
          throw new InputException(
              commands.get(index) + " failed. What it said is in " + log + ".");
        }
        seconds[index][run] = timing.seconds();
      }
    }
    Files.delete(log);
    Arrays.stream(seconds).forEach(Arrays::sort);
    PrintWriter out = spec.commandLine().getOut();
    for (int index = 0; index < commands.size(); index++) {
      double median = seconds[index][runs / 2];
      out.printf(
          Locale.ROOT,
          "%.3f s\t%.1f times\t%s%n",
          median,
          median / seconds[0][runs / 2],
          String.join(" ", commands.get(index)));
    }
    out.flush();
    return ExitCode.OK;
  }
}
