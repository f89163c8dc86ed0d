package org.coppice.likelihood.dense;

import java.util.List;
import java.util.stream.IntStream;
import org.coppice.job.Decoder;
import org.coppice.job.Encoder;
import org.coppice.kernel.LikelihoodKernels;
import org.coppice.kernel.LikelihoodKernels.Form;
import org.coppice.likelihood.LogGrid;
import org.coppice.model.EigenSystem;
import org.coppice.model.RateMatrix;

/**
 * Rate matrices as the tables that {@link LikelihoodKernels} read, with an entry for each step of
 * the {@link LogGrid}.
 */
public final class TransitionTables {
  private static final int STRIDE = LikelihoodKernels.MATRIX_STRIDE;

  final Form form;

  /** May be more than the matrices have. The spare states never occur. */
  final int states;

  final float[] frequencies;
  final float[] branches;
  final float[] basis;
  final float[] decay;

  /** Tells these tables from those of other matrices. */
  final long fingerprint;

  /** Whole tables. */
  TransitionTables(List<RateMatrix> matrices, Form form, int states) {
    this(matrices, form, states, 1, IntStream.range(0, LogGrid.ENTRIES).toArray());
  }

  /**
   * Only some entries, in ascending order, with every length so many times longer. Derivatives need
   * all entries.
   */
  TransitionTables(List<RateMatrix> matrices, Form form, int states, double scale, int[] entries) {
    this.form = form;
    this.states = states;
    int terms = form == Form.EQUAL_RATES ? 2 : states;
    int allEntries = matrices.size() * STRIDE;
    frequencies = new float[matrices.size() * states];
    basis = new float[frequencies.length * terms];
    branches =
        new float
            [allEntries
                * (form == Form.EQUAL_RATES || form == Form.EIGENBASIS ? terms : states * states)];
    decay = new float[entries.length == LogGrid.ENTRIES ? allEntries * (terms - 1) * 3 : 0];
    fingerprint =
        Encoder.fingerprint(
            out -> {
              out.writeList(matrices, RateMatrix::write);
              out.writeDouble(scale);
              out.writeString(form.name());
            });
    for (int index = 0; index < matrices.size(); index++) {
      double[] exact = matrices.get(index).frequencies();
      for (int state = 0; state < exact.length; state++) {
        frequencies[index * states + state] = (float) exact[state];
        basis[(index * states + state) * terms] = (float) exact[state];
      }
      if (form == Form.EQUAL_RATES) {
        fillEqualRates(scale, entries);
      } else {
        fill(index, matrices.get(index), scale, entries);
      }
    }
  }

  TransitionTables(Decoder in) {
    form = Form.valueOf(in.readString());
    states = in.readCount();
    frequencies = in.readFloats();
    branches = in.readFloats();
    basis = in.readFloats();
    decay = in.readFloats();
    fingerprint = in.readLong();
  }

  /** The tables travel, and not the model, since machines round their exponentials differently. */
  void write(Encoder out) {
    out.writeString(form.name());
    out.writeCount(states);
    out.writeFloats(frequencies);
    out.writeFloats(branches);
    out.writeFloats(basis);
    out.writeFloats(decay);
    out.writeLong(fingerprint);
  }

  private void fillEqualRates(double scale, int[] entries) {
    for (int entry : entries) {
      double exponent = EigenSystem.equalRatesEigenvalue(states) * scale * LogGrid.product(entry);
      // 1 + expm1 flushes to zero, where exp would give a denormal that slows every use of the
      // entry.
      branches[2 * entry] = (float) (1 + Math.expm1(exponent));
      branches[2 * entry + 1] = (float) (-Math.expm1(exponent) / states);
      setDecay(entry, exponent, Math.expm1(exponent));
    }
  }

  private void fill(int index, RateMatrix matrix, double scale, int[] entries) {
    EigenSystem eigen = new EigenSystem(matrix);
    fillBases(index, eigen, matrix.frequencies());
    GridBranches grid = new GridBranches(eigen, matrix.frequencies(), scale);
    for (int entry : entries) {
      double[] changes = grid.changesAt(entry);
      fillEntry(index * STRIDE + entry, grid, changes);
      if (decay.length > 0) {
        fillDecay(index * STRIDE + entry, eigen, scale * LogGrid.product(entry), changes);
      }
    }
  }

  private void fillBases(int index, EigenSystem eigen, double[] exactFrequencies) {
    int corner = ((index + 1) * STRIDE - LikelihoodKernels.BASIS_ENTRIES) * states;
    for (int state = 0; state < exactFrequencies.length; state++) {
      for (int vector = 1; vector < exactFrequencies.length; vector++) {
        double loading = eigen.loading(vector, state);
        basis[(index * states + state) * states + vector] = (float) loading;
        if (form == Form.EIGENBASIS) {
          branches[corner + state * states + vector] = (float) loading;
          branches[corner + (states + vector) * states + state] =
              (float) (loading / exactFrequencies[state]);
        }
      }
    }
  }

  private void fillEntry(int at, GridBranches grid, double[] changes) {
    if (form != Form.EIGENBASIS) {
      grid.write(changes, branches, at * states * states, states);
      return;
    }
    for (int vector = 1; vector < changes.length; vector++) {
      branches[at * states + vector] = (float) changes[vector];
    }
  }

  private void fillDecay(int at, EigenSystem eigen, double length, double[] changes) {
    for (int vector = 1; vector < changes.length; vector++) {
      setDecay(at * (states - 1) + vector - 1, eigen.eigenvalue(vector) * length, changes[vector]);
    }
  }

  private void setDecay(int triple, double exponent, double change) {
    if (decay.length > 0) {
      decay[3 * triple] = (float) change;
      decay[3 * triple + 1] = (float) (exponent * (1 + change));
      decay[3 * triple + 2] = (float) (exponent * exponent * (1 + change));
    }
  }
}
