package org.coppice.cli.fasttree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.coppice.cli.fasttree.FastTreeCalls.tree;
import static org.coppice.cli.fasttree.FastTreeCalls.trees;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.coppice.Coppice;
import org.coppice.SimulationOptions;
import org.coppice.cli.Outcome;
import org.coppice.cli.Version;
import org.coppice.data.Tree;
import org.coppice.pipeline.RunSettings;
import org.coppice.progress.Listener;
import org.coppice.tree.Constraint;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FastTreeCommandTest {
  /** Two replicates, as Biopython writes them. The first pairs a with b, and the second with c. */
  private static final String REPLICATES =
      """
       4 12
      a          AAAAAA
      b          AAAAAA
      c          CCAAAA
      d          CCAAAA

                 GGTTAC
                 GGTTCC
                 GGTTAC
                 GGTTAA
       4 12
      a          AAAAAA GGTTAC
      b          CCAAAA GGTTCC
      c          AAAAAA GGTTAA
      d          CCAAAA GGTTAC
      """;

  private FastTreeCalls calls;

  @BeforeEach
  void writeInputs(@TempDir Path folder) throws IOException {
    calls = new FastTreeCalls(folder);
    calls.write("two.phy", REPLICATES);
    calls.write("wrong.nwk", "((a,d),b,c);\n");
  }

  private static int distance(Tree tree, String newick) {
    return Coppice.compare(trees(newick).get(0), tree).robinsonFoulds();
  }

  @Test
  void withNoArgumentsItReadsProteinFromStandardInput() {
    Outcome outcome = calls.coppice("");
    assertThat(tree(outcome).taxa()).containsOnly("mouse", "rat", "cow", "Bär", "dog");
    assertThat(outcome.err())
        .startsWith("Coppice (not FastTree) version ")
        .contains("Model: jtt", "For DNA, pass -nt", "'cow,wild' became 'cow'");
  }

  @Test
  void theFifthWordOnStandardErrorIsTheVersionAndNamesCoppice() throws IOException {
    Outcome noInput = Outcome.withInput("", "fasttree");
    noInput.assertRefused("standard input is empty");
    Outcome help = calls.coppice("-help");
    assertThat(help.status()).isZero();
    assertThat(List.of(noInput.err(), help.err())).allMatch(text -> text.startsWith("Usage "));
    for (Outcome outcome : List.of(noInput, help, calls.coppice("-expert"), calls.coppice(""))) {
      assertThat(outcome.err().lines().findFirst().orElseThrow().split(" ", -1)[4])
          .isEqualTo(Version.number() + "+coppice");
    }
  }

  @Test
  void phyloPhlAnsFlagsAreAcceptedAndChangeNothing() throws IOException {
    String tuning = "-pseudo -spr 4 -mlacc 2 -slownni -fastest -no2nd -mlnni 4";
    Outcome outcome = calls.coppice("-quiet " + tuning + " -gtr -nt -log @log -out @tree @two.phy");
    assertThat(outcome.status()).as(outcome.err()).isZero();
    String plain = calls.coppice("-fastest -gtr -nt @two.phy").out();
    assertThat(calls.read("tree")).endsWith(";\n").isEqualTo(plain);
    assertThat(calls.read("log"))
        .contains("FastTree's own search: -pseudo -spr -mlacc -slownni -no2nd -mlnni\n");
    for (String pseudo : List.of("-pseudo", "-pseudo 3", "-pseudo 0.5")) {
      assertThat(calls.coppice("-fastest -gtr -nt " + pseudo + " @two.phy").out()).isEqualTo(plain);
    }
  }

  @Test
  void noRoundsOfLikelihoodMeansNoLikelihood() {
    assertThat(calls.coppice("-nt -mlnni 0").out())
        .isEqualTo(calls.coppice("-nt -noml").out())
        .isNotEqualTo(calls.coppice("-nt").out());
    calls.coppice("-nt -mlacc 0").assertRefused("-mlacc must be 1 or more");
  }

  @Test
  void quietLeavesOnlyWarningsAndFlagsMayComeTwice() throws IOException {
    Outcome outcome = calls.coppice("-quiet -nt -quote -seed 1 -nt -seed -5 -out @tree");
    assertThat(outcome).isEqualTo(new Outcome(0, "", ""));
    assertThat(calls.read("tree")).contains("'cow,wild':", "'rat':").endsWith(");\n");
    assertThat(calls.coppice("-nopr -nt").err()).contains("Gamma log-likelihood");
  }

  @Test
  void everyInnerEdgeHasAProbabilityUnlessThatIsTurnedOff() {
    String label = "(?<=\\))[01]\\.\\d{3}(?=:)";
    for (String call : List.of("-nt", "-nt -gamma", "-nt -mllen")) {
      String labelled = calls.coppice(call).out();
      assertThat(labelled).doesNotContain("):");
      assertThat(labelled.replaceAll(label, ""))
          .contains("):")
          .isEqualTo(calls.coppice(call + " -nosupport").out())
          .isEqualTo(calls.coppice(call + " -boot 0").out());
    }
  }

  @Test
  void namesThatWouldBreakNewickStayText() throws IOException {
    calls.write("odd", ">it's\nACGT\n>x;[y]\nACGA\n>k=1|\"2\"\nACCA\n");
    assertThat(calls.coppice("-nt @odd").out()).contains("'it''s':", "'x;[y]':", "k=1|\"2\":");
    assertThat(tree(calls.coppice("-nt -quote @odd")).taxa())
        .containsOnly("it's", "x;[y]", "k=1|\"2\"");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aLogThatCannotBeWrittenDoesNotCostTheTree() throws IOException {
    Outcome outcome = calls.coppice("-nt -noboot -log /dev/full");
    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.out()).endsWith(";\n").doesNotContainPattern("\\)\\d");
  }

  @Test
  void refusesTwoCountsOfCategories() throws IOException {
    calls.coppice("-nt -nocat -cat 20").assertRefused("Choose -nocat or -cat");
  }

  @Test
  void strangeSymbolsAreMissingData() throws IOException {
    calls.write("strange", ">a\nAC!TACGT\n>b\nACGA*CGT\n>c\nACCAACG1\n");
    calls.write("plain", ">a\nAC-TACGT\n>b\nACGA.CGT\n>c\nACCAACGN\n");
    Outcome outcome = calls.coppice("-nt @strange");
    assertThat(outcome.err()).contains("missing data: ! * 1");
    assertThat(outcome.out()).isNotEmpty().isEqualTo(calls.coppice("-nt @plain").out());
  }

  @ParameterizedTest
  @CsvSource({"'>a|A', 1", "'>a|A|>b|A', 2", "'>a|-|>b|-|>c|X', 3", "'>a|AR|>b|AR|>c|AN', 3"})
  void theSmallestAlignmentsGetATreeAndALikelihood(String fasta, int taxa) throws IOException {
    calls.write("tiny", fasta.replace('|', '\n'));
    Outcome outcome = calls.coppice("-gamma -log @log @tiny");
    assertThat(tree(outcome).taxa()).hasSize(taxa);
    assertThat(outcome.out()).startsWith("(");
    assertThat(Double.parseDouble(calls.logLine("log", "Gamma20LogLk")[1])).isBetween(-20.0, 0.0);
  }

  @Test
  void writesATreeForEachReplicate() throws IOException {
    Outcome outcome = calls.coppice("-nt -rawdist -n 2 -intree1 @wrong.nwk -log @log @two.phy");
    List<Tree> trees = trees(outcome.out());
    assertThat(outcome.out()).hasLineCount(2);
    assertThat(distance(trees.get(0), "((a,b),c,d);")).isZero();
    assertThat(distance(trees.get(1), "((a,c),b,d);")).isZero();
    assertThat(calls.read("log").lines().filter("TreeCompleted"::equals)).hasSize(2);
    assertThat(calls.coppice("-nt @two.phy").err()).contains("Only the first alignment");
  }

  @Test
  void eachReplicateTakesItsOwnStartTreeWhoseLengthsDoNotCount() throws IOException {
    calls.write("bare", "((a,d),b,c);\n((a,b),c,d);\n");
    calls.write("long", "((a:9,d:0.1)0.9:3,b:0,c:1);\n;\n((a:1,b:1):0,c:5,d:1);;");
    String call = "-nt -n 2 -nome -mllen @two.phy -intree ";
    String result = calls.coppice(call + "@bare").out();
    assertThat(distance(trees(result).get(0), "((a,d),b,c);")).isZero();
    assertThat(distance(trees(result).get(1), "((a,b),c,d);")).isZero();
    assertThat(calls.coppice(call + "@long").out()).isEqualTo(result);
  }

  @Test
  void aFixedTopologyKeepsEmptyEdgesAndIdenticalSequencesApart() throws IOException {
    calls.write("copies", ">a\nAAGT\n>b\nAAGT\n>c\nAAGT\n>d\nAAGT\n>e\nCAGT\n>f\nAAGT\n");
    String ladder = "(((((a,e),d),b),f),c);";
    calls.write("ladder", ladder);
    Tree fitted = tree(calls.coppice("-nt -gamma -nome -mllen -intree @ladder @copies"));
    assertThat(distance(fitted, ladder)).isZero();
  }

  @Test
  void theLogHasWhatPipelinesParse() throws IOException {
    calls.coppice("-nt -gtr -gamma -log @two\n\nlines");
    List<String> lines = calls.read("two\n\nlines").lines().toList();
    assertThat(lines).noneMatch(String::isBlank).endsWith("TreeCompleted");
    double[] sites =
        lines.stream()
            .filter(line -> line.matches("Gamma20\t\\d+\t.*"))
            .mapToDouble(line -> Double.parseDouble(line.split("\t", -1)[2]))
            .toArray();
    assertThat(sites).hasSize(22);
    assertThat(Arrays.stream(sites).sum())
        .isCloseTo(
            Double.parseDouble(calls.logLine("two\n\nlines", "Gamma20LogLk")[1]), within(1e-3));

    calls.coppice("-nt -cat 1 -log @log");
    assertThat(calls.read("log"))
        .contains("ML Model: Jukes-Cantor, one rate", "\nTreeLogLk\t")
        .doesNotContain("Gamma20", "GTR");
  }

  @Test
  void rawDistancesAreNotCorrected() throws IOException {
    calls.write("pair", ">a\nAAAACCCC\n>b\nAAAACCGG\n");
    assertThat(calls.coppice("-nt -noml -rawdist @pair").out())
        .isEqualTo("(a:0.125000000,b:0.125000000);\n");
    assertThat(FastTreeCalls.length(tree(calls.coppice("-nt -noml @pair"))))
        .isCloseTo(-0.75 * Math.log(1 - 0.25 / 0.75), within(1e-6));
  }

  @ParameterizedTest
  @CsvSource({"-fastest, -fastest -rawdist", "-quiet, -mllen", "-mllen, -mllen -nome"})
  void anotherFirstTreeCanLeadToAnotherResult(String some, String others) throws IOException {
    boolean differ = false;
    for (int seed = 1; seed <= 10 && !differ; seed++) {
      // With so few sites there are many optima.
      calls.simulate("few", SimulationOptions.builder().taxa(40).sites(30).height(0.8).seed(seed));
      String rest = " -nt -nocat -nosupport @few.fasta";
      Tree one = tree(calls.coppice(some + rest));
      differ = Coppice.compare(one, tree(calls.coppice(others + rest))).robinsonFoulds() > 0;
    }
    assertThat(differ).isTrue();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void fastestLeavesOutTheSecondStartingTree(boolean fastest) {
    Set<String> stages = new HashSet<>();
    Listener listener =
        new Listener() {
          @Override
          public void progress(String stage, double fraction) {
            stages.add(stage);
          }
        };
    FastTreeMethod method = new FastTreeMethod();
    method.nucleotides = true;
    method.fastest = fastest;
    method.infer(
        Coppice.simulate(SimulationOptions.builder().taxa(50).sites(200).height(0.3).build())
            .alignment(),
        null,
        Constraint.NONE,
        new RunSettings(1, 1, listener, null, null));
    assertThat(stages.contains("Second starting tree")).isNotEqualTo(fastest);
  }

  @Test
  void refusesEachFlagThatItCannotHonourByName() {
    for (String flags : FastTreeSyntax.REFUSED.keySet()) {
      for (String flag : flags.split(" ", -1)) {
        calls.coppice("-nt " + flag + " 2 @two.phy").assertRefused("cannot honour " + flag + ":");
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "-ntx; Unknown option: '-ntx'",
        "-gtr; -gtr is a model of DNA",
        "-nt -lg; -lg is a model of protein",
        "-wag -lg; -wag or -lg",
        "-cat 4; cannot honour -cat 4",
        "-boot 100; cannot honour -boot 100",
        "-noml -gamma; -noml leaves no use",
        "-noml -intree @wrong.nwk; -noml with -intree",
        "-mllen -intree @wrong.nwk; unless you add -nome",
        "-intree @wrong.nwk -intree1 @wrong.nwk; not both",
        "-n 0; -n must be 1 or more",
        "-n 2; more than its 1 alignment",
        "-n 3 -out @tree -log @log @two.phy; more than its 2 alignment",
        "-n 2 -intree @wrong.nwk @two.phy; a tree for each of the 2",
        "-intree @wrong.nwk; exactly the alignment's taxa",
        "-out @two.phy @two.phy; is an input",
        "-out @log -log @log; Two results",
        "@absent; no such file",
        "@wrong.nwk; neither FASTA nor interleaved PHYLIP"
      })
  void refusesAndWritesNothing(String call, String message) {
    calls.coppice(call).assertRefused(message);
    assertThat(calls.folder().toFile().list()).containsOnly("two.phy", "wrong.nwk");
  }

  @Test
  void takesTheThreadsAsOpenMpSpellsThem() {
    List<String> warnings = new ArrayList<>();
    Listener listener =
        new Listener() {
          @Override
          public void warning(String message) {
            warnings.add(message);
          }
        };
    int all = Runtime.getRuntime().availableProcessors();
    assertThat(FastTreeEnvironment.threads(" 37,2", listener)).isEqualTo(37);
    assertThat(FastTreeEnvironment.threads("0", listener)).isEqualTo(all);
    assertThat(FastTreeEnvironment.threads(null, listener)).isEqualTo(all);
    assertThat(FastTreeEnvironment.threads("many", listener)).isEqualTo(all);
    assertThat(warnings).singleElement().asString().contains("'many'");
  }
}
