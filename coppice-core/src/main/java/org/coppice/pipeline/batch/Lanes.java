package org.coppice.pipeline.batch;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import org.coppice.data.Alignment;
import org.coppice.data.Dataset;
import org.coppice.job.Job;
import org.coppice.progress.Listener;

/**
 * Shares threads and memory among files. Small ones run side by side, one thread each. Then come
 * rounds with half as many lanes, down to the files that need the whole machine.
 */
final class Lanes {
  /** Readers hold a file's text, and then its rows in two forms. */
  static final double READING = 4;

  /** The tables of branches, and a search's scratch. */
  private static final double BYTES_AT_LEAST = 24e6;

  /** Three sets of partial likelihoods a taxon, in four categories of floats. */
  private static final double BYTES_A_STATE = 3 * 4 * Float.BYTES;

  /** The matrices of the methods on distances. */
  private static final double BYTES_A_PAIR = 16;

  /** Lane counts go by halves, and this rounds to the nearer one. */
  private static final double HALF_A_STEP = Math.sqrt(2);

  /** What is done to each file. */
  interface Work {
    /**
     * Deals with a file as one of so many at once, on so many threads.
     *
     * @return empty when it is dealt with; otherwise fewer lanes, among which it comes again
     */
    OptionalInt on(Member member, int lanes, int threads);
  }

  private final int threads;
  private final double memory;

  Lanes(int threads, double memory) {
    this.threads = threads;
    this.memory = memory;
  }

  /**
   * A generous guess at the memory of an analysis. A search cuts a large tree into pieces, and then
   * takes much less; but such a tree also fills the threads by itself.
   */
  static double footprint(Dataset data) {
    double taxa = data.taxonCount();
    double states =
        data instanceof Alignment rows ? taxa * rows.siteCount() * rows.alphabet().stateCount() : 0;
    return BYTES_AT_LEAST + BYTES_A_STATE * states + BYTES_A_PAIR * taxa * taxa;
  }

  /** How many tasks of this size fit in the memory at once. */
  int fitting(double bytes) {
    return atMost(memory / bytes);
  }

  private int atMost(double limit) {
    int lanes = threads;
    while (lanes > 1 && lanes > limit) {
      lanes /= 2;
    }
    return lanes;
  }

  /** Does the work on every file. Within a round the largest go first, so that it ends evenly. */
  void run(List<Member> members, Work work) {
    double total = members.stream().mapToDouble(Member::bytes).sum();
    TreeMap<Integer, List<Member>> rounds = new TreeMap<>();
    for (Member member : members) {
      // A file that is a large share of the work gets that share of the threads.
      int lanes =
          Math.min(atMost(HALF_A_STEP * total / member.bytes()), fitting(READING * member.bytes()));
      rounds.computeIfAbsent(lanes, none -> new ArrayList<>()).add(member);
    }
    while (!rounds.isEmpty()) {
      Map.Entry<Integer, List<Member>> round = rounds.pollLastEntry();
      List<Member> files = round.getValue();
      files.sort(Comparator.comparingLong(Member::bytes).reversed());
      int lanes = Math.min(round.getKey(), files.size());
      List<OptionalInt> wanted;
      try (Job job = new Job(lanes, 0, Listener.SILENT)) {
        wanted = job.map(files.size(), index -> work.on(files.get(index), lanes, threads / lanes));
      }
      for (int index = 0; index < files.size(); index++) {
        Member member = files.get(index);
        wanted
            .get(index)
            .ifPresent(
                fewer -> rounds.computeIfAbsent(fewer, none -> new ArrayList<>()).add(member));
      }
    }
  }
}
