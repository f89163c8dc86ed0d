package org.coppice.cli.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.coppice.Addition;
import org.coppice.ForestMethod;
import org.coppice.ForestResult;
import org.coppice.Inference;
import org.coppice.InferenceMethod;
import org.coppice.ModelDescription;
import org.coppice.SearchAgreement;
import org.coppice.SiteAgreement;
import org.coppice.SupportMeasure;
import org.coppice.Trust;
import org.coppice.data.Alignment;
import org.coppice.data.Suspect;

/** What one run did, in a paragraph for a paper's methods, with the works that it cites. */
final class MethodsParagraph {
  private static final String CALIBRATION =
      "These probabilities are estimates, calibrated by simulation and on real genes, and assume that all sites evolved on one tree.";

  private final Run run;
  private final Bibliography works = new Bibliography();
  private final ModelSentences models;
  private final List<String> sentences = new ArrayList<>();

  private MethodsParagraph(Run run, List<Suspect> suspects) {
    this.run = run;
    models = new ModelSentences(works, run);
    say(
        "%s was analysed with Coppice %s (seed %s).",
        run.contents(), run.version(), run.options().seed());
    if (run.has("--mask")) {
      say("Masked sites had been left out.");
    }
    if (run.data() instanceof Alignment rows && rows.totalSiteCount() > rows.siteCount()) {
      say(
          "A further %s were given as counts.",
          Words.count(rows.totalSiteCount() - rows.siteCount(), "constant site"));
    }
    long empty = suspects.stream().filter(one -> one.cause() == Suspect.LikelyCause.EMPTY).count();
    if (empty > 0) {
      say(
          "%s had too few data, and played no part in the inference.",
          Words.count(empty, "sequence"));
    }
  }

  String text() {
    return String.join(" ", sentences);
  }

  List<String> references() {
    return works.references();
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private void say(String format, Object... values) {
    sentences.add(format.formatted(values));
  }

  static MethodsParagraph of(Inference result, Run run) {
    MethodsParagraph paragraph = new MethodsParagraph(run, result.suspects());
    if (result.method() == InferenceMethod.ML) {
      paragraph.likelihood(result.model(), result.searchAgreement());
    } else {
      paragraph.otherMethod(result);
    }
    if (run.data() instanceof Alignment && !run.has("--binary") && !run.has("--fixed-tree")) {
      paragraph.say(
          "Inner edges shorter than 0.1 substitutions over the whole alignment were collapsed%s.",
          run.has("--constraint") ? ", unless the constraint had them" : "");
    }
    paragraph.labels(result);
    if (run.has("--outgroup")) {
      boolean isScattered =
          run.warnings().stream().anyMatch(warning -> warning.contains("does not form a clan"));
      paragraph.say(
          isScattered
              ? "The outgroup %s did not form one group, so the root was placed by its similarity to the other taxa."
              : "The tree was rooted on the outgroup %s.",
          run.given("--outgroup"));
    } else if (run.has("--midpoint")) {
      paragraph.say("The tree was rooted at its midpoint.");
    }
    if (result.ancestors().isPresent()) {
      paragraph.say(
          "Ancestral states were inferred by marginal reconstruction%s.",
          paragraph.works.cite("ancestors"));
    }
    return paragraph;
  }

  static MethodsParagraph of(ForestResult result, Run run) {
    MethodsParagraph paragraph = new MethodsParagraph(run, result.suspects());
    if (result.trust().isPresent()) {
      paragraph.likelihood(result.model(), result.searchAgreement());
      paragraph.trusted(result.trust().get(), result.assumptionFails());
    } else {
      paragraph.proven(result);
    }
    return paragraph;
  }

  static MethodsParagraph of(Addition result, Run run) {
    MethodsParagraph paragraph = new MethodsParagraph(run, result.suspects());
    paragraph.say(
        "A given tree of %s was extended by %s, by maximum likelihood%s. Its own splits were kept, and not tested.",
        Words.taxa(result.tree().taxa().size() - result.placements().size()),
        Words.count(result.placements().size(), "sequence"),
        paragraph.works.cite("ml"));
    result.model().map(paragraph.models::ofLikelihood).ifPresent(paragraph.sentences::addAll);
    return paragraph;
  }

  static MethodsParagraph ofRates(Run run) {
    MethodsParagraph paragraph = new MethodsParagraph(run, List.of());
    paragraph.say(
        "Each site's rate was estimated without a tree, from the agreement of close pairs of taxa%s. The pairs were chosen by thresholds from %s.",
        paragraph.works.cite("rate-bins"),
        run.has("--longest-edge") ? "a given longest edge" : "the data");
    return paragraph;
  }

  private void likelihood(Optional<ModelDescription> model, Optional<SearchAgreement> searches) {
    if (run.has("--fixed-tree")) {
      say(
          "The topology was given, and its branch lengths and the model were fitted by maximum likelihood%s.",
          works.cite("ml"));
    } else {
      say(
          "A tree was inferred by maximum likelihood%s, in a heuristic search%s%s.",
          works.cite("ml"),
          run.has("--start-tree") ? " from a given starting tree" : "",
          run.has("--constraint") ? " that kept every split of a given constraint tree" : "");
    }
    searches.ifPresent(
        found ->
            say(
                "The search was the thorough one, which combined the trees of %s independent searches.",
                Words.whole(found.logLikelihoods().size())));
    model.map(models::ofLikelihood).ifPresent(sentences::addAll);
  }

  private void otherMethod(Inference result) {
    say(
        "A tree was inferred by %s%s%s.",
        TreeFindings.nameOf(result.method()),
        works.cite(result.method().label()),
        result.model().map(model -> ", from " + models.distances(model)).orElse(""));
    if (result.method() == InferenceMethod.STDR) {
      say(
          "Its small trees were built by '%s'%s, and its cuts followed the rule '%s'.",
          run.has("--subroutine") ? run.given("--subroutine") : "bme",
          run.given("--subroutine").equals("ml") && run.has("--model")
              ? " under the model " + run.given("--model")
              : "",
          run.has("--partition") ? run.given("--partition") : "robust");
    } else {
      result.variant().ifPresent(sentences::add);
    }
  }

  private void labels(Inference result) {
    String replicates = Words.count(result.bootstrapTrees().size(), "bootstrap replicate");
    boolean isPartitioned = result.model().filter(of -> !of.partitions().isEmpty()).isPresent();
    String drawn = isPartitioned ? ", drawn within each partition" : "";
    SupportMeasure measure = result.supportMeasure().orElse(null);
    if (measure == null) {
      say("The support of the edges was not assessed.");
    } else if (measure == SupportMeasure.PROBABILITY) {
      say(
          "Each inner edge was labelled with the probability that it is true, from the likelihoods of the arrangements around it%s. %s",
          inFreeSearch(), CALIBRATION);
      result.siteAgreement().ifPresent(this::conflict);
    } else if (measure == SupportMeasure.TRANSFER) {
      say(
          "Inner edges were labelled with the transfer bootstrap expectation%s from %s%s%s.",
          works.cite("transfer"), replicates, works.cite("bootstrap"), drawn);
    } else {
      say(
          "Inner edges were labelled with their frequency among %s%s%s.",
          replicates, works.cite("bootstrap"), drawn);
    }
  }

  private void conflict(SiteAgreement agreement) {
    int sites = agreement.conflictingColumns().cardinality();
    if (sites > 0) {
      say(
          "A stretch of about %s supported another tree than the rest. The tree is that of all sites, but the probabilities rest on the other sites.",
          Words.count(sites, "site"));
    }
  }

  private String inFreeSearch() {
    return run.has("--fixed-tree") || run.has("--constraint") ? " in an unconstrained search" : "";
  }

  private void trusted(Trust trust, boolean fitsBadly) {
    say(
        "The probability that each inner edge%s is true was estimated from the likelihoods of the arrangements around it%s.",
        run.has("--tree") ? " of a given tree" : "",
        run.has("--tree") ? " in the inferred one" : inFreeSearch());
    say(
        "%s was then cut back, by contracting weak edges and pruning parts whose place was unsure, until the expected share of false edges was at most %s. That kept %s. %s",
        run.has("--tree") ? "The given tree" : "The tree",
        Words.percent(trust.errorRate()),
        Words.count(trust.keptEdges(), "inner edge"),
        CALIBRATION);
    conflict(trust.siteAgreement());
    if (fitsBadly) {
      say("These data departed from the assumptions, so more edges may be false.");
    }
  }

  private void proven(ForestResult result) {
    boolean isGlue = result.method() == ForestMethod.GLUE;
    say(
        "A forest was built by %s%s%s.",
        isGlue ? "gluing local trees" : "contracting short edges and pruning deep ones",
        works.cite(result.method().label()),
        run.has("--rate-bins")
            ? ", from distances on one bin of sites of like rate" + works.cite("rate-bins")
            : result.model().map(model -> ", from " + models.distances(model)).orElse(""));
    if (result.tolerance().isEmpty()) {
      say("The data were too few for the method to find any edge.");
      return;
    }
    double radius = result.radius().orElseThrow();
    say(
        "%s were taken to err by less than %s.",
        Double.isFinite(radius) ? "Distances up to " + Words.number(radius) : "All distances",
        Words.number(result.tolerance().getAsDouble()));
    if (result.assumptionFails()) {
      say("The data contradict the method's assumption, so its theorem does not apply.");
    } else if (result.confidence().isPresent()) {
      say(
          "If the sites evolved independently on one tree, under the model and rates that the distance assumes and with gaps at random%s, it is guaranteed with %s confidence that no edge of the forest is false.",
          isGlue ? ", and that tree is binary with no edge of twice that error or less" : "",
          Words.percent(result.confidence().getAsDouble()));
    } else {
      say(
          "That bound was %s, so no confidence can be stated.",
          !run.given("--tolerance").equalsIgnoreCase("auto")
                  && (run.has("--radius") || run.has("--shortest-edge"))
              ? "given and not proved"
              : "estimated from the data");
    }
  }
}
