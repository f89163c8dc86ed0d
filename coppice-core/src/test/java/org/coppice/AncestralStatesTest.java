package org.coppice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.coppice.alignment.Differences;
import org.coppice.data.Alignment;
import org.coppice.data.Alphabet;
import org.coppice.data.Partition;
import org.coppice.data.Tree;
import org.coppice.model.GammaRates;
import org.coppice.testing.Newick;
import org.coppice.testing.PlainModel;
import org.coppice.testing.Programs;
import org.coppice.testing.TestAlignments;
import org.coppice.testing.TestModels;
import org.coppice.testing.TestTrees;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AncestralStatesTest {
  @TempDir Path folder;

  private final Random random = new Random(4);

  private interface Output {
    void writeTo(Appendable out) throws IOException;
  }

  private static String text(Output output) throws IOException {
    StringBuilder text = new StringBuilder();
    output.writeTo(text);
    return text.toString();
  }

  /** The cells of each row after the header and any comments. */
  private static List<String[]> rows(String table) {
    return table
        .lines()
        .filter(line -> !line.startsWith("#"))
        .skip(1)
        .map(line -> line.split("\t"))
        .toList();
  }

  private static InferOptions.Builder options() {
    return InferOptions.builder().ancestors(true);
  }

  private static AncestralStates ancestors(Alignment data, InferOptions.Builder options) {
    return Coppice.infer(data, options.build()).ancestors().orElseThrow();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          GTR;DNA;GTR{0.6,4,0.4,1.5,7}+F{0.1,0.2,0.3,0.4}+G4{0.7}
          GTR;DNA;TN{2,5}+F{0.1,0.2,0.3,0.4}+R3{0.5,0.2,0.3,1,0.2,3}
          LG;AA;LG+G4{0.7}
          UNEVEN_BINARY;BIN;GTR2+F{0.3,0.7}+G4{0.7}
          """)
  void theProbabilitiesAreIqTrees(TestModels of, String type, String model) throws Exception {
    Programs.require("iqtree2");
    Tree truth = TestTrees.random(TestTrees.Shape.RANDOM, 12, 0.03, 0.3, random);
    Alignment clear =
        new PlainModel(of.model).evolve(truth, of.alphabet, 100, GammaRates.of(0.7), random);
    Alignment data = TestAlignments.blurred(clear, 0.1, random);
    Inference ours =
        Coppice.infer(data, options().model(model).fixedTree(truth).support(false).build());
    Files.writeString(folder.resolve("a"), text(out -> Coppice.writeFasta(data, out)));
    Files.writeString(folder.resolve("t"), Coppice.toNewick(ours.tree()));
    Programs.run(
        folder,
        "iqtree2 -s a -te t -keep-ident -T 1 -blfix -asr -st %s -m %s"
            .formatted(type, model)
            .split(" "));
    Map<String, double[]> theirs = byNodeAndSite(Files.readString(folder.resolve("a.state")));
    Map<String, double[]> found =
        byNodeAndSite(text(ours.ancestors().orElseThrow()::writeProbabilities));
    assertThat(found).hasSize(10 * 100);
    found.forEach(
        (key, row) -> assertThat(row).as(key).containsExactly(theirs.get(key), within(1e-3)));
  }

  private static Map<String, double[]> byNodeAndSite(String table) {
    Map<String, double[]> found = new HashMap<>();
    for (String[] row : rows(table)) {
      found.put(
          row[0] + " " + row[1],
          Arrays.stream(row).skip(3).mapToDouble(Double::parseDouble).toArray());
    }
    return found;
  }

  @Test
  void theNamesLeaveTheTreeAndItsSupportsAsTheyAre() {
    Alignment data =
        TestAlignments.evolve(
            Newick.parse("((node1:0.1,b:0.1):0.1,(InnerNode7:0.1,d:0.1):0.1,e:0.1);"),
            Alphabet.DNA,
            200,
            random);
    Tree plain = Coppice.infer(data, InferOptions.builder().midpoint(true).build()).tree();
    Inference named = Coppice.infer(data, options().midpoint(true).build());
    assertThat(named.ancestors().orElseThrow().sequences().taxa())
        .containsExactly(
            "InnerInnerNode1", "InnerInnerNode2", "InnerInnerNode3", "InnerInnerNode4");
    assertThat(Coppice.toNewick(named.tree()).replaceAll("InnerInnerNode\\d/?", ""))
        .isEqualTo(Coppice.toNewick(plain));
    assertThat(IntStream.range(0, plain.nodeCount()))
        .allMatch(node -> named.tree().support(node).equals(plain.support(node)));
  }

  @Test
  void columnsKeepTheirPlacesAndThoseWithNoDataStayEmpty() throws IOException {
    BitSet masked = new BitSet();
    masked.set(1);
    Alignment data =
        TestAlignments.of(Alphabet.DNA, "AC-GTA", "AC-GTA", "AC--TC", "AC--TC", "------")
            .withoutColumns(masked);
    Inference result = Coppice.infer(data, options().outgroup(List.of("t0", "t1")).build());
    AncestralStates states = result.ancestors().orElseThrow();
    List<String> lines = text(states::writeFasta).lines().toList();
    assertThat(lines).hasSize(6).contains(">Node1", "AN-GTA", "AN-GTC");
    assertThat(rows(text(states::writeProbabilities)).stream().map(row -> row[1]).distinct())
        .containsExactly("1", "4", "5", "6");
    assertThat(rows(text(states::writeChanges))).singleElement().matches(row -> row[2].equals("6"));
    assertThat(states.probabilities(1)[0]).containsOnly(0);
    assertThat(states.probabilities(0)[0][0]).isGreaterThan(0.7);
  }

  @Test
  void eachKindOfDataKeepsItsOwnStatesWhereverItsSitesLie() throws IOException {
    Alignment data =
        Alignment.join(
            List.of(
                Partition.of("protein", 0, 2),
                Partition.of("dna", 1, 4),
                Partition.of("traits", 3)),
            List.of(
                TestAlignments.of(Alphabet.PROTEIN, "WA", "WA", "WX"),
                TestAlignments.of(Alphabet.DNA, "TG", "YG", "TG"),
                TestAlignments.of(Alphabet.BINARY, "1", "1", "?")));
    AncestralStates states = ancestors(data, options());
    assertThat(text(states::writeFasta)).isEqualTo(">Node1\nWTA1G\n");
    assertThat(rows(text(states::writeProbabilities)).stream().map(row -> row[2]))
        .containsExactly("protein:W", "dna:T", "protein:A", "1", "dna:G");
  }

  @Test
  void theChangesOfGenomesSpellEveryAncestorAndEveryGenome() throws IOException {
    Tree truth = TestTrees.random(TestTrees.Shape.RANDOM, 60, 0, 1e-4, random);
    Alignment clear = TestAlignments.evolve(truth, Alphabet.DNA, 30_000, random);
    Alignment.Builder rows = Alignment.builder(Alphabet.DNA);
    for (int taxon = 0; taxon < 60; taxon++) {
      byte[] row = TestAlignments.blurred(clear.select(new int[] {taxon}), 1e-4, random).row(0);
      Arrays.fill(row, 0, 50 + taxon, (byte) Alphabet.DNA.code("N"));
      Arrays.fill(row, 400 * taxon, 400 * taxon + 900, (byte) Alphabet.DNA.code("N"));
      rows.add(clear.taxa().get(taxon), row);
    }
    Alignment data = rows.build();
    Inference result = Coppice.infer(data, options().midpoint(true).build());
    AncestralStates states = result.ancestors().orElseThrow();
    assertThat(states.areCloseGenomes()).isTrue();
    assertThat(states.sequences().code(0, 49)).isEqualTo(Alphabet.DNA.code("N"));
    List<String[]> changes = rows(text(states::writeChanges));
    assertThat(changes).hasSizeBetween(100, 300);
    Tree tree = result.tree();
    byte[][] spelled = new byte[tree.nodeCount()][];
    byte[] consensus = Differences.fromConsensus(data, 1).orElseThrow().reference().states();
    for (int node = 0; node < spelled.length; node++) {
      String name = states.name(node);
      byte[] row = (node == 0 ? consensus : spelled[tree.parent(node)]).clone();
      for (String[] change : changes.stream().filter(one -> one[0].equals(name)).toList()) {
        int site = Integer.parseInt(change[2]) - 1;
        assertThat(Alphabet.DNA.symbol(row[site])).isEqualTo(change[3]);
        row[site] = (byte) Alphabet.DNA.code(change[4]);
      }
      spelled[node] = row;
      Alignment source = tree.isLeaf(node) ? data : states.sequences();
      byte[] own = source.row(source.taxa().indexOf(name));
      assertThat(
              IntStream.range(0, own.length)
                  .filter(site -> own[site] < 4 && own[site] != row[site]))
          .isEmpty();
    }
    AncestralStates again =
        ancestors(data, options().midpoint(true).run(RunOptions.builder().threads(5).build()));
    assertThat(text(again::writeChanges)).isEqualTo(text(states::writeChanges));
    assertThat(rows(text(states::writeProbabilities))).hasSizeBetween(1, 2000);
  }

  @Test
  void otherMethodsAreRefusedWithAWayOut() {
    Alignment data = TestAlignments.of(Alphabet.DNA, "AC", "AG", "TG");
    assertThatThrownBy(() -> ancestors(data, options().method(InferenceMethod.NJ)))
        .hasMessageContaining("--fixed-tree");
    assertThatThrownBy(() -> ancestors(TestAlignments.of(Alphabet.DNA, "AC"), options()))
        .hasMessageContaining("two sequences");
    assertThat(ancestors(TestAlignments.of(Alphabet.DNA, "--", "--"), options()).sequences().taxa())
        .containsExactly("Node1");
  }
}
