package org.coppice.pipeline.batch;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.coppice.data.Alignment;
import org.coppice.data.Dataset;
import org.coppice.job.Job;
import org.coppice.pipeline.RemarkLog;
import org.coppice.pipeline.RunSettings;
import org.coppice.pipeline.Synopsis;
import org.coppice.pipeline.WholeAnalysis;

/** Takes up the trees that are done, and builds the others on a cluster or on the threads. */
final class BatchRun {
  /** The rest of the heap is for the collector, and for guesses that were too low. */
  private static final double SHARE_OF_HEAP = 0.6;

  /**
   * The largest analysis that is sent whole. Spark gives an executor 1 GB unless told otherwise.
   */
  private static final double MOST_BYTES_ELSEWHERE = 400e6;

  private final Batch batch;
  private final OutputFolder output;
  private final Job job;
  private final Tally tally;
  private final double memory = SHARE_OF_HEAP * Runtime.getRuntime().maxMemory();
  private final Lanes lanes;

  BatchRun(Batch batch, OutputFolder output, Job job) {
    this.batch = batch;
    this.output = output;
    this.job = job;
    tally = new Tally(job);
    lanes = new Lanes(job.threads(), memory);
  }

  List<FileOutcome> outcomesOf(List<Member> members) {
    List<Member> begun =
        members.stream().filter(member -> output.hasTraceOf(member.name())).toList();
    if (!begun.isEmpty()) {
      Job.Stage checking = job.stage("Checking earlier trees", bytesOf(begun));
      lanes.run(begun, (member, atOnce, threads) -> takeUp(member, atOnce, checking));
    }
    List<Member> left = tally.leftOf(members);
    if (!left.isEmpty()) {
      Job.Stage building =
          job.stage(left.size() == 1 ? "1 file" : left.size() + " files", bytesOf(left));
      if (job.isDistributed()) {
        sendInLots(left, building);
      }
      lanes.run(
          tally.leftOf(left),
          (member, atOnce, threads) -> build(member, atOnce, threads, building));
    }
    return tally.outcomesOf(members);
  }

  private static long bytesOf(List<Member> members) {
    return members.stream().mapToLong(Member::bytes).sum();
  }

  /**
   * Keeps a tree that is up to date. Any other goes now, so that a stopped run leaves none such.
   */
  private OptionalInt takeUp(Member member, int atOnce, Job.Stage stage) {
    Optional<Reading> reading = tryToRead(member);
    if (reading.isEmpty() && atOnce > 1) {
      return OptionalInt.of(1);
    }
    try {
      Optional<Synopsis> saved =
          reading.isEmpty() ? Optional.empty() : output.restore(member.name(), reading.get().key());
      if (saved.isPresent()) {
        tally.finished(reading.orElseThrow(), output.treeFile(member.name()), saved.get(), true);
      } else {
        output.withdraw(member.name());
      }
    } catch (IOException e) {
      tally.failed(member, e, List.of());
    }
    stage.advance(member.bytes());
    return OptionalInt.empty();
  }

  private OptionalInt build(Member member, int atOnce, int threads, Job.Stage stage) {
    RemarkLog heard = remarkLog();
    try {
      Reading reading = read(member, heard);
      int fitting = lanes.fitting(Lanes.footprint(reading.data()));
      if (fitting < atOnce) {
        return OptionalInt.of(fitting);
      }
      save(
          reading,
          Synopsis.of(batch.request(), reading.data(), settingsFor(reading.data(), threads)));
    } catch (CancellationException stopped) {
      throw stopped;
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError failure) {
      if (atOnce > 1) {
        // Its neighbours may have taken the memory that it needs.
        return OptionalInt.of(1);
      }
      tally.failed(member, failure, heard.warnings());
    }
    stage.advance(member.bytes());
    return OptionalInt.empty();
  }

  /** What did not go to the cluster whole sends its subproblems there, if it has any. */
  private RunSettings settingsFor(Dataset data, int threads) {
    boolean hasTasks = data instanceof Alignment && batch.request().hasTasks(data);
    return new RunSettings(
        threads, job.seed(), remarkLog(), null, hasTasks ? batch.settings().sparkMaster() : null);
  }

  /** Only this machine need see the files. It reads as many at a time as its memory holds. */
  private void sendInLots(List<Member> members, Job.Stage stage) {
    double most = Math.min(memory / 2, MOST_BYTES_ELSEWHERE) / Lanes.READING;
    List<Member> lot = new ArrayList<>();
    long bytes = 0;
    for (Member member : members) {
      if (member.bytes() <= most) {
        if (bytes + member.bytes() > most) {
          send(lot, stage);
          lot.clear();
          bytes = 0;
        }
        lot.add(member);
        bytes += member.bytes();
      }
    }
    send(lot, stage);
  }

  private void send(List<Member> lot, Job.Stage stage) {
    List<Reading> readings =
        job.map(lot.size(), index -> tryToRead(lot.get(index)).filter(this::canTravel)).stream()
            .flatMap(Optional::stream)
            .toList();
    job.run(
        IntStream.range(0, readings.size()).toArray(),
        index -> new WholeAnalysis(batch.request(), (Alignment) readings.get(index).data()),
        (Optional<Synopsis> result, int index) -> {
          if (result.isPresent()) {
            save(readings.get(index), result.get());
            stage.advance(readings.get(index).member().bytes());
          }
        });
  }

  private boolean canTravel(Reading reading) {
    return reading.data() instanceof Alignment alignment
        && Lanes.footprint(alignment) <= MOST_BYTES_ELSEWHERE
        && new WholeAnalysis(batch.request(), alignment).canTravel();
  }

  private void save(Reading reading, Synopsis result) {
    Member member = reading.member();
    try {
      output.save(member.name(), reading.key(), result);
      tally.finished(reading, output.treeFile(member.name()), result, false);
    } catch (IOException e) {
      tally.failed(member, e, reading.heard().warnings());
    }
  }

  /** A failure is reported later, when the file is read to be built. */
  private Optional<Reading> tryToRead(Member member) {
    try {
      return Optional.of(read(member, remarkLog()));
    } catch (CancellationException stopped) {
      throw stopped;
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError failure) {
      return Optional.empty();
    }
  }

  private Reading read(Member member, RemarkLog heard) {
    job.checkCancelled();
    return Reading.of(member, batch.hints(), heard, batch.request(), job.seed());
  }

  private RemarkLog remarkLog() {
    return new RemarkLog(
        () -> {
          job.checkCancelled();
          return false;
        });
  }
}
