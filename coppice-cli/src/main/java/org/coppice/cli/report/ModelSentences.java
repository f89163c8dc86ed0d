package org.coppice.cli.report;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.coppice.ModelDescription;
import org.coppice.PartitionModel;

/** What a methods paragraph says of the model. */
final class ModelSentences {
  private static final int MOST_MODELS_NAMED = 6;

  private final Bibliography works;
  private final Run run;

  ModelSentences(Bibliography works, Run run) {
    this.works = works;
    this.run = run;
  }

  /** As in "K2P distances (Kimura 1980)". */
  String distances(ModelDescription model) {
    String name =
        switch (model.name()) {
          case "p" -> "uncorrected";
          case "logdet" -> "log-det";
          case "protein" -> "Kimura's protein";
          default -> model.name().toUpperCase(Locale.ROOT);
        };
    return name
        + " distances"
        + works.cite(model.name())
        + (Double.isFinite(model.gammaShape())
            ? " with gamma-distributed rates of shape " + Words.number(model.gammaShape())
            : "");
  }

  List<String> ofLikelihood(ModelDescription model) {
    List<String> sentences = new ArrayList<>();
    sentences.add(model.partitions().isEmpty() ? single(model) : partitioned(model.partitions()));
    if (model.modelString().matches(".*\\+C[1-6]0.*")) {
      sentences.add(
          "On all but small alignments, the search approximates such a mixture by posterior mean site frequency profiles%s."
              .formatted(works.cite("pmsf")));
    }
    if (model.isSparse()) {
      sentences.add(
          "As the genomes are close, the search computed likelihoods from their differences to a reference, to first order in the branch lengths%s, with a rate for each site."
              .formatted(works.cite("sparse")));
    }
    return sentences;
  }

  private String single(ModelDescription model) {
    String origin = "";
    if (!model.ranking().isEmpty()) {
      origin = ", chosen by the Bayesian information criterion" + works.cite("bic");
    } else if (!run.has("--model") && model.name().matches("lg|wag|jtt")) {
      origin = ", whose matrix fitted best among LG, WAG and JTT";
    }
    return "The substitution model was %s%s%s."
        .formatted(model.modelString(), cite(Stream.of(model.modelString())), origin);
  }

  private String partitioned(List<PartitionModel> groups) {
    int given = groups.stream().mapToInt(group -> group.names().size()).sum();
    Map<String, Long> uses =
        groups.stream()
            .collect(groupingBy(group -> group.model().modelString(), TreeMap::new, counting()));
    List<PartitionModel> chosen =
        groups.stream().filter(group -> !group.model().ranking().isEmpty()).toList();
    boolean wereMerged = chosen.stream().anyMatch(group -> group.names().size() > 1);
    String layout =
        "The sites were divided into %s%s%s. "
            .formatted(
                Words.count(given, "partition"),
                given == groups.size() ? "" : ", merged into " + Words.whole(groups.size()),
                groups.size() == 1
                    ? ""
                    : ", each with its own rate and model parameters, on one tree with shared branch lengths");
    String choice =
        chosen.isEmpty()
            ? ""
            : " %s chosen by the Bayesian information criterion%s%s."
                .formatted(
                    groups.size() == 1
                        ? "It was"
                        : chosen.size() == groups.size() ? "The models were" : "Some models were",
                    works.cite("bic"),
                    wereMerged ? ", as were the merges" + works.cite("merging") : "");
    return layout + listed(uses) + cite(uses.keySet().stream()) + "." + choice;
  }

  private static String listed(Map<String, Long> uses) {
    if (uses.size() == 1) {
      return "The substitution model was " + uses.keySet().iterator().next();
    }
    if (uses.size() > MOST_MODELS_NAMED) {
      return Words.whole(uses.size()) + " different substitution models were used";
    }
    return uses.entrySet().stream()
        .map(use -> use.getKey() + " for " + Words.whole(use.getValue()))
        .collect(joining(", ", "The substitution models were ", ""));
  }

  /** The terms +G4, +R3 and +C20 are subjects by their letter. */
  private String cite(Stream<String> models) {
    return works.cite(
        models
            .flatMap(model -> Stream.of(model.replaceAll("\\{[^}]*}", "").split("(?=\\+)")))
            .map(term -> term.replaceFirst("^(\\+[GRC])\\d+$", "$1"))
            .toArray(String[]::new));
  }
}
