package org.coppice.cli.fasttree;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.coppice.data.Alignment;
import org.coppice.data.Alphabet;
import org.coppice.data.InputException;
import org.coppice.data.Tree;
import org.coppice.pipeline.Algorithm;
import org.coppice.pipeline.ModelChoice;
import org.coppice.pipeline.RunSettings;
import org.coppice.pipeline.Runner;
import org.coppice.pipeline.SearchChoice;
import org.coppice.pipeline.TreeForm;
import org.coppice.pipeline.TreeRequest;
import org.coppice.pipeline.TreeResult;
import org.coppice.search.SearchSettings;
import org.coppice.tree.Constraint;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** FastTree's flags for the model and the search, and the analysis that they stand for. */
final class FastTreeMethod {
  /** FastTree's usual number of rate categories. */
  private static final int CATEGORIES = 20;

  /** FastTree's usual weight, at which it breaks a constraint only if it cannot help it. */
  private static final double CONSTRAINT_WEIGHT = 100;

  private static final TreeForm BINARY = new TreeForm(true, List.of(), false);

  @Option(names = "-nt", description = "The sequences are DNA or RNA. Default: protein.")
  boolean nucleotides;

  @Option(names = "-gtr", description = "For DNA, use GTR. Default: Jukes-Cantor.")
  boolean gtr;

  @Option(names = "-wag", description = "For protein, use WAG. Default: JTT.")
  boolean wag;

  @Option(names = "-lg", description = "For protein, use LG.")
  boolean lg;

  @Option(names = "-nocat", description = "Give all sites one rate.")
  boolean noCategories;

  @Option(
      names = "-cat",
      paramLabel = "N",
      description = "1 for -nocat, or 20 for rates that vary, which is the default.")
  @Nullable Integer categories;

  @Option(
      names = "-gamma",
      description = "Rescale the tree to a gamma likelihood in 20 categories, and report that.")
  boolean gamma;

  @Option(
      names = {"-nosupport", "-noboot"},
      description = "Write no probabilities on the edges.")
  boolean noSupport;

  @Option(names = "-boot", paramLabel = "0", description = "The same as -nosupport.")
  @Nullable Integer resamples;

  @Option(names = "-fastest", description = "Spend less time and memory on the first tree.")
  boolean fastest;

  @Option(names = "-rawdist", description = "Do not correct distances for repeated changes.")
  boolean rawDistances;

  @Option(names = "-nome", description = "Make no minimum-evolution moves.")
  boolean noMinimumEvolution;

  @Option(names = "-noml", description = "Use distances alone, and no likelihood.")
  boolean noLikelihood;

  @Option(
      names = "-mllen",
      description = "Fit only the lengths by likelihood. With -nome, -intree's topology is kept.")
  boolean lengthsOnly;

  @Option(
      names = "-constraints",
      paramLabel = "FILE",
      description = "Keep these splits: an alignment of 0, 1 and -, with a column for each.")
  @Nullable Path constraints;

  @Option(
      names = "-constraintWeight",
      paramLabel = "WEIGHT",
      description = "100 or more. It has no effect, since no constraint is ever broken.")
  double constraintWeight = CONSTRAINT_WEIGHT;

  @Mixin FastTreeTuning tuning = new FastTreeTuning();

  /** Refuses flags that would have no effect together, or that cannot be honoured together. */
  void check(boolean hasStartTree) {
    tuning.check();
    refuseIf(gtr && !nucleotides, "-gtr is a model of DNA. Add -nt, or leave -gtr out.");
    refuseIf(hasTwoCategoryCounts(), "Choose -nocat or -cat, not both.");
    refuseIf(wag && lg, "Choose -wag or -lg, not both.");
    refuseIf(
        nucleotides && (wag || lg),
        (wag ? "-wag" : "-lg") + " is a model of protein, and -nt says that the data are DNA.");
    refuseIf(
        categories != null && categories != 1 && categories != CATEGORIES,
        "Coppice cannot honour -cat " + categories + ". Give 1 or 20, or leave it out.");
    refuseIf(
        resamples != null && resamples != 0,
        "Coppice cannot honour -boot " + resamples + ": its supports need no resampling.");
    refuseIf(
        !usesLikelihood() && (gtr || wag || lg || gamma || noCategories || categories != null),
        "-noml leaves no use for -gtr, -wag, -lg, -gamma, -cat or -nocat.");
    refuseIf(
        hasStartTree && !usesLikelihood(),
        "Coppice cannot honour -noml with -intree: its distance methods take no start tree.");
    refuseIf(
        hasStartTree && lengthsOnly && !noMinimumEvolution,
        "Coppice cannot honour -mllen with -intree unless you add -nome, which keeps the topology.");
    checkConstraints();
  }

  private void checkConstraints() {
    refuseIf(
        !(constraintWeight >= CONSTRAINT_WEIGHT),
        "Coppice cannot honour a -constraintWeight below 100: it never breaks a constraint.");
    refuseIf(
        constraints != null && (lengthsOnly || !usesLikelihood()),
        "Coppice cannot honour -constraints with -noml or -mllen: only its likelihood search keeps them.");
  }

  private static void refuseIf(boolean wrong, String message) {
    if (wrong) {
      throw new InputException(message);
    }
  }

  Alphabet alphabet() {
    return nucleotides ? Alphabet.DNA : Alphabet.PROTEIN;
  }

  /** Lines for the log. Gubbins looks for "ML Model: Jukes-Cantor". */
  List<String> description() {
    if (!usesLikelihood()) {
      return List.of("Support: none, since it needs the likelihood");
    }
    String rates = hasEqualRates() ? "one rate for all sites" : "gamma rates across sites";
    return List.of(
        "ML Model: " + model().fullName + ", " + rates,
        "Support: " + (hasSupport() ? "edge probabilities, not SH-like values" : "none"));
  }

  /** It goes to the pipeline itself, since the library exports no options for FastTree's sake. */
  TreeResult infer(
      Alignment alignment, @Nullable Tree start, Constraint constraint, RunSettings run) {
    if (!usesLikelihood()) {
      return byDistances(alignment, run);
    }
    Tree given = start == null && lengthsOnly ? byDistances(alignment, run).tree() : start;
    SearchChoice search =
        new SearchChoice(
                given == null ? null : topologyOf(given),
                lengthsOnly ? SearchSettings.Freedom.LENGTHS : SearchSettings.Freedom.ALL,
                hasSupport(),
                distance(),
                fastest,
                gamma ? CATEGORIES : null)
            .keeping(constraint);
    ModelChoice model =
        new ModelChoice(model().name(), hasEqualRates() ? Double.POSITIVE_INFINITY : null);
    return Runner.run(TreeRequest.of(Algorithm.ML, model, search, BINARY), alignment, run);
  }

  private TreeResult byDistances(Alignment alignment, RunSettings run) {
    Algorithm algorithm = noMinimumEvolution || fastest ? Algorithm.NJ : Algorithm.BME;
    ModelChoice model = new ModelChoice(distance(), null);
    return Runner.run(
        TreeRequest.of(algorithm, model, SearchChoice.DEFAULT, BINARY), alignment, run);
  }

  /** FastTree takes no notice of a start tree's lengths. */
  private static Tree topologyOf(Tree tree) {
    int count = tree.nodeCount();
    double[] unknown = new double[count];
    Arrays.fill(unknown, Double.NaN);
    return Tree.of(
        IntStream.range(0, count).map(tree::parent).toArray(),
        unknown,
        IntStream.range(0, count).mapToObj(n -> tree.isLeaf(n) ? tree.label(n) : "").toList());
  }

  /** In FastTree, too, -mllen fits the lengths in spite of -noml. */
  private boolean usesLikelihood() {
    return lengthsOnly || !(noLikelihood || tuning.forbidsLikelihood());
  }

  private boolean hasTwoCategoryCounts() {
    return noCategories && categories != null && categories != 1;
  }

  private boolean hasEqualRates() {
    return noCategories || (categories != null && categories == 1);
  }

  private boolean hasSupport() {
    return !noSupport && resamples == null;
  }

  private @Nullable String distance() {
    return rawDistances ? "p" : null;
  }

  private Model model() {
    if (nucleotides) {
      return gtr ? Model.GTR : Model.JC;
    }
    return wag ? Model.WAG : lg ? Model.LG : Model.JTT;
  }

  private enum Model {
    JC("Jukes-Cantor"),
    GTR("Generalized Time-Reversible"),
    JTT("Jones-Taylor-Thornton"),
    WAG("Whelan-And-Goldman"),
    LG("Le-Gascuel 2008");

    final String fullName;

    Model(String fullName) {
      this.fullName = fullName;
    }
  }
}
