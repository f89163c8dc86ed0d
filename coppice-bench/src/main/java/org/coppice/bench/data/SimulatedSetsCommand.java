package org.coppice.bench.data;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.coppice.bench.Help;
import org.coppice.data.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Has {@code coppice simulate} make the manual's sets, under the names that a race expects. */
@Command(
    name = "simulate",
    description = {
      "Make the manual's simulated sets, and print each alignment's path.",
      "They are NAME-seedN.fasta, with the true tree in NAME-seedN.true.nwk."
    },
    footer =
        "%nExample:%n  ./benchmark simulate sets dna protein"
            + "%n  ./benchmark race sets/*.fasta -e coppice,veryfasttree")
public final class SimulatedSetsCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Parameters(index = "0", paramLabel = "FOLDER", description = "Where the files go.")
  Path folder;

  @Parameters(
      index = "1..*",
      paramLabel = "NAME",
      description = "The sets. Default: those of the main race.")
  List<String> names = new ArrayList<>();

  @Option(
      names = "--seeds",
      split = ",",
      paramLabel = "N",
      defaultValue = "1,2,3",
      description = "Default: ${DEFAULT-VALUE}.")
  List<Long> seeds = new ArrayList<>();

  @Option(names = "--taxa", paramLabel = "N", description = "In place of each set's own.")
  @Nullable Integer taxa;

  @Option(names = "--sites", paramLabel = "N", description = "Likewise.")
  @Nullable Integer sites;

  @Mixin Help help = new Help();

  @Override
  public Integer call() throws IOException, InterruptedException {
    List<SimulatedSet> sets =
        names.isEmpty()
            ? SimulatedSet.ALL.stream().filter(SimulatedSet::usual).toList()
            : names.stream().map(SimulatedSetsCommand::named).toList();
    Files.createDirectories(folder);
    for (SimulatedSet set : sets) {
      for (long seed : seeds) {
        int status = make(set, seed);
        if (status != ExitCode.OK) {
          return status;
        }
      }
    }
    return ExitCode.OK;
  }

  private static SimulatedSet named(String name) {
    List<String> known = SimulatedSet.ALL.stream().map(SimulatedSet::name).toList();
    if (!known.contains(name)) {
      throw new InputException("'" + name + "' is none of " + String.join(", ", known) + ".");
    }
    return SimulatedSet.ALL.get(known.indexOf(name));
  }

  private int make(SimulatedSet set, long seed) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(System.getProperty("coppice.launcher", "coppice"));
    command.add("simulate");
    command.addAll(List.of(set.options().split(" ")));
    // A set of another size gets another name, so that it is never pooled with the usual one.
    String size = resize(command, "taxa", taxa) + resize(command, "sites", sites);
    String stem = folder.resolve(set.name() + size + "-seed" + seed).toString();
    // Rows in the order of the tree would be a hint to any program that adds taxa in turn.
    command.addAll(List.of("--sort", "--seed", Long.toString(seed)));
    command.addAll(List.of("--true-tree", stem + ".true.nwk", "-o", stem + set.extension()));
    int status = new ProcessBuilder(command).inheritIO().start().waitFor();
    if (status == ExitCode.OK) {
      spec.commandLine().getOut().println(stem + set.extension());
    }
    return status;
  }

  /** Changes a count in the command, if one was asked for, and gives the words for the name. */
  private static String resize(List<String> command, String what, @Nullable Integer count) {
    if (count == null) {
      return "";
    }
    command.set(command.indexOf("--" + what) + 1, count.toString());
    return "-" + count + what;
  }
}
