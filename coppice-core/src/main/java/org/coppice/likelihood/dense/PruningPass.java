package org.coppice.likelihood.dense;

import static org.coppice.kernel.LikelihoodKernels.LANES;

import java.util.Arrays;
import org.coppice.job.Codec;
import org.coppice.job.Decoder;
import org.coppice.job.Encoder;
import org.coppice.job.Job;
import org.coppice.job.Task;
import org.coppice.kernel.LikelihoodKernels;
import org.coppice.kernel.Span;
import org.coppice.likelihood.PruningOrder;

/** Takes a few blocks of sites through a whole tree, and gives each lane's log-likelihood. */
final class PruningPass implements Task<double[]> {
  /** Logs move from floats to doubles after this many instructions, to bound their rounding. */
  private static final int FLUSH_INTERVAL = 64;

  /** A small tree takes hundreds of passes, and new arrays would cost as much as the pass. */
  private static final ThreadLocal<float[][]> SCRATCH =
      ThreadLocal.withInitial(() -> new float[0][]);

  private static final int MOST_FLOATS_KEPT = 1 << 18;

  private final Segment segment;
  private final PruningOrder order;
  private final SequenceChunk columns;

  /**
   * The segment has one category, and the columns are of {@link
   * org.coppice.likelihood.PruningOrder#tipsInTurn}.
   */
  PruningPass(Segment segment, PruningOrder order, SequenceChunk columns) {
    this.segment = segment;
    this.order = order;
    this.columns = columns;
  }

  @Override
  public double[] run(Job job) {
    job.checkCancelled();
    return new Machine().run();
  }

  @Override
  public Codec<double[]> codec() {
    return Codec.DOUBLES;
  }

  @Override
  public void write(Encoder out) {
    segment.write(out);
    out.writeShared(order, PruningOrder::write);
    out.writeShared(columns, SequenceChunk::write);
  }

  static PruningPass read(Decoder in) {
    return new PruningPass(
        Segment.read(in),
        in.readShared(PruningOrder.class, PruningOrder::new),
        in.readShared(SequenceChunk.class, SequenceChunk::read));
  }

  /** At least so many arrays of at least this size, with whatever this thread's last pass left. */
  private static float[][] scratch(int count, int size) {
    float[][] last = SCRATCH.get();
    if (last.length >= count && last[0].length >= size) {
      return last;
    }
    float[][] arrays = new float[count][size];
    if ((long) count * size <= MOST_FLOATS_KEPT) {
      SCRATCH.set(arrays);
    }
    return arrays;
  }

  private final class Machine {
    private final LikelihoodKernels kernels = segment.kernels();
    private final TransitionTables tables = segment.tables();
    private final Span span = new Span(0, columns.to - columns.from, 1);
    private final int[] rateSteps =
        Arrays.copyOfRange(segment.rateSteps(), columns.from, columns.to);
    private final float[][] stack =
        scratch(order.stackSize + 2, rateSteps.length * tables.states * LANES);
    private final float[] partials = stack[order.stackSize + 1];
    private final float[] norms = new float[rateSteps.length * LANES];
    private final float[] recentLogs = new float[norms.length];
    private final double[] logs = new double[norms.length];
    private int height;
    private int tipsRead;

    double[] run() {
      for (int i = 0; i < order.steps.length; i++) {
        execute(order.tips[i], order.steps[i]);
        if (i % FLUSH_INTERVAL == 0) {
          flush();
        }
      }
      columns.expand(kernels, tipsRead, stack[1], span);
      join(0);
      // Attached to nothing, partials give their mean over states.
      Arrays.fill(stack[0], 1);
      kernels.attach(tables.frequencies, rateSteps, stack[0], stack[0], partials, norms, span);
      kernels.addLogs(norms, recentLogs, span);
      flush();
      return logs;
    }

    private void execute(int tip, int step) {
      if (tip == PruningOrder.JOIN) {
        height -= 2;
        join(height);
      } else {
        columns.expand(kernels, tipsRead++, partials, span);
      }
      kernels.propagate(tables.branches, step, rateSteps, partials, stack[height++], span);
    }

    private void join(int lower) {
      kernels.multiply(stack[lower], stack[lower + 1], partials, norms, span);
      kernels.addLogs(norms, recentLogs, span);
    }

    private void flush() {
      for (int lane = 0; lane < logs.length; lane++) {
        logs[lane] += recentLogs[lane];
      }
      Arrays.fill(recentLogs, 0);
    }
  }
}
