package org.coppice.cli.fasttree;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.coppice.Coppice;
import org.coppice.SimulationOptions;
import org.coppice.data.Tree;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConstraintColumnsTest {
  private static final int TAXA = 24;

  @TempDir Path folder;
  private FastTreeCalls calls;
  private List<String> taxa;

  @BeforeEach
  void simulate() throws IOException {
    calls = new FastTreeCalls(folder);
    taxa = calls.simulate("data", SimulationOptions.builder().taxa(TAXA).sites(200)).taxa();
  }

  private static List<Set<String>> clades(Tree tree) {
    return IntStream.range(1, tree.nodeCount())
        .filter(node -> !tree.isLeaf(node))
        .mapToObj(
            node ->
                IntStream.range(node, tree.cladeEnd(node))
                    .filter(tree::isLeaf)
                    .mapToObj(tree::label)
                    .collect(Collectors.toSet()))
        .toList();
  }

  /** Each column has a symbol for each of the first taxa. */
  private void write(List<String> columns) throws IOException {
    StringBuilder fasta = new StringBuilder();
    for (int taxon = 0; taxon < columns.get(0).length(); taxon++) {
      fasta.append('>').append(taxa.get(taxon)).append('\n');
      for (String column : columns) {
        fasta.append(column.charAt(taxon));
      }
      fasta.append('\n');
    }
    calls.write("splits", fasta.toString());
  }

  private boolean parts(Set<String> clade, String column) {
    return IntStream.range(0, column.length())
            .filter(taxon -> column.charAt(taxon) != '-')
            .mapToObj(taxon -> clade.contains(taxa.get(taxon)) == (column.charAt(taxon) == '1'))
            .distinct()
            .count()
        <= 1;
  }

  /** The splits are those of another tree, so the data are against nearly all of them. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 0.1, 0.3, 0.6})
  void everyColumnIsKeptWhateverTaxaItNames(double unnamed) throws IOException {
    Random random = new Random(1);
    Tree other =
        Coppice.simulate(SimulationOptions.builder().taxa(TAXA).sites(1).seed(9).build()).tree();
    List<String> columns = new ArrayList<>();
    for (Set<String> clade : clades(other)) {
      boolean one = random.nextBoolean();
      columns.add(
          IntStream.range(0, TAXA - 3)
              .mapToObj(taxon -> other.taxa().get(taxon * 7 % TAXA))
              .map(
                  name ->
                      random.nextDouble() < unnamed ? "-" : clade.contains(name) == one ? "1" : "0")
              .collect(Collectors.joining()));
    }
    write(columns);
    List<Set<String>> found =
        clades(
            FastTreeCalls.tree(
                calls.coppice("-nt -constraints @splits -constraintWeight 100 @data.fasta")));

    assertThat(columns)
        .filteredOn(column -> column.matches(".*0.*0.*") && column.matches(".*1.*1.*"))
        .isNotEmpty()
        .allMatch(column -> found.stream().anyMatch(clade -> parts(clade, column)));
  }

  @Test
  void refusesWhatCannotBeKept() throws IOException {
    String call = "-nt -constraints @splits @data.fasta";
    write(List.of("11000", "00011", "01100"));
    calls.coppice(call).assertRefused("Columns 1 and 3 of the constraints contradict each other");
    write(List.of("11000", "1010-"));
    calls.coppice(call).assertRefused("No tree was found");
    calls.coppice("-noml " + call).assertRefused("cannot honour -constraints with -noml");
    calls.coppice("-constraintWeight 1 " + call).assertRefused("below 100");
    calls.write("splits", ">stranger\n-\n");
    calls.coppice(call).assertRefused("'stranger'");
  }
}
