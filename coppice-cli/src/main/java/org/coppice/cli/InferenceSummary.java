package org.coppice.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.stream.IntStream;
import org.coppice.Inference;
import org.coppice.data.Tree;

/** What {@code infer --summary} says of its result. */
record InferenceSummary(Inference result) implements Summary.Fields {
  @Override
  public void writeTo(JsonGenerator json) throws IOException {
    json.writeStringField("method", result.method().label());
    if (result.variant().isPresent()) {
      json.writeStringField("variant", result.variant().get());
    }
    if (result.model().isPresent()) {
      ModelSummary.write(json, result.model().get());
    }
    if (result.logLikelihood().isPresent()) {
      json.writeNumberField("logLikelihood", result.logLikelihood().getAsDouble());
    }
    if (result.supportMeasure().isPresent()) {
      json.writeStringField("support", result.supportMeasure().get().label());
    }
    if (!result.bootstrapTrees().isEmpty()) {
      json.writeNumberField("bootstrapReplicates", result.bootstrapTrees().size());
    }
    writeTree(json, result.tree());
    if (result.searchAgreement().isPresent()) {
      AgreementSummary.write(json, result.searchAgreement().get());
    }
    if (result.siteAgreement().isPresent()) {
      AgreementSummary.write(json, result.siteAgreement().get());
    }
    Summary.writeSuspects(json, result.suspects());
  }

  static void writeTree(JsonGenerator json, Tree tree) throws IOException {
    json.writeObjectFieldStart("tree");
    json.writeNumberField("innerEdges", innerEdges(tree));
    json.writeNumberField(
        "length", IntStream.range(1, tree.nodeCount()).mapToDouble(tree::length).sum());
    json.writeEndObject();
  }

  static int innerEdges(Tree tree) {
    return Math.max(0, tree.nodeCount() - tree.taxa().size() - 1);
  }
}
