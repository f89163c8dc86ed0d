package org.coppice.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import org.coppice.RunOptions;
import org.coppice.data.Alignment;
import org.coppice.data.Dataset;
import org.coppice.data.Suspect;

/**
 * The JSON of {@code --summary}, as docs/reference/summary.md describes it, around a command's own
 * part.
 */
record Summary(
    String command, Path input, Dataset data, RunOptions run, Reporter reporter, Fields result)
    implements Destination.Content {
  /** Rises when a field changes its meaning or goes away, but not when one is added. */
  private static final int FORMAT_VERSION = 1;

  /** What one command has to say of its result. */
  interface Fields {
    void writeTo(JsonGenerator json) throws IOException;
  }

  @Override
  public void writeTo(Writer out) throws IOException {
    try (JsonGenerator json = new JsonFactory().createGenerator(out)) {
      json.disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET).useDefaultPrettyPrinter();
      json.writeStartObject();
      json.writeNumberField("formatVersion", FORMAT_VERSION);
      json.writeStringField("coppiceVersion", Version.number());
      json.writeStringField("command", command);
      writeInput(json);
      result.writeTo(json);
      json.writeNumberField("seed", run.seed());
      json.writeNumberField("threads", run.threads());
      json.writeNumberField("seconds", Math.round(1000 * reporter.seconds()) / 1000.0);
      writeSentences(json, "warnings", reporter.warnings());
      json.writeEndObject();
    }
    out.append('\n');
  }

  private void writeInput(JsonGenerator json) throws IOException {
    json.writeObjectFieldStart("input");
    json.writeStringField("file", input.toString());
    json.writeNumberField("taxa", data.taxonCount());
    if (data instanceof Alignment alignment) {
      json.writeNumberField("sites", alignment.siteCount());
      json.writeStringField("alphabet", Choices.spelling(alignment.alphabet().kind()));
    }
    json.writeEndObject();
  }

  static void writeSentences(JsonGenerator json, String name, List<String> sentences)
      throws IOException {
    json.writeArrayFieldStart(name);
    for (String sentence : sentences) {
      json.writeString(sentence);
    }
    json.writeEndArray();
  }

  static void writeSuspects(JsonGenerator json, List<Suspect> suspects) throws IOException {
    json.writeArrayFieldStart("suspects");
    for (Suspect suspect : suspects) {
      json.writeStartObject();
      json.writeStringField("taxon", suspect.taxon());
      json.writeStringField("cause", Choices.spelling(suspect.cause()));
      json.writeStringField("reason", suspect.reason());
      json.writeEndObject();
    }
    json.writeEndArray();
  }
}
