package org.coppice.likelihood.exact;

import java.util.Arrays;
import org.coppice.data.Alphabet;
import org.coppice.job.Codec;
import org.coppice.job.DataCodecs;
import org.coppice.job.Decoder;
import org.coppice.job.Encoder;
import org.coppice.job.Job;
import org.coppice.job.Task;
import org.coppice.likelihood.PruningOrder;
import org.coppice.model.EigenSystem;
import org.coppice.model.RateMatrix;
import org.jspecify.annotations.Nullable;

/**
 * Takes some patterns at one rate through a whole tree in double precision, and gives each one's
 * log-likelihood. The loops are plain enough for the JIT compiler to vectorise.
 */
record ExactPruning(RateMatrix model, double rate, Codes codes, PruningOrder order)
    implements Task<double[]> {
  private static final double TINY = 0x1p-256;

  @Override
  public double[] run(Job job) {
    job.checkCancelled();
    Machine machine = new Machine(model, codes, order.stackSize);
    machine.prune(order, rate);
    return machine.logsAtLastTip();
  }

  @Override
  public Codec<double[]> codec() {
    return Codec.DOUBLES;
  }

  @Override
  public void write(Encoder out) {
    model.write(out);
    out.writeDouble(rate);
    out.writeShared(codes, Codes::write);
    out.writeShared(order, PruningOrder::write);
  }

  static ExactPruning read(Decoder in) {
    return new ExactPruning(
        RateMatrix.read(in),
        in.readDouble(),
        in.readShared(Codes.class, Codes::read),
        in.readShared(PruningOrder.class, PruningOrder::new));
  }

  /** Every taxon's codes in some patterns. */
  record Codes(Alphabet alphabet, int taxonCount, int patternCount, Source source) {
    /** Copies out one taxon's codes. */
    interface Source {
      void copy(int taxon, byte[] codes);
    }

    private void write(Encoder out) {
      DataCodecs.writeAlphabet(alphabet, out);
      out.writeCount(taxonCount);
      out.writeCount(patternCount);
      byte[] row = new byte[patternCount];
      byte[] all = new byte[Math.multiplyExact(taxonCount, patternCount)];
      for (int taxon = 0; taxon < taxonCount; taxon++) {
        source.copy(taxon, row);
        System.arraycopy(row, 0, all, taxon * row.length, row.length);
      }
      out.writeBytes(all);
    }

    private static Codes read(Decoder in) {
      Alphabet alphabet = DataCodecs.readAlphabet(in);
      int taxonCount = in.readCount();
      int width = in.readCount();
      byte[] all = in.readBytes();
      return new Codes(
          alphabet,
          taxonCount,
          width,
          (taxon, codes) -> System.arraycopy(all, taxon * width, codes, 0, width));
    }
  }

  /** Partials are {@code [state][pattern]}. */
  private static final class Machine {
    private final Codes.Source source;
    private final int states;
    private final double[] frequencies;
    private final @Nullable EigenSystem eigen;

    /** For each state, 1 for the codes that allow it. */
    private final double[][] allows;

    private final int[][] statesOfCodes;
    private final double[] byCode = new double[Alphabet.MAX_CODES];
    private final double[][][] stack;
    private final double[][] partials;
    private final double[] sums;
    private final int[] scalings;
    private final byte[] codes;
    private final double[] matrix;

    Machine(RateMatrix model, Codes of, int stackSize) {
      source = of.source;
      states = model.stateCount();
      frequencies = model.frequencies();
      eigen = model.hasEqualRates() ? null : new EigenSystem(model);
      allows = new double[states][Alphabet.MAX_CODES];
      statesOfCodes = new int[of.alphabet.codeCount()][];
      for (int code = 0; code < statesOfCodes.length; code++) {
        statesOfCodes[code] = of.alphabet.states(code);
        for (int state : statesOfCodes[code]) {
          allows[state][code] = 1;
        }
      }
      stack = new double[stackSize][states][of.patternCount];
      partials = new double[states][of.patternCount];
      sums = new double[of.patternCount];
      scalings = new int[of.patternCount];
      codes = new byte[of.patternCount];
      matrix = new double[states * states];
    }

    void prune(PruningOrder order, double rate) {
      // A lone taxon has no edge, and so arrives at itself with nothing known.
      Arrays.stream(stack[0]).forEach(row -> Arrays.fill(row, 1));
      int height = 0;
      for (int i = 0; i < order.tips.length; i++) {
        if (order.tips[i] == PruningOrder.JOIN) {
          height -= 2;
          join(stack[height], stack[height + 1]);
          propagate(order.lengths[i] * rate, stack[height++]);
        } else {
          propagateTip(order.tips[i], order.lengths[i] * rate, stack[height++]);
        }
      }
      load(order.lastTip);
    }

    private void load(int taxon) {
      source.copy(taxon, codes);
      for (int state = 0; state < states; state++) {
        lookUp(allows[state], codes, partials[state]);
      }
    }

    /** A tip has few different codes, so each is carried along the edge once. */
    private void propagateTip(int taxon, double length, double[][] out) {
      if (eigen == null) {
        load(taxon);
        propagate(length, out);
        return;
      }
      source.copy(taxon, codes);
      eigen.transitions(length, matrix);
      for (int state = 0; state < states; state++) {
        for (int code = 0; code < statesOfCodes.length; code++) {
          byCode[code] = 0;
          for (int below : statesOfCodes[code]) {
            byCode[code] += matrix[below * states + state];
          }
        }
        lookUp(byCode, codes, out[state]);
      }
    }

    private void join(double[][] a, double[][] b) {
      Arrays.fill(sums, 0);
      for (int state = 0; state < states; state++) {
        multiply(a[state], b[state], partials[state]);
        addMultiple(1, partials[state], sums);
      }
      for (int i = 0; i < sums.length; i++) {
        for (double sum = sums[i]; sum < TINY && sum > 0; sum /= TINY) {
          scalings[i]++;
          for (double[] row : partials) {
            row[i] /= TINY;
          }
        }
      }
    }

    private void propagate(double length, double[][] out) {
      if (eigen == null) {
        double change = -Math.expm1(EigenSystem.equalRatesEigenvalue(states) * length);
        Arrays.fill(sums, 0);
        for (double[] row : partials) {
          addMultiple(change / states, row, sums);
        }
        for (int state = 0; state < states; state++) {
          System.arraycopy(sums, 0, out[state], 0, sums.length);
          addMultiple(1 - change, partials[state], out[state]);
        }
        return;
      }
      eigen.transitions(length, matrix);
      for (int state = 0; state < states; state++) {
        Arrays.fill(out[state], 0);
        int below = 0;
        for (; below + 4 <= states; below += 4) {
          addFour(below, state, out[state]);
        }
        for (; below < states; below++) {
          addMultiple(matrix[below * states + state], partials[below], out[state]);
        }
      }
    }

    /** Four terms at once, since the loop is bound by its loads and stores. */
    private void addFour(int below, int state, double[] out) {
      double[] a = partials[below];
      double[] b = partials[below + 1];
      double[] c = partials[below + 2];
      double[] d = partials[below + 3];
      double toA = matrix[below * states + state];
      double toB = matrix[(below + 1) * states + state];
      double toC = matrix[(below + 2) * states + state];
      double toD = matrix[(below + 3) * states + state];
      for (int i = 0; i < out.length; i++) {
        out[i] += toA * a[i] + toB * b[i] + toC * c[i] + toD * d[i];
      }
    }

    double[] logsAtLastTip() {
      double[] logs = new double[sums.length];
      for (int state = 0; state < states; state++) {
        multiply(stack[0][state], partials[state], sums);
        addMultiple(frequencies[state], sums, logs);
      }
      Arrays.setAll(logs, i -> Math.log(logs[i]) + scalings[i] * Math.log(TINY));
      return logs;
    }
  }

  private static void lookUp(double[] table, byte[] codes, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = table[codes[i] & 0xff];
    }
  }

  private static void multiply(double[] a, double[] b, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = a[i] * b[i];
    }
  }

  private static void addMultiple(double factor, double[] values, double[] sums) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += factor * values[i];
    }
  }
}
