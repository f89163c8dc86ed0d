package org.coppice.pipeline.batch;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.coppice.data.InputException;
import org.coppice.io.GeneFolder;
import org.coppice.io.InputList;
import org.coppice.io.PartitionedInput;
import org.coppice.io.text.Hints;
import org.coppice.job.Cluster;
import org.coppice.job.Job;
import org.coppice.kernel.VectorSupport;
import org.coppice.pipeline.Request;
import org.coppice.pipeline.RunSettings;
import org.coppice.pipeline.Runner;

/**
 * One request on many inputs, whose results go into one folder.
 *
 * @param inputs files, and folders of them
 */
public record Batch(
    List<Path> inputs, Path folder, Hints hints, Request<?> request, RunSettings settings) {
  /** Refuses the options that cannot serve many inputs. */
  public Batch {
    if (settings.checkpoint() != null) {
      throw new InputException(
          "An output folder keeps each finished tree, and the same run resumes from those. Leave out --checkpoint.");
    }
    Path partitions = hints.partitionFile();
    if (partitions != null
        && (!Files.isRegularFile(partitions)
            || !PartitionedInput.filesBehind(partitions).isEmpty())) {
      throw new InputException(
          "With --output-dir, -p must be a file of partitions that serve for each input, and %s is none. To join genes into one tree, leave out --output-dir."
              .formatted(partitions));
    }
  }

  /** Each input's outcome, in order. Only what bears on all of them is thrown. */
  public List<FileOutcome> run() {
    List<Path> files = files(inputs, folder, hints.heardBy(settings.listener()));
    if (files.size() > 1) {
      VectorSupport.expect(Double.POSITIVE_INFINITY);
    }
    try (Cluster cluster = Runner.connect(settings.sparkMaster(), settings.listener());
        Job job = settings.start(null, cluster);
        OutputFolder output = OutputFolder.take(folder, job::warn)) {
      List<Member> members = named(files, output, job);
      output.begin();
      List<FileOutcome> outcomes = new BatchRun(this, output, job).outcomesOf(members);
      output.saveSummary(SummaryTable.of(outcomes));
      List<Path> others =
          output.treesOtherThan(members.stream().map(Member::name).collect(Collectors.toSet()));
      if (!others.isEmpty()) {
        job.warn(
            "%s also holds trees of earlier runs, which are not of these inputs and not in %s: %s."
                .formatted(folder, OutputFolder.SUMMARY, GeneFolder.someNames(others)));
      }
      return outcomes;
    } catch (InvalidPathException e) {
      throw new InputException(
          "This locale cannot spell the name "
              + e.getInput()
              + ". Set LC_ALL=C.UTF-8, or rename the file.",
          e);
    } catch (IOException e) {
      throw new UncheckedIOException(
          "Cannot write in the folder " + folder + ": " + OutputFolder.reason(e), e);
    }
  }

  private static List<Path> files(List<Path> inputs, Path folder, Hints hints) {
    Set<Path> companions =
        Stream.of(hints.partitionFile(), hints.reference(), hints.mask())
            .filter(Objects::nonNull)
            .map(file -> file.toAbsolutePath().normalize())
            .collect(Collectors.toSet());
    // A pattern such as genes/* also matches the results, when a run into genes is repeated.
    return InputList.of(
        inputs.stream().filter(input -> !OutputFolder.isResult(input, folder)).toList(),
        hints,
        entry ->
            OutputFolder.isSame(entry, folder)
                || OutputFolder.isResult(entry, folder)
                || companions.contains(entry.toAbsolutePath().normalize()));
  }

  private List<Member> named(List<Path> files, OutputFolder output, Job job) {
    List<String> names = ResultNames.of(files, output.ignoresCase());
    refuseOverwriting(files, names, folder);
    List<Member> members =
        IntStream.range(0, files.size())
            .mapToObj(i -> Member.of(files.get(i), names.get(i)))
            .toList();
    List<Path> renamed =
        members.stream()
            .filter(member -> !member.name().equals(GeneFolder.stem(member.file())))
            .map(member -> output.treeFile(member.name()))
            .toList();
    if (!renamed.isEmpty()) {
      job.warn(
          "Inputs that share a name get trees with longer ones: "
              + GeneFolder.someNames(renamed)
              + ".");
    }
    return members;
  }

  /** Refuses a batch whose results would replace one of these other files, which it has read. */
  public static void protect(List<Path> others, List<Path> inputs, Path folder) {
    if (others.stream().anyMatch(file -> OutputFolder.liesIn(file, folder))) {
      List<Path> files = files(inputs, folder, Hints.NONE);
      refuseOverwriting(others, ResultNames.of(files, false), folder);
    }
  }

  private static void refuseOverwriting(List<Path> read, List<String> names, Path folder) {
    for (Path file : read) {
      boolean isTree = OutputFolder.isResult(file, folder) && names.contains(GeneFolder.stem(file));
      if (isTree || (file.endsWith(OutputFolder.SUMMARY) && OutputFolder.liesIn(file, folder))) {
        throw new InputException(
            file + " is an input, and a result would replace it. Name another output folder.");
      }
    }
  }
}
