package org.coppice.cli.report;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.StringJoiner;
import org.coppice.ModelDescription;
import org.coppice.SiteAgreement;

/** Collects the rows of a table of names and values. */
final class Facts {
  private final List<Map<String, String>> rows = new ArrayList<>();
  private final List<String> remarks = new ArrayList<>();

  /** Adds sentences that stand above the table. */
  Facts remark(String sentences) {
    remarks.add(sentences);
    return this;
  }

  Facts add(String name, String value) {
    rows.add(Map.of("name", name, "value", value));
    return this;
  }

  Facts add(String name, OptionalDouble value) {
    return value.isPresent() ? add(name, Words.number(value.getAsDouble())) : this;
  }

  Facts add(ModelDescription model) {
    model
        .freeParameters()
        .ifPresent(
            count ->
                add(
                    "BIC",
                    String.format(
                        Locale.ROOT,
                        "%,.3f, with %,d free parameters",
                        model.bic().orElseThrow(),
                        count)));
    if (!model.partitions().isEmpty()) {
      return add("Model", "One for each partition, as listed above");
    }
    add(
        "Model",
        model.bic().isPresent() ? model.modelString() : model.name().toUpperCase(Locale.ROOT));
    add("Site rates", siteRates(model));
    return addUnlessEmpty("Frequencies", model.frequencies())
        .addUnlessEmpty("Exchange rates", model.exchangeRates());
  }

  static String siteRates(ModelDescription model) {
    StringJoiner parts = new StringJoiner("; ").setEmptyValue("equal");
    if (model.invariantShare() > 0) {
      parts.add("invariant share " + Words.number(model.invariantShare()));
    }
    if (Double.isFinite(model.gammaShape())) {
      parts.add("gamma, shape " + Words.number(model.gammaShape()));
    }
    if (!model.freeRates().isEmpty()) {
      parts.add("free, " + model.freeRates().stream().map(Words::number).collect(joining(", ")));
    }
    return parts.toString();
  }

  private Facts addUnlessEmpty(String name, Map<String, Double> values) {
    String listed =
        values.entrySet().stream()
            .map(entry -> entry.getKey() + "\u00a0" + Words.number(entry.getValue()))
            .collect(joining(", "));
    return values.isEmpty() ? this : add(name, listed);
  }

  List<String> remarks() {
    return List.copyOf(remarks);
  }

  List<Map<String, String>> rows() {
    return List.copyOf(rows);
  }

  Facts add(SiteAgreement agreement) {
    return add(
        "Dispersion of the sites",
        String.format(Locale.ROOT, "%.1f, where the model expects 1", agreement.dispersion()));
  }
}
