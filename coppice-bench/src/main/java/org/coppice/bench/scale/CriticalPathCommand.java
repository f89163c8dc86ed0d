package org.coppice.bench.scale;

import java.io.PrintWriter;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import org.coppice.Coppice;
import org.coppice.bench.Help;
import org.coppice.data.InputException;
import org.coppice.job.Job;
import org.coppice.pipeline.Algorithm;
import org.coppice.pipeline.ModelChoice;
import org.coppice.pipeline.SearchChoice;
import org.coppice.pipeline.TreeForm;
import org.coppice.pipeline.TreeRequest;
import org.coppice.progress.Listener;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Times each task of one default run, and predicts the run on more threads than are here. */
@Command(
    name = "critical-path",
    description = {
      "Predict the speed-up of infer on many threads.",
      "One run, from Java's start to the written tree, is timed task by task on one thread, and then"
          + " replayed. The collector's pauses count as serial. Threads are taken not to slow each other."
    },
    footer = "%nExample:%n  ./benchmark critical-path alignment.fasta --threads 16,64")
public final class CriticalPathCommand implements Callable<Integer> {
  private static final int STAGES_SHOWN = 15;

  @Spec CommandSpec spec;

  @Parameters(paramLabel = "ALIGNMENT", description = "The input of the run.")
  Path alignment;

  @Option(
      names = "--threads",
      split = ",",
      paramLabel = "N",
      defaultValue = "16,64",
      description =
          "The counts to predict for. The work is divided as for the first. Default: 16,64.")
  List<Integer> threads = new ArrayList<>();

  @Mixin Help help = new Help();

  @Override
  public Integer call() {
    if (Collections.min(threads) < 1) {
      throw new InputException("Each count of --threads must be 1 or more.");
    }
    // Processor time leaves out the collector's pauses, and whatever else the machine does.
    LoopRecorder recorder =
        new LoopRecorder(
            threads.get(0), ManagementFactory.getThreadMXBean()::getCurrentThreadCpuTime);
    TreeRequest request =
        TreeRequest.of(
            Algorithm.ML, new ModelChoice(null, null), SearchChoice.DEFAULT, TreeForm.DEFAULT);
    try (Job job = new Job(recorder, 1, Listener.SILENT, null, null)) {
      Coppice.toNewick(request.run(Coppice.readAlignment(alignment), job).tree());
    }
    TimedTask run = recorder.finish();
    double pauses =
        ManagementFactory.getGarbageCollectorMXBeans().stream()
                .mapToLong(GarbageCollectorMXBean::getCollectionTime)
                .sum()
            / 1e3;

    PrintWriter table = spec.commandLine().getOut();
    double alone = run.work() / 1e9 + pauses;
    table.println("threads\tseconds\tspeed_up");
    table.printf(Locale.ROOT, "1\t%.2f\t1.0%n", alone);
    for (int count : threads) {
      double seconds = Replay.nanos(run, count) / 1e9 + pauses;
      table.printf(Locale.ROOT, "%d\t%.2f\t%.1f%n", count, seconds, alone / seconds);
    }
    double shortest = run.criticalPath() / 1e9 + pauses;
    table.printf(Locale.ROOT, "unlimited\t%.2f\t%.1f%n", shortest, alone / shortest);
    printLosses(run, recorder.callers(), pauses, table);
    return ExitCode.OK;
  }

  /** Where the first count of threads takes longer than its share of the work. */
  private void printLosses(TimedTask run, List<String> callers, double pauses, PrintWriter table) {
    int count = threads.get(0);
    double idle = 1 - 1.0 / count;
    Map<String, Double> lost = new HashMap<>(Map.of("the collector's pauses", idle * pauses));
    for (int index = 0; index < callers.size(); index++) {
      TimedTask part = run.part(index);
      double serial = idle * part.nanos()[0] / 1e9;
      double all = (Replay.nanos(part, count) - (double) part.work() / count) / 1e9;
      String from = index == 0 ? "the start" : callers.get(index - 1);
      lost.merge("between " + from + " and " + callers.get(index), serial, Double::sum);
      lost.merge("within " + callers.get(index), all - serial, Double::sum);
    }
    table.printf(Locale.ROOT, "%nlost_seconds_at_%d\twhere%n", count);
    lost.entrySet().stream()
        .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
        .limit(STAGES_SHOWN)
        .forEach(each -> table.printf(Locale.ROOT, "%.2f\t%s%n", each.getValue(), each.getKey()));
  }
}
