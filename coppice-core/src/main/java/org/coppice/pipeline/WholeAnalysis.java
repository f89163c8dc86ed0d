package org.coppice.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.coppice.data.Alignment;
import org.coppice.data.Partition;
import org.coppice.data.Tree;
import org.coppice.job.Codec;
import org.coppice.job.DataCodecs;
import org.coppice.job.Decoder;
import org.coppice.job.Encoder;
import org.coppice.job.Job;
import org.coppice.job.RecordCodec;
import org.coppice.job.Task;
import org.coppice.progress.Listener;
import org.coppice.tree.Constraint;

/**
 * The whole analysis of one small alignment, as a task for a cluster. A failure gives no result,
 * and leaves the other tasks alone: the sender tries again by itself, and so learns the reason.
 */
public record WholeAnalysis(Request<?> request, Alignment alignment)
    implements Task<Optional<Synopsis>> {
  private static final Codec<Constraint> CONSTRAINT =
      new Codec<>(
          WholeAnalysis::writeConstraint, in -> Constraint.of(DataCodecs.TREE.list().read(in)));

  private static final Codec<Request<?>> REQUEST =
      new RecordCodec()
          .with(Tree.class, DataCodecs.TREE)
          .with(Constraint.class, CONSTRAINT)
          .codec();

  /** Tells a request from any other, also by the options that a checkpoint lets change. */
  public static long fingerprint(Request<?> request) {
    return Encoder.fingerprint(out -> REQUEST.write(request, out));
  }

  /**
   * Whether another machine would get all that bears on the result and the warnings. It would lack
   * a model's file, the places of masked columns, and the alphabets of mixed data.
   */
  public boolean canTravel() {
    return alignment.columnCount() == alignment.siteCount()
        && RunIdentity.ofModelFiles(alignment, request).isEmpty()
        && alignment.partitions().stream()
            .allMatch(partition -> alignment.alphabet(partition).equals(alignment.alphabet()));
  }

  @Override
  public Optional<Synopsis> run(Job job) {
    try {
      RunSettings run = new RunSettings(job.threads(), job.seed(), Listener.SILENT, null, null);
      return Optional.of(Synopsis.of(request, alignment, run));
    } catch (RuntimeException | OutOfMemoryError failure) {
      return Optional.empty();
    }
  }

  @Override
  public Codec<Optional<Synopsis>> codec() {
    Codec<List<Synopsis>> list = Synopsis.CODEC.list();
    return new Codec<>(
        (result, out) -> list.write(result.stream().toList(), out),
        in -> list.read(in).stream().findFirst());
  }

  @Override
  public void write(Encoder out) {
    REQUEST.write(request, out);
    DataCodecs.writeAlignment(alignment, out);
    out.writeList(
        alignment.partitions(),
        (partition, to) -> {
          to.writeString(partition.name());
          to.writeInts(partition.sites());
          to.writeString(partition.model().orElse(""));
        });
  }

  /** A star goes first, for the taxa that are named and are in no split. */
  private static void writeConstraint(Constraint constraint, Encoder out) {
    List<Tree> trees = new ArrayList<>(constraint.trees());
    if (!constraint.taxa().isEmpty()) {
      List<String> labels = new ArrayList<>(constraint.taxa());
      labels.add(0, "");
      int[] parents = new int[labels.size()];
      parents[0] = -1;
      trees.add(0, Tree.of(parents, new double[parents.length], labels));
    }
    DataCodecs.TREE.list().write(trees, out);
  }

  static WholeAnalysis read(Decoder in) {
    Request<?> request = REQUEST.read(in);
    Alignment alignment = DataCodecs.readAlignment(in);
    List<Partition> partitions =
        in.readList(
            from -> Partition.of(from.readString(), from.readInts()).withModel(from.readString()));
    return new WholeAnalysis(request, alignment.withPartitions(partitions));
  }
}
