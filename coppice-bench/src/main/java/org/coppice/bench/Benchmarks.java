package org.coppice.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.coppice.bench.data.SimulatedSetsCommand;
import org.coppice.bench.experiments.CalibrationCommand;
import org.coppice.bench.experiments.EstimatedForestsCommand;
import org.coppice.bench.experiments.ExperimentsCommand;
import org.coppice.bench.experiments.HalvesCommand;
import org.coppice.bench.experiments.RacePlotCommand;
import org.coppice.bench.experiments.TopDownCommand;
import org.coppice.bench.experiments.TrustCommand;
import org.coppice.bench.race.BootstrapCommand;
import org.coppice.bench.race.FamiliesCommand;
import org.coppice.bench.race.ModelsCommand;
import org.coppice.bench.race.RaceCommand;
import org.coppice.bench.race.StartUpCommand;
import org.coppice.bench.reading.ReadingCommand;
import org.coppice.bench.scale.CriticalPathCommand;
import org.coppice.bench.scale.ScaleCommand;
import org.coppice.bench.scale.TransferCommand;
import org.coppice.data.InputException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;

/** The {@code ./benchmark} command. */
@Command(
    name = "benchmark",
    description = "Measures Coppice.",
    subcommands = {
      SimulatedSetsCommand.class,
      RaceCommand.class,
      FamiliesCommand.class,
      StartUpCommand.class,
      ModelsCommand.class,
      BootstrapCommand.class,
      TransferCommand.class,
      RacePlotCommand.class,
      ReadingCommand.class,
      TrustCommand.class,
      CalibrationCommand.class,
      HalvesCommand.class,
      TopDownCommand.class,
      EstimatedForestsCommand.class,
      ScaleCommand.class,
      CriticalPathCommand.class,
      ExperimentsCommand.class
    })
public final class Benchmarks {
  @Mixin Help help = new Help();

  private Benchmarks() {}

  /** Runs one benchmark, and exits. */
  public static void main(String[] arguments) {
    CommandLine commands = new CommandLine(new Benchmarks()).setExpandAtFiles(false);
    commands.addSubcommand(
        new CommandLine(new KernelsCommand()).setUnmatchedOptionsArePositionalParams(true));
    commands.setExecutionExceptionHandler(
        (failure, command, parsed) -> {
          boolean ofFiles =
              failure instanceof IOException || failure instanceof UncheckedIOException;
          if (!(failure instanceof InputException || ofFiles)) {
            throw failure;
          }
          command.getErr().println("Error: " + failure.getMessage());
          return failure instanceof InputException ? ExitCode.USAGE : ExitCode.SOFTWARE;
        });
    System.exit(commands.execute(arguments));
  }
}
