package org.coppice.likelihood;

import static org.coppice.kernel.LikelihoodKernels.LANES;

import java.util.Arrays;
import java.util.List;
import org.coppice.data.Alphabet;
import org.coppice.job.Decoder;
import org.coppice.job.Encoder;
import org.coppice.job.Job;
import org.coppice.job.Memory;

/** What lies at a leaf of a tree, or of a piece of one, in the lanes of one engine. Immutable. */
public sealed interface Tip {
  /** Writes the sequence or the profile. */
  default void write(Encoder out) {
    out.writeBoolean(this instanceof Sequence);
    if (this instanceof Sequence sequence) {
      out.writeShorts(sequence.allowed);
    } else {
      out.writeFloats(((Boundary) this).profile);
    }
  }

  /** See {@link #write}. */
  static Tip read(Decoder in) {
    return in.readBoolean() ? new Sequence(in.readShorts()) : new Boundary(in.readFloats());
  }

  /** A taxon's sequence, at one bit for each site and state. */
  final class Sequence implements Tip {
    private static final int STATES_A_WORD = Long.SIZE / LANES;
    private static final long FIRST_LANES = 0x0001_0001_0001_0001L;

    final short[] allowed;

    private Sequence(short[] allowed) {
      this.allowed = allowed;
    }

    static List<Sequence> all(SitePatterns patterns, SiteLayout layout, Job job) {
      Alphabet alphabet = patterns.alignment().alphabet();
      int states = alphabet.stateCount();
      // Each word holds four states' lanes, so that one shift and one "or" place a cell.
      long[][] firstLane =
          new long[(states + STATES_A_WORD - 1) / STATES_A_WORD][Alphabet.MAX_CODES];
      for (int code = 0; code < alphabet.codeCount(); code++) {
        for (int state : alphabet.states(code)) {
          firstLane[state / STATES_A_WORD][code] |= 1L << (state % STATES_A_WORD * LANES);
        }
      }
      double bytes =
          (double) patterns.alignment().taxonCount() * layout.weights.length * states / Byte.SIZE;
      Memory.require(bytes, "The likelihood's copy of the sequences", "");
      int[] cells = new int[layout.weights.length];
      Arrays.fill(cells, patterns.gapCell());
      for (int lane = 0; lane < layout.patterns.length; lane++) {
        cells[lane] = patterns.cell(layout.patterns[lane]);
      }
      return job.map(
          patterns.alignment().taxonCount(),
          taxon -> pack(patterns.paddedRow(taxon), cells, firstLane, states));
    }

    /** This sequence in new lanes, each taken from the lane that {@code source} names. */
    Sequence choosing(int[] source, int count, int states) {
      short[] chosen = new short[count / LANES * states];
      long[] words = new long[allowed.length / states];
      for (int first = 0; first < states; first += STATES_A_WORD) {
        Arrays.fill(words, 0);
        for (int state = first; state < Math.min(states, first + STATES_A_WORD); state++) {
          for (int block = 0; block < words.length; block++) {
            words[block] |=
                (allowed[block * states + state] & 0xffffL) << ((state - first) * LANES);
          }
        }
        for (int block = 0; block < count / LANES; block++) {
          long word = 0;
          for (int lane = 0; lane < LANES; lane++) {
            int from = source[block * LANES + lane];
            word |= (words[from / LANES] >>> (from & (LANES - 1)) & FIRST_LANES) << lane;
          }
          store(word, chosen, block * states + first, states - first);
        }
      }
      return new Sequence(chosen);
    }

    private static void store(long word, short[] allowed, int at, int statesLeft) {
      for (int i = 0; i < Math.min(statesLeft, STATES_A_WORD); i++) {
        allowed[at + i] = (short) (word >>> (i * LANES));
      }
    }

    private static Sequence pack(byte[] row, int[] cells, long[][] firstLane, int states) {
      short[] allowed = new short[cells.length / LANES * states];
      for (int block = 0; block < cells.length / LANES; block++) {
        for (int first = 0; first < states; first += STATES_A_WORD) {
          long[] bits = firstLane[first / STATES_A_WORD];
          long word = 0;
          for (int lane = 0; lane < LANES; lane++) {
            word |= bits[row[cells[block * LANES + lane]] & 0xff] << lane;
          }
          store(word, allowed, block * states + first, states - first);
        }
      }
      return new Sequence(allowed);
    }
  }

  /** All that lies beyond a cut edge, as the profile at that edge's far end. */
  final class Boundary implements Tip {
    final float[] profile;

    Boundary(float[] profile) {
      this.profile = profile;
    }
  }
}
