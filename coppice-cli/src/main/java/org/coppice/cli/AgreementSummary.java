package org.coppice.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.BitSet;
import org.coppice.SearchAgreement;
import org.coppice.SiteAgreement;

/** What a summary says of how well the sites, and the searches, agree on one tree. */
final class AgreementSummary {
  private AgreementSummary() {}

  static void write(JsonGenerator json, SearchAgreement agreement) throws IOException {
    json.writeObjectFieldStart("searchAgreement");
    json.writeArrayFieldStart("logLikelihoods");
    for (double logLikelihood : agreement.logLikelihoods()) {
      json.writeNumber(logLikelihood);
    }
    json.writeEndArray();
    json.writeNumberField("sharedEdges", agreement.sharedEdges());
    json.writeNumberField("gain", agreement.gain());
    json.writeEndObject();
  }

  static void write(JsonGenerator json, SiteAgreement agreement) throws IOException {
    json.writeObjectFieldStart("siteAgreement");
    json.writeNumberField("dispersion", agreement.dispersion());
    BitSet columns = agreement.conflictingColumns();
    if (!columns.isEmpty()) {
      json.writeObjectFieldStart("conflict");
      json.writeArrayFieldStart("columns");
      for (int from = columns.nextSetBit(0);
          from >= 0;
          from = columns.nextSetBit(columns.nextClearBit(from))) {
        json.writeStartObject();
        json.writeNumberField("first", from + 1);
        json.writeNumberField("last", columns.nextClearBit(from));
        json.writeEndObject();
      }
      json.writeEndArray();
      Summary.writeSentences(json, "partitions", agreement.conflictingPartitions());
      json.writeNumberField("contradictedEdges", agreement.contradictedEdges());
      json.writeEndObject();
    }
    json.writeEndObject();
  }
}
