package org.coppice.ancestors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.coppice.data.Alignment;
import org.coppice.data.Alphabet;
import org.coppice.data.Tree;
import org.coppice.job.Job;
import org.coppice.likelihood.SitePartition;
import org.coppice.model.Component;
import org.coppice.model.SiteModel;
import org.coppice.testing.Newick;
import org.coppice.testing.PlainModel;
import org.coppice.testing.TestAlignments;
import org.coppice.testing.TestModels;
import org.coppice.testing.TestTrees;
import org.coppice.tree.Polytomies;
import org.coppice.tree.Rooting;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MarginalStatesTest {
  private static final double SHORTEST = 1e-7;

  /** By Bayes' rule: the likelihood with a node held at each state in turn, over their sum. */
  private static final class Literal {
    final Tree tree;
    final Alignment data;
    final SiteModel model;
    final double[][][][] transitions;

    Literal(Tree tree, Alignment data, SitePartition partition) {
      this.tree = tree;
      this.data = data;
      model = partition.model();
      transitions = new double[model.components().size()][tree.nodeCount()][][];
      for (int index = 0; index < transitions.length; index++) {
        Component component = model.components().get(index);
        PlainModel plain = new PlainModel(model.matrices().get(component.matrix()));
        for (int node = 1; node < tree.nodeCount(); node++) {
          double length = Math.max(SHORTEST, tree.length(node));
          transitions[index][node] =
              plain.transitions(length * component.rate() * partition.rate());
        }
      }
    }

    double[] probabilities(int node, int site) {
      double[] joint = new double[data.alphabet().stateCount()];
      List<Component> components = model.components();
      for (int index = 0; index < components.size(); index++) {
        double[] frequencies = model.matrices().get(components.get(index).matrix()).frequencies();
        for (int state = 0; state < joint.length; state++) {
          double[] atRoot = partials(0, site, transitions[index], node, state);
          joint[state] += components.get(index).weight() * dot(frequencies, atRoot);
        }
      }
      double sum = Arrays.stream(joint).sum();
      return Arrays.stream(joint).map(each -> each / sum).toArray();
    }

    private double[] partials(int node, int site, double[][][] edges, int held, int heldState) {
      double[] partials = new double[data.alphabet().stateCount()];
      int taxon = tree.isLeaf(node) ? data.taxa().indexOf(tree.label(node)) : -1;
      if (taxon >= 0) {
        Arrays.stream(data.alphabet().states(data.code(taxon, site))).forEach(s -> partials[s] = 1);
        return partials;
      }
      Arrays.setAll(partials, state -> node != held || state == heldState ? 1 : 0);
      for (int child = tree.firstChild(node); child != Tree.NONE; child = tree.nextSibling(child)) {
        double[] below = partials(child, site, edges, held, heldState);
        for (int state = 0; state < partials.length; state++) {
          partials[state] *= dot(edges[child][state], below);
        }
      }
      return partials;
    }

    private static double dot(double[] a, double[] b) {
      double sum = 0;
      for (int i = 0; i < a.length; i++) {
        sum += a[i] * b[i];
      }
      return sum;
    }
  }

  private static MarginalStates states(Tree tree, Alignment data, SitePartition partition) {
    int[] all = IntStream.range(0, data.siteCount()).toArray();
    return new MarginalStates(
        tree, data, List.of(new FittedSites(partition, all, data.alphabet())), SHORTEST);
  }

  private static SitePartition partition(Alignment data, String model) {
    SitePartition start = TestModels.problem(data, model).partitions().get(0);
    return start.refitted(start.model(), 1.3);
  }

  private static void assertLiteral(Tree tree, Alignment data, String model, int mostSites) {
    SitePartition partition = partition(data, model);
    MarginalStates states = states(tree, data, partition);
    Literal literal = new Literal(tree, data, partition);
    int[] sites = Arrays.stream(states.openSites()).limit(mostSites).toArray();
    NodeProbabilities[] found = new NodeProbabilities[sites.length];
    states.compute(sites, Job.serial(), (one, place) -> found[place] = one);
    assertThat(found).isNotEmpty();
    double[] ours = new double[data.alphabet().stateCount()];
    for (int place = 0; place < sites.length; place++) {
      for (int node = 0; node < tree.nodeCount(); node++) {
        if (!tree.isLeaf(node)) {
          found[place].copy(node, ours);
          assertThat(ours).containsExactly(literal.probabilities(node, sites[place]), within(1e-6));
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          JC;JC+E;12
          GTR;GTR{0.6,4,0.4,1.5,7}+F{1,2,3,4}+I{0.2}+G4{0.02};12
          GTR;TN{2,5}+F+ASC+R3{0.5,0.2,0.3,1,0.2,3};12
          LG;mtREV+I{0.1};3
          LG;LG4M+G4{0.7};2
          UNEVEN_BINARY;GTR2+F{0.3,0.7}+G4{0.7};12
          SEVEN_STATES;MK+G4{0.7};6
          """)
  void equalsBayesRuleOnTreesOfAnyShapeAndScale(TestModels of, String model, int sites) {
    Random random = new Random(model.length());
    for (double longest : new double[] {1e-4, 0.05, 1}) {
      Tree binary = TestTrees.random(TestTrees.Shape.RANDOM, 12, 0, longest, random);
      Tree tree = Rooting.atMidpoint(Polytomies.collapse(binary, longest / 3));
      Tree source = TestTrees.random(TestTrees.Shape.RANDOM, 11, 0, 0.1, random);
      // The tree has one taxon that the data lack.
      Alignment data = TestAlignments.evolve(source, of.alphabet, 30, random);
      assertLiteral(tree, TestAlignments.blurred(data, 0.1, random), model, sites);
    }
  }

  @Test
  void edgesOfNoLengthMayPartDifferentStates() {
    assertLiteral(
        Newick.parse("((t0:0,t1:0):0,(t2:0.1,t3:0):0,t4:0.2);"),
        TestAlignments.of(Alphabet.DNA, "AAC", "CA-", "CCR", "ACN", "GAN"),
        "HKY{3}+F{1,2,3,4}+I{0.3}",
        3);
  }

  @Test
  void aHugePolytomyHasTheStateOfMostOfItsMembers() {
    String[] rows =
        IntStream.range(0, 3000).mapToObj(i -> i % 10 == 0 ? "CG" : "AG").toArray(String[]::new);
    Alignment data = TestAlignments.of(Alphabet.DNA, rows);
    Tree star = Newick.parse("(" + String.join(":0.0001,", data.taxa()) + ":0.0001);");
    MarginalStates states = states(star, data, partition(data, "GTR+FQ+I+G4"));
    assertThat(
            new AncestralSequences(star, List.of("root"), states, Job.serial()).alignment().row(0))
        .containsExactly(0, 2);
  }
}
