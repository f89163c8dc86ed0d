package org.coppice.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.coppice.ForestResult;
import org.coppice.data.Tree;

/** What {@code forest} says of its result, in a line and in {@code --summary}. */
record ForestSummary(ForestResult result, Optional<TrustSummary> trust) implements Summary.Fields {
  ForestSummary(ForestResult result) {
    this(result, result.trust().map(TrustSummary::new));
  }

  /** What was built, what is promised of it, and what was left out. */
  Stream<String> lines() {
    return Stream.of(
            List.of(line()),
            result.searchAgreement().map(Object::toString).stream().toList(),
            result.promise(),
            trust.map(TrustSummary::lines).orElse(List.of()))
        .flatMap(List::stream);
  }

  private String line() {
    return String.format(
        Locale.ROOT,
        "Method: %s.%s Trees: %d. Lone taxa: %d. Inner edges: %d.",
        result.method().label(),
        result.model().map(model -> " Model: " + model.name() + ".").orElse(""),
        trees().size(),
        loneTaxa(),
        innerEdges());
  }

  @Override
  public void writeTo(JsonGenerator json) throws IOException {
    json.writeStringField("method", result.method().label());
    if (result.model().isPresent()) {
      ModelSummary.write(json, result.model().get());
    }
    json.writeObjectFieldStart("forest");
    json.writeNumberField("trees", trees().size());
    json.writeNumberField("loneTaxa", loneTaxa());
    json.writeNumberField("innerEdges", innerEdges());
    json.writeNumberField("edgesInDoubt", result.edgesInDoubt());
    json.writeEndObject();
    if (result.searchAgreement().isPresent()) {
      AgreementSummary.write(json, result.searchAgreement().get());
    }
    if (trust.isPresent()) {
      trust.get().writeTo(json);
    }
    json.writeObjectFieldStart("promise");
    Summary.writeSentences(json, "text", result.promise());
    writeIfPresent(json, "tolerance", result.tolerance());
    writeIfPresent(json, "radius", result.radius());
    writeIfPresent(json, "clusteringRadius", result.clusteringRadius());
    writeIfPresent(json, "confidence", result.confidence());
    if (result.sitesNeeded().isPresent()) {
      json.writeNumberField("sitesNeeded", result.sitesNeeded().getAsLong());
    }
    json.writeBooleanField("assumptionFails", result.assumptionFails());
    json.writeEndObject();
    Summary.writeSuspects(json, result.suspects());
  }

  private static void writeIfPresent(JsonGenerator json, String name, OptionalDouble value)
      throws IOException {
    if (value.isPresent()) {
      json.writeNumberField(name, value.getAsDouble());
    }
  }

  private List<Tree> trees() {
    return result.forest().trees();
  }

  private long loneTaxa() {
    return trees().stream().filter(tree -> tree.nodeCount() == 1).count();
  }

  private int innerEdges() {
    return trees().stream().mapToInt(InferenceSummary::innerEdges).sum();
  }
}
