package org.coppice.pipeline;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.coppice.data.Alignment;
import org.coppice.data.Partition;
import org.coppice.job.DataCodecs;
import org.coppice.job.Decoder;
import org.coppice.job.Encoder;
import org.coppice.search.SearchSettings.Freedom;
import org.coppice.tree.Constraint;
import org.jspecify.annotations.Nullable;

/** What all replicates of a bootstrap share: the data to draw from, and how to build a tree. */
record ReplicatePlan(Alignment alignment, TreeRequest request) {
  /**
   * The method of a finished estimate. Models that the data chose are not chosen again, but their
   * numbers are fitted to each replicate.
   */
  static ReplicatePlan of(
      Alignment alignment, Constraint constraint, TreeRequest request, Estimate estimate) {
    Algorithm method = request.algorithmFor(alignment);
    UsedModel used = estimate.model();
    ModelChoice model =
        method == Algorithm.ML && used != null
            ? new ModelChoice(used.spelling(), null)
            : request.model();
    return new ReplicatePlan(
        alignment,
        request(
            method,
            model.holdingFiles(),
            constraint.on(alignment.taxa()),
            request.topDown(),
            request.cherry(),
            request.rateBins().oneBin()));
  }

  /**
   * The usual search, from a start of its own. Edges that no site of a replicate supports are
   * collapsed, so that they support nothing.
   */
  private static TreeRequest request(
      Algorithm method,
      ModelChoice model,
      Constraint constraint,
      TopDownChoice topDown,
      CherryChoice cherry,
      boolean oneBin) {
    return new TreeRequest(
        method,
        model,
        new SearchChoice(null, Freedom.ALL, false, null, false, null).keeping(constraint),
        topDown,
        cherry,
        new RateBinsChoice(null, cherry.longestEdge(), oneBin),
        TreeForm.DEFAULT,
        BootstrapChoice.REPLICATE,
        false);
  }

  void write(Encoder out) {
    writeAlignment(out);
    writeRequest(out);
  }

  /** Each partition goes as an alignment of its own, since it may have its own alphabet. */
  private void writeAlignment(Encoder out) {
    out.<Partition>writeList(
        alignment.partitions(),
        (partition, to) -> {
          to.writeString(partition.name());
          to.writeInts(partition.sites());
        });
    out.writeList(
        alignment.partitions().isEmpty()
            ? List.of(alignment)
            : alignment.partitions().stream().map(one -> alignment.part(List.of(one))).toList(),
        DataCodecs::writeAlignment);
  }

  void writeRequest(Encoder out) {
    out.writeString(request.algorithmFor(alignment).name());
    writeOption(request.model().name(), out);
    writeOption(request.model().gammaShape(), out);
    out.<Map.Entry<String, String>>writeList(
        List.copyOf(new TreeMap<>(request.model().files()).entrySet()),
        (file, to) -> {
          to.writeString(file.getKey());
          to.writeString(file.getValue());
        });
    out.writeList(request.constraint().trees(), DataCodecs.TREE::write);
    writeOption(request.topDown().subroutine(), out);
    writeOption(request.topDown().threshold(), out);
    writeOption(request.topDown().cut(), out);
    writeOption(request.cherry().shortestEdge(), out);
    writeOption(request.cherry().longestEdge(), out);
    writeOption(request.cherry().grid(), out);
    writeOption(request.cherry().leafNoise(), out);
    out.writeBoolean(request.rateBins().oneBin());
  }

  static ReplicatePlan read(Decoder in) {
    List<Partition> partitions =
        in.readList(from -> Partition.of(from.readString(), from.readInts()));
    List<Alignment> parts = in.readList(DataCodecs::readAlignment);
    return new ReplicatePlan(
        partitions.isEmpty() ? parts.get(0) : Alignment.join(partitions, parts),
        request(
            Algorithm.valueOf(in.readString()),
            new ModelChoice(readOption(in, String::valueOf), readNumber(in), readFiles(in)),
            Constraint.of(in.readList(DataCodecs.TREE::read)),
            new TopDownChoice(
                readOption(in, String::valueOf),
                readOption(in, Integer::valueOf),
                readOption(in, String::valueOf)),
            new CherryChoice(readNumber(in), readNumber(in), readNumber(in), readNumber(in)),
            in.readBoolean()));
  }

  private static Map<String, String> readFiles(Decoder in) {
    Map<String, String> files = new HashMap<>();
    for (int left = in.readCount(); left > 0; left--) {
      files.put(in.readString(), in.readString());
    }
    return files;
  }

  /** As text, which is empty where the option is not set. */
  private static void writeOption(@Nullable Object value, Encoder out) {
    String text =
        value instanceof Double number ? Double.toHexString(number) : String.valueOf(value);
    out.writeString(value == null ? "" : text);
  }

  private static <T> @Nullable T readOption(Decoder in, Function<String, T> parser) {
    String text = in.readString();
    return text.isEmpty() ? null : parser.apply(text);
  }

  private static @Nullable Double readNumber(Decoder in) {
    return readOption(in, Double::valueOf);
  }
}
