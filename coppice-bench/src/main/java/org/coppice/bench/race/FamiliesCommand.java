package org.coppice.bench.race;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.coppice.Coppice;
import org.coppice.bench.Help;
import org.coppice.data.Alphabet;
import org.coppice.data.InputException;
import org.coppice.io.InputList;
import org.coppice.io.text.Hints;
import org.coppice.job.Job;
import org.coppice.progress.Listener;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Races one run of Coppice on a folder against FastTree on each of its files. */
@Command(
    name = "families",
    description =
        "Time coppice infer --output-dir on a folder, beside one FastTree for each thread at a time.")
public final class FamiliesCommand implements Callable<Integer> {
  @Spec CommandSpec spec;
  @Mixin Help help = new Help();

  @Parameters(
      paramLabel = "FOLDER",
      description = "Alignments that FastTree reads, of one alphabet.")
  Path folder = Path.of(".");

  @Option(names = "--threads", paramLabel = "N", description = "Default: all processors.")
  int threads = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--peer-every",
      paramLabel = "N",
      description = "Give FastTree only every Nth file, and scale its time up by their bytes.")
  int every = 1;

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (every < 1 || !Timing.isInstalled("FastTree")) {
      throw new InputException("This race needs FastTree on PATH, and --peer-every of 1 or more.");
    }
    List<Path> files = InputList.of(List.of(folder), Hints.NONE, entry -> false);
    List<Path> sample =
        IntStream.range(0, files.size()).filter(i -> i % every == 0).mapToObj(files::get).toList();
    boolean isDna = Coppice.readAlignment(files.get(0)).alphabet().kind() == Alphabet.Kind.DNA;
    Path work = Files.createTempDirectory("coppice-families");
    Timing coppice =
        Timing.of(
            List.of(
                System.getProperty("coppice.launcher", "coppice"),
                "infer",
                folder.toAbsolutePath().toString(),
                "--output-dir=" + work.resolve("trees"),
                "--threads=" + threads),
            threads,
            work.resolve("coppice.log"));
    long start = System.nanoTime();
    List<Timing> peers;
    try (Job job = new Job(threads, 0, Listener.SILENT)) {
      peers =
          job.map(
              sample.size(),
              i -> fastTree(sample.get(i), isDna, work.resolve("fasttree-" + i + ".log")));
    }
    double peerSeconds = (System.nanoTime() - start) / 1e9 * bytesOf(files) / bytesOf(sample);

    PrintWriter out = spec.commandLine().getOut();
    out.printf(
        Locale.ROOT,
        "coppice\t%d files\t%.1f s\t%.0f MB\texit status %d%n",
        files.size(),
        coppice.seconds(),
        coppice.peakMegabytes(),
        coppice.exitStatus());
    out.printf(
        Locale.ROOT,
        "FastTree\t%d files run\t%.1f s for all\t%d failed%n",
        sample.size(),
        peerSeconds,
        peers.stream().filter(peer -> peer.exitStatus() != 0).count());
    out.printf(
        Locale.ROOT,
        "Coppice is %.1f times as fast. Trees and logs are in %s.%n",
        peerSeconds / coppice.seconds(),
        work);
    out.flush();
    return coppice.exitStatus() == 0 ? ExitCode.OK : ExitCode.SOFTWARE;
  }

  private static double bytesOf(List<Path> files) {
    return files.stream().mapToDouble(file -> (double) file.toFile().length()).sum();
  }

  private static Timing fastTree(Path file, boolean isDna, Path log) {
    List<String> command = new ArrayList<>(List.of("FastTree", "-quiet"));
    command.addAll(isDna ? List.of("-nt", "-gtr") : List.of("-lg"));
    command.add(file.toAbsolutePath().toString());
    try {
      return Timing.of(command, 1, log);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("The race was interrupted.");
    }
  }
}
