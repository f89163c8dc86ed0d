package org.coppice.ancestors;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.coppice.data.Tree;
import org.coppice.model.Component;

/**
 * Each inner node's marginal probabilities of the states at a site (Yang, Kumar and Nei 1995), by a
 * pass up the tree and one down for each of the model's components. For one thread.
 *
 * <p>It serves sites of one model and one usual state. The partials of a site at which every taxon
 * has that state are found once. Any other site changes only those between its other taxa and the
 * root, and the pass down stops where the usual state is certain. So close genomes cost by their
 * differences.
 */
final class MarginalPasses {
  /** A probability below this is dropped. It is far below the five decimals that are written. */
  private static final double NEGLIGIBLE = 1e-7;

  private final PairedTree tree;
  private final FittedSites fitted;
  private final int usual;
  private final int states;
  private final List<ComponentPass> passes;

  /** The nodes that have a taxon below them without the usual state. */
  private final BitSet changed = new BitSet();

  /** By changed leaf. */
  private final int[] codes;

  /** By changed node and state: the partials at the top of its edge. */
  private final double[] carried;

  /** By node and state, under the present component. */
  private final double[] posteriors;

  /** By node and state: the posteriors of the components so far, times their weights. */
  private final double[] sums;

  /** The nodes that have sums. */
  private final BitSet reached = new BitSet();

  private final int[] stack;
  private final double[] partials;
  private final double[] above;

  MarginalPasses(PairedTree tree, FittedSites fitted, int usual) {
    this.tree = tree;
    this.fitted = fitted;
    this.usual = usual;
    states = fitted.stateCount();
    codes = new int[tree.size()];
    stack = new int[tree.size()];
    carried = new double[Math.multiplyExact(states, tree.size())];
    posteriors = new double[carried.length];
    sums = new double[carried.length];
    partials = new double[states];
    above = new double[states];
    passes = fitted.model.components().stream().map(ComponentPass::new).toList();
  }

  /** About how much memory one of these takes. */
  static double bytes(PairedTree tree, FittedSites fitted) {
    double arrays = 2 * fitted.model.components().size() + 4;
    return arrays * (fitted.stateCount() + 1) * Double.BYTES * tree.size();
  }

  NodeProbabilities at(SiteCells site) {
    changed.clear();
    changed.set(tree.root());
    for (int index = 0; index < site.size(); index++) {
      int leaf = tree.leafOfTaxon[site.taxon(index)];
      codes[leaf] = site.code(index);
      for (int node = leaf; !changed.get(node); node = tree.parent[node]) {
        changed.set(node);
      }
    }
    // The weights are relative to the greatest so far, whose logarithm is the peak.
    double peak = Double.NEGATIVE_INFINITY;
    double total = 0;
    for (ComponentPass pass : passes) {
      double log = pass.up();
      if (log > peak) {
        total *= rescale(Math.exp(peak - log));
        peak = log;
      }
      double weight = Math.exp(log - peak);
      if (weight * passes.size() > NEGLIGIBLE) {
        pass.down(weight);
        total += weight;
      }
    }
    return collect(total);
  }

  private double rescale(double factor) {
    for (int node = reached.nextSetBit(0); node >= 0; node = reached.nextSetBit(node + 1)) {
      for (int state = 0; state < states; state++) {
        sums[states * node + state] *= factor;
      }
    }
    return factor;
  }

  /**
   * A component adds nothing where its pass stopped, so the usual state has what the others leave.
   */
  private NodeProbabilities collect(double total) {
    int[] nodes = new int[reached.cardinality()];
    float[] values = new float[states * nodes.length];
    int count = 0;
    for (int node = reached.length() - 1; node >= 0; node = reached.previousSetBit(node - 1)) {
      double others = 0;
      for (int state = 0; state < states; state++) {
        double probability = state == usual ? 0 : sums[states * node + state] / total;
        values[states * count + state] = (float) probability;
        others += probability;
        sums[states * node + state] = 0;
      }
      values[states * count + usual] = (float) Math.max(0, 1 - others);
      nodes[count] = tree.original[node];
      count += others > NEGLIGIBLE ? 1 : 0;
    }
    reached.clear();
    return new NodeProbabilities(
        fitted.codes, usual, Arrays.copyOf(nodes, count), Arrays.copyOf(values, states * count));
  }

  /** The passes under one component, with what it gives where all taxa have the usual state. */
  private final class ComponentPass {
    private final EdgeTransitions edges;
    private final double[] usualCarried = new double[carried.length];

    /** By node: the power of 2 that its partials were divided by. */
    private final short[] usualExponents = new short[tree.size()];

    /** By node: a bound on the chance of another state at or below it, if its parent has none. */
    private final float[] doubts = new float[tree.size()];

    /** The logarithm of the component's weight, and of all those powers of 2. */
    private final double logFactor;

    ComponentPass(Component component) {
      edges =
          new EdgeTransitions(
              fitted.model.matrices().get(component.matrix()),
              component.rate() * fitted.rate,
              tree.length);
      long exponents = 0;
      for (int node = 0; node < tree.size(); node++) {
        usualExponents[node] = (short) findPartials(node);
        exponents += usualExponents[node];
        edges.carry(node, partials, usualCarried, states * node);
        if (!tree.isLeaf(node)) {
          partials[usual] = 0;
          edges.carry(node, partials, above, 0);
          doubts[node] =
              (float) (above[usual] / usualCarried[states * node + usual])
                  + Math.max(doubts[tree.left[node]], doubts[tree.right[node]]);
        }
      }
      logFactor = Math.log(component.weight()) + exponents * Math.log(2);
    }

    private double[] carriedFrom(int node) {
      return changed.get(node) ? carried : usualCarried;
    }

    /** Writes a node's partials, and returns the power of 2 that they were divided by. */
    private int findPartials(int node) {
      if (tree.isLeaf(node)) {
        if (tree.taxon[node] == Tree.NONE) {
          Arrays.fill(partials, 1);
        } else {
          int code = changed.get(node) ? codes[node] : fitted.codes[usual];
          System.arraycopy(fitted.allowed[code], 0, partials, 0, states);
        }
        return 0;
      }
      double[] one = carriedFrom(tree.left[node]);
      double[] other = carriedFrom(tree.right[node]);
      int first = states * tree.left[node];
      int second = states * tree.right[node];
      double sum = 0;
      for (int state = 0; state < states; state++) {
        partials[state] = one[first + state] * other[second + state];
        sum += partials[state];
      }
      int exponent = Math.getExponent(sum);
      double factor = Math.scalb(1.0, -exponent);
      for (int state = 0; state < states; state++) {
        partials[state] *= factor;
      }
      return exponent;
    }

    /** Returns the log-likelihood with the component's weight, and leaves the root's posteriors. */
    double up() {
      long exponents = 0;
      for (int node = changed.nextSetBit(0); node >= 0; node = changed.nextSetBit(node + 1)) {
        exponents += findPartials(node) - usualExponents[node];
        edges.carry(node, partials, carried, states * node);
      }
      Arrays.fill(above, 1);
      return logFactor + exponents * Math.log(2) + Math.log(setPosteriors(tree.root()));
    }

    /** From the node's partials and those of all that is above it. Returns their likelihood. */
    private double setPosteriors(int node) {
      double sum = 0;
      for (int state = 0; state < states; state++) {
        partials[state] *= above[state] * edges.frequencies[state];
        sum += partials[state];
      }
      double factor = 1 / sum;
      for (int state = 0; state < states; state++) {
        posteriors[states * node + state] = partials[state] * factor;
      }
      return sum;
    }

    void down(double weight) {
      stack[0] = tree.root();
      for (int height = 1; height > 0; ) {
        int node = stack[--height];
        if (tree.original[node] != Tree.NONE) {
          reached.set(node);
          for (int cell = states * node; cell < states * (node + 1); cell++) {
            sums[cell] += weight * posteriors[cell];
          }
        }
        double doubt = 1 - posteriors[states * node + usual];
        for (int side = 0; side < 2; side++) {
          int child = side == 0 ? tree.left[node] : tree.right[node];
          if (!tree.isLeaf(child) && (changed.get(child) || doubt + doubts[child] > NEGLIGIBLE)) {
            descend(node, child);
            stack[height++] = child;
          }
        }
      }
    }

    /**
     * Without the child's own part, a node's posteriors are the partials of the rest of the tree.
     */
    private void descend(int node, int child) {
      double[] own = carriedFrom(child);
      for (int state = 0; state < states; state++) {
        partials[state] =
            posteriors[states * node + state]
                / (own[states * child + state] * edges.frequencies[state]);
      }
      edges.carry(child, partials, above, 0);
      findPartials(child);
      setPosteriors(child);
    }
  }
}
