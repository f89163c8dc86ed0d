package org.coppice.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.coppice.data.Dataset;
import org.coppice.data.Suspect;
import org.coppice.data.Tree;
import org.coppice.io.newick.NewickWriter;
import org.coppice.job.Codec;
import org.coppice.job.RecordCodec;

/**
 * What is kept of an analysis that is one of many.
 *
 * @param newick one tree a line, as a run of its own writes them
 * @param model the string that asks for the fitted model, or the empty string
 * @param suspects the names of the taxa whose places should not be believed
 */
public record Synopsis(
    String newick,
    String method,
    String model,
    OptionalDouble logLikelihood,
    int trees,
    int innerEdges,
    List<String> suspects,
    List<String> notes,
    List<String> warnings) {
  /** Only for the build that wrote the bytes. */
  public static final Codec<Synopsis> CODEC = new RecordCodec().codec();

  /** Runs the request, and keeps its notes and warnings from the settings' listener. */
  public static <T> Synopsis of(Request<T> request, Dataset data, RunSettings run) {
    RemarkLog heard = new RemarkLog(run.listener()::isCancelled);
    T result =
        Runner.run(
            request,
            data,
            new RunSettings(run.threads(), run.seed(), heard, run.checkpoint(), run.sparkMaster()));
    List<Tree> trees = request.trees(result);
    Particulars particulars = Particulars.of(result);
    List<String> notes = new ArrayList<>(heard.notes());
    notes.addAll(particulars.notes);
    return new Synopsis(
        trees.stream()
            .map(tree -> NewickWriter.toString(tree) + "\n")
            .collect(Collectors.joining()),
        request.method(data),
        particulars.model.map(UsedModel::spelling).orElse(""),
        particulars.logLikelihood,
        trees.size(),
        trees.stream()
            .mapToInt(tree -> Math.max(0, tree.nodeCount() - tree.taxa().size() - 1))
            .sum(),
        particulars.suspects.stream().map(Suspect::taxon).distinct().toList(),
        notes,
        heard.warnings());
  }

  /** The figures alone, which are small enough to hold for every input. */
  public Synopsis withoutNewick() {
    return new Synopsis(
        "", method, model, logLikelihood, trees, innerEdges, suspects, notes, warnings);
  }

  /** What each kind of result holds in a place of its own. */
  private record Particulars(
      Optional<UsedModel> model,
      OptionalDouble logLikelihood,
      List<Suspect> suspects,
      List<String> notes) {
    static Particulars of(Object result) {
      if (result instanceof ProvenForestRequest.Result proven) {
        return new Particulars(
            Optional.ofNullable(proven.model()),
            OptionalDouble.empty(),
            proven.suspects(),
            proven.forest().promise());
      }
      if (result instanceof TrustedForestRequest.Result trusted) {
        return of(trusted.search(), trusted.forest().promise());
      }
      TreeResult tree = (TreeResult) result;
      Stream<String> variant = Stream.ofNullable(tree.estimate().variant());
      return of(
          tree, Stream.concat(variant, tree.replicates().map(Replicates::line).stream()).toList());
    }

    private static Particulars of(TreeResult tree, List<String> notes) {
      Estimate estimate = tree.estimate();
      return new Particulars(
          Optional.ofNullable(estimate.model()), estimate.logLikelihood(), tree.suspects(), notes);
    }
  }
}
