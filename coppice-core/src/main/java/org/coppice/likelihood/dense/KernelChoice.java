package org.coppice.likelihood.dense;

import java.lang.ref.SoftReference;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.coppice.kernel.LikelihoodKernels.Form;
import org.coppice.model.RateMatrix;
import org.coppice.model.StateModel;

/** Which kernels a partition runs on, and so which tables it needs. */
public final class KernelChoice {
  private static final double CELLS_OF_A_LARGE_RUN = 2e4;

  /**
   * A matrix of amino acids takes 6 MB and 20 ms to tabulate, and a sixth of that in the
   * eigenbasis.
   */
  public static final int MOST_TABULATED = 8;

  /** In a pass over fewer slabs than this, tabulating a branch takes longer than it saves. */
  private static final int SLABS_FOR_A_TABLE = 40;

  /** Enough for the three matrices of amino acids that every default run tries. */
  private static final int MOST_RECENT = 4;

  /** The tables of such matrices, which outlive a run, since the next file needs the same. */
  private static final Map<List<RateMatrix>, SoftReference<TransitionTables>> RECENT =
      new ConcurrentHashMap<>();

  private final Form form;
  private final int states;
  private final Run run;

  /** What the partitions of one run have in common. */
  public static final class Run {
    private final boolean isLarge;
    private final boolean fewMatrices;
    private final Map<List<RateMatrix>, TransitionTables> shared = new ConcurrentHashMap<>();

    /**
     * The choices for a run.
     *
     * @param cells taxa times patterns times states, over all partitions
     * @param matrices how many different matrices of amino acids it has
     */
    public Run(double cells, long matrices) {
      isLarge = cells >= CELLS_OF_A_LARGE_RUN;
      fewMatrices = matrices <= MOST_TABULATED;
    }

    /** The choice for sites under this model. */
    public KernelChoice choose(StateModel model) {
      return new KernelChoice(model, this);
    }
  }

  private KernelChoice(StateModel model, Run run) {
    this.run = run;
    RateMatrix first = model.matrices().get(0);
    int real = first.stateCount();
    if (real != 4 && first.hasEqualRates() && model.matrixParameters().isEmpty()) {
      form = Form.EQUAL_RATES;
      states = real;
    } else {
      form = real <= 4 ? Form.NUCLEOTIDES : Form.AMINO_ACIDS;
      states = real <= 4 ? 4 : 20;
    }
  }

  /** The states that the kernels compute, which may be more than the data have. */
  public int states() {
    return states;
  }

  /** Whether a branch costs a 20 by 20 product. */
  public boolean hasLargeMatrices() {
    return form == Form.AMINO_ACIDS;
  }

  /** Bears on no result, but the steps of stored checkpoints are told apart by it. */
  boolean isLarge() {
    return run.isLarge;
  }

  /** The whole tables of some matrices. Partitions that have the same share them. */
  public TransitionTables tables(List<RateMatrix> matrices) {
    if (!hasLargeMatrices()) {
      return new TransitionTables(matrices, form, states);
    }
    return run.fewMatrices && matrices.size() <= MOST_TABULATED
        ? run.shared.computeIfAbsent(matrices, this::recentOrNew)
        : new TransitionTables(matrices, Form.EIGENBASIS, states);
  }

  private TransitionTables recentOrNew(List<RateMatrix> matrices) {
    SoftReference<TransitionTables> recent = RECENT.get(matrices);
    TransitionTables tables = recent == null ? null : recent.get();
    if (tables == null) {
      tables = new TransitionTables(matrices, form, states);
      if (RECENT.size() >= MOST_RECENT) {
        RECENT.clear();
      }
      if (matrices.size() == 1) {
        RECENT.put(matrices, new SoftReference<>(tables));
      }
    }
    return tables;
  }

  /** Tables for passes over one tree, which read only these entries, each for so many slabs. */
  TransitionTables tablesForPasses(
      RateMatrix matrix, double scale, Supplier<int[]> entries, int slabs) {
    if (hasLargeMatrices() && run.fewMatrices && scale == 1) {
      return tables(List.of(matrix));
    }
    boolean inEigenbasis = hasLargeMatrices() && !run.fewMatrices && slabs < SLABS_FOR_A_TABLE;
    return new TransitionTables(
        List.of(matrix), inEigenbasis ? Form.EIGENBASIS : form, states, scale, entries.get());
  }
}
