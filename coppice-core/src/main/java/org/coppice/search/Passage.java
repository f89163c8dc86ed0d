package org.coppice.search;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.coppice.job.Codec;
import org.coppice.job.Decoder;
import org.coppice.job.Encoder;
import org.coppice.job.Job;
import org.coppice.job.Task;
import org.coppice.likelihood.ProfileMath;
import org.coppice.likelihood.Profiles;
import org.coppice.likelihood.Tip;

/** Carries profiles through some pieces in turn, and gives those at all their exits, in order. */
record Passage(List<Leg> legs) implements Task<List<Tip>> {
  /**
   * One piece: for each of some of its tips, the profile of all the others is wanted. Each side of
   * each cut has a number, by which a later leg picks up what an earlier one made.
   *
   * @param arriving for each tip, the side that lies there; negative for a taxon
   * @param exits the tips, none of whose own profiles is read for its own result
   * @param leaving for each exit, the side that its result stands for
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Leg(Patch patch, int[] arriving, int[] exits, int[] leaving) {
    private void carry(Map<Integer, Tip> made, Job job) {
      List<Tip> tips = new ArrayList<>(patch.tips());
      for (int tip = 0; tip < arriving.length; tip++) {
        tips.set(tip, made.getOrDefault(arriving[tip], tips.get(tip)));
      }
      try (ProfileMath math = patch.newMath(job);
          Profiles profiles = new Profiles(patch.tree(), tips, math)) {
        for (int i = 0; i < exits.length; i++) {
          made.put(leaving[i], profiles.boundary(patch.tree().neighbour(exits[i], 0), exits[i]));
        }
      }
    }

    private void write(Encoder out) {
      patch.write(out);
      out.writeInts(arriving);
      out.writeInts(exits);
      out.writeInts(leaving);
    }

    private static Leg read(Decoder in) {
      return new Leg(Patch.read(in), in.readInts(), in.readInts(), in.readInts());
    }
  }

  @Override
  public List<Tip> run(Job job) {
    Map<Integer, Tip> made = new LinkedHashMap<>();
    legs.forEach(leg -> leg.carry(made, job));
    return List.copyOf(made.values());
  }

  @Override
  public Codec<List<Tip>> codec() {
    return new Codec<>(Tip::write, Tip::read).list();
  }

  @Override
  public void write(Encoder out) {
    out.writeList(legs, Leg::write);
  }

  static Passage read(Decoder in) {
    return new Passage(in.readList(Leg::read));
  }
}
