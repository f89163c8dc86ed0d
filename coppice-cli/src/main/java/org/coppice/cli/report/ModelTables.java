package org.coppice.cli.report;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.coppice.ModelDescription;
import org.coppice.PartitionModel;

/** The page's tables of the partitions, and of the models that were compared. */
record ModelTables(Optional<ModelDescription> model) {
  private static final int RUNNERS_UP = 3;

  List<Map<String, String>> partitions() {
    return model.stream().flatMap(of -> of.partitions().stream()).map(ModelTables::row).toList();
  }

  boolean ranksPartitions() {
    return partitions().stream().anyMatch(row -> !"".equals(row.get("next")));
  }

  private static Map<String, String> row(PartitionModel partition) {
    ModelDescription own = partition.model();
    return Map.of(
        "names", String.join(" + ", partition.names()),
        "sites", Words.whole(partition.siteCount()),
        "rate", Words.number(partition.rate()),
        "model", own.modelString(),
        "siteRates", Facts.siteRates(own),
        "next",
            own.ranking().entrySet().stream()
                .skip(1)
                .limit(RUNNERS_UP)
                .map(entry -> entry.getKey() + "\u00a0(" + behind(entry.getValue()) + ")")
                .collect(Collectors.joining(", ")));
  }

  /** Best first. It is empty for partitions, each of which has its own. */
  List<Map<String, String>> ranking() {
    return model.stream()
        .flatMap(of -> of.ranking().entrySet().stream())
        .map(entry -> Map.of("model", entry.getKey(), "behind", behind(entry.getValue())))
        .toList();
  }

  private static String behind(double bic) {
    return String.format(Locale.ROOT, "%,.1f", bic);
  }
}
