package org.coppice.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.coppice.data.Alignment;
import org.coppice.data.Alphabet;
import org.coppice.data.Tree;
import org.coppice.io.newick.NewickWriter;
import org.coppice.io.nexus.NexusWriter;
import org.coppice.testing.Programs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * DendroPy and R's ape read what Coppice writes, as docs/reference/formats.md says that they do.
 */
class OtherReadersTest {
  /** Names that every reader here takes in every format. The numbers are out of order. */
  private static final List<String> WORDS =
      List.of(
          "2",
          "1",
          "007",
          "Homo_sapiens",
          "A/swine/Iowa-1|2009.5",
          "Bär",
          "水稻",
          "x=1",
          "a:b",
          "#7&50%");

  private static final List<String> PHRASES =
      List.of("E. coli K-12", "Mus sp. (wild)", "two  spaces", "C++ {a*b}", "back\\slash <x>");

  /** ape drops these marks from NEXUS, in quotes or not. */
  private static final List<String> MARKED =
      List.of("cow, wild", "k__Bacteria;p__Firmicutes", "[Clostridium] innocuum", "say \"no\"");

  /** ape cannot read a doubled quote. */
  private static final List<String> APOSTROPHES = List.of("O'Brien", "5'-UTR", "'quoted'");

  private static final String DENDROPY =
      """
      import dendropy
      def trees(name, schema):
          with open(name, encoding="utf-8") as file:
              for tree in dendropy.TreeList.get(file=file, schema=schema, preserve_underscores=True):
                  for leaf in tree.leaf_node_iter():
                      print(leaf.taxon.label, int(leaf.edge.length or 0), sep="\\t")
                  print(*[n.label for n in tree.internal_nodes() if n.label], sep="\\t")
      trees("tree.nwk", "newick")
      trees("tree.nex", "nexus")
      trees("forest.nwk", "newick")
      trees("forest.nex", "nexus")
      with open("rows.nex", encoding="utf-8") as file:
          rows = dendropy.DnaCharacterMatrix.get(file=file, schema="nexus", preserve_underscores=True)
      for taxon in rows:
          print(taxon.label, rows[taxon], sep="\\t")
      """;

  private static final String APE =
      """
      show <- function(tree, names = tree$tip.label) {
        tips <- tree$edge[, 2] <= length(names)
        writeLines(paste(names[tree$edge[tips, 2]], tree$edge.length[tips], sep = "\\t"))
        writeLines(paste(tree$node.label[tree$node.label != ""], collapse = "\\t"))
      }
      tree <- ape::read.tree("tree.nwk")
      show(tree, sub("^'(.*)'$", "\\\\1", tree$tip.label))
      show(ape::read.nexus("tree.nex"))
      forest <- ape::read.tree(text = grep("^[(]", readLines("forest.nwk"), value = TRUE))
      for (tree in forest) show(tree, sub("^'(.*)'$", "\\\\1", tree$tip.label))
      rows <- ape::read.nexus.data("rows.nex")
      writeLines(paste(names(rows), toupper(sapply(rows, paste, collapse = "")), sep = "\\t"))
      """;

  @TempDir Path folder;

  @Test
  void dendropyReadsEveryName() throws IOException, InterruptedException {
    String python = pythonWithDendropy();
    List<String> names = joined(WORDS, PHRASES, MARKED, APOSTROPHES);
    List<Tree> tree = List.of(tree(names));
    List<Tree> forest =
        List.of(
            tree(joined(WORDS, MARKED)),
            tree(PHRASES),
            Tree.of(new int[] {Tree.NONE}, new double[] {Double.NaN}, List.of("all alone")));
    String expected =
        newick("tree.nwk", tree)
            + nexus("tree.nex", tree)
            + newick("forest.nwk", forest)
            + nexus("forest.nex", forest)
            + rows(names);
    assertThat(run(python, "-c", DENDROPY)).isEqualTo(expected);
  }

  @Test
  void apeReadsEveryNameThatItsParsersAllow() throws IOException, InterruptedException {
    Programs.require("Rscript");
    Programs.require(
        succeeds("Rscript --default-packages=NULL -e 'library(ape)'"), "R's package ape");
    String expected =
        newick("tree.nwk", List.of(tree(joined(WORDS, PHRASES, MARKED))))
            + nexus("tree.nex", List.of(tree(joined(WORDS, PHRASES))))
            + newick("forest.nwk", List.of(tree(WORDS), tree(PHRASES)))
            + rows(WORDS);
    Files.writeString(folder.resolve("forest.nwk"), "alone;\n", StandardOpenOption.APPEND);
    Files.writeString(folder.resolve("read.R"), APE);
    assertThat(run("Rscript", "read.R")).isEqualTo(expected);
  }

  /** The system's Python may have the package where the first on PATH has not. */
  private String pythonWithDendropy() throws IOException, InterruptedException {
    String python = succeeds("python3 -c 'import dendropy'") ? "python3" : "/usr/bin/python3";
    Programs.require(succeeds(python + " -c 'import dendropy'"), "Python's package DendroPy");
    return python;
  }

  private boolean succeeds(String command) throws IOException, InterruptedException {
    return !run("sh", "-c", "if " + command + " >&2; then echo yes; fi").isEmpty();
  }

  private String run(String... command) throws IOException, InterruptedException {
    return Programs.run(
        folder, joined(List.of("env", "LC_ALL=C.UTF-8"), List.of(command)).toArray(String[]::new));
  }

  /** Each of the next three writes a file, and returns what the scripts should print of it. */
  private String newick(String file, List<Tree> trees) throws IOException {
    Files.write(folder.resolve(file), trees.stream().map(NewickWriter::toString).toList());
    return listing(trees);
  }

  private String nexus(String file, List<Tree> trees) throws IOException {
    StringBuilder text = new StringBuilder();
    NexusWriter.write(trees, text);
    Files.writeString(folder.resolve(file), text);
    return listing(trees);
  }

  private String rows(List<String> names) throws IOException {
    Alignment.Builder alignment = Alignment.builder(Alphabet.DNA);
    StringBuilder listing = new StringBuilder();
    for (int row = 0; row < names.size(); row++) {
      byte[] codes = {(byte) (row % 4), (byte) (row / 4 % 4), (byte) (row / 16)};
      alignment.add(names.get(row), codes);
      listing.append(names.get(row)).append('\t');
      for (byte code : codes) {
        listing.append(Alphabet.DNA.symbol(code));
      }
      listing.append('\n');
    }
    StringBuilder text = new StringBuilder();
    NexusWriter.write(alignment.build(), text, loss -> {});
    Files.writeString(folder.resolve("rows.nex"), text);
    return listing.toString();
  }

  private static String listing(List<Tree> trees) {
    StringBuilder listing = new StringBuilder();
    for (Tree tree : trees) {
      List<String> innerLabels = new ArrayList<>();
      for (int node = 0; node < tree.nodeCount(); node++) {
        if (tree.isLeaf(node)) {
          listing.append(tree.label(node) + "\t" + (int) tree.length(node) + "\n");
        } else if (!tree.label(node).isEmpty()) {
          innerLabels.add(tree.label(node));
        }
      }
      listing.append(String.join("\t", innerLabels)).append('\n');
    }
    return listing.toString();
  }

  /** A star with one labelled cherry. Each leaf has its own length, so that a swap would show. */
  private static Tree tree(List<String> names) {
    int cherry = names.size();
    int root = cherry + 1;
    int[] parent = new int[root + 1];
    double[] length = new double[root + 1];
    Arrays.setAll(parent, node -> node == root ? Tree.NONE : node < 2 ? cherry : root);
    Arrays.setAll(length, node -> node == root ? Double.NaN : node + 1);
    return Tree.of(parent, length, joined(names, List.of("0.987")));
  }

  @SafeVarargs
  private static List<String> joined(List<String>... lists) {
    return Stream.of(lists).flatMap(List::stream).toList();
  }
}
