package org.coppice.pipeline.batch;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.coppice.data.Alignment;
import org.coppice.data.InputException;
import org.coppice.job.Job;
import org.coppice.pipeline.Synopsis;

/** Collects each input's outcome, from any thread, and passes its warnings on under its name. */
final class Tally {
  private final Job job;
  private final Map<Member, FileOutcome> outcomes = new ConcurrentHashMap<>();

  Tally(Job job) {
    this.job = job;
  }

  void finished(Reading reading, Path tree, Synopsis result, boolean wasDone) {
    add(
        reading.member(),
        new FileOutcome.Finished(
            reading.member().file(),
            tree,
            reading.data().taxonCount(),
            reading.data() instanceof Alignment alignment ? alignment.siteCount() : 0,
            result.withoutNewick(),
            Stream.concat(reading.heard().notes().stream(), result.notes().stream()).toList(),
            Stream.concat(reading.heard().warnings().stream(), result.warnings().stream()).toList(),
            wasDone));
  }

  void failed(Member member, Throwable cause, List<String> warnings) {
    String message = explained(cause);
    add(member, new FileOutcome.Failed(member.file(), cause, message, warnings));
    job.warn(named(member, message) + " It gets no tree.");
  }

  private static String explained(Throwable failure) {
    if (failure instanceof InputException || failure instanceof UncheckedIOException) {
      return String.valueOf(failure.getMessage());
    }
    if (failure instanceof IOException unwritten) {
      return "Its tree cannot be written: " + OutputFolder.reason(unwritten);
    }
    if (failure instanceof OutOfMemoryError) {
      return "Out of memory at %s MB. Raise the limit (COPPICE_HEAP, or java -Xmx)."
          .formatted(Runtime.getRuntime().maxMemory() >> 20);
    }
    return "This is a fault in Coppice: %s. Please run the file alone, and report what that prints."
        .formatted(failure);
  }

  private void add(Member member, FileOutcome outcome) {
    outcomes.put(member, outcome);
    outcome.warnings().forEach(warning -> job.warn(named(member, warning)));
  }

  /** A reader's messages name their file already. */
  private static String named(Member member, String message) {
    return message.startsWith(member.file().toString()) ? message : member.file() + ": " + message;
  }

  /** Those that have no outcome yet. */
  List<Member> leftOf(List<Member> members) {
    return members.stream().filter(member -> !outcomes.containsKey(member)).toList();
  }

  List<FileOutcome> outcomesOf(List<Member> members) {
    return members.stream().map(member -> requireNonNull(outcomes.get(member))).toList();
  }
}
