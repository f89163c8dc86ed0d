package org.coppice.simulation;

import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import org.coppice.data.InputException;
import org.coppice.data.Tree;
import org.jspecify.annotations.Nullable;

/** The tree that the user asked to simulate on. Null stands for a default. */
public record SimulatedTree(
    @Nullable Tree given,
    @Nullable String shape,
    @Nullable Integer taxa,
    @Nullable Double extinction,
    @Nullable Double height,
    List<Double> edgeLengths,
    double clockNoise,
    double polytomyShare) {
  private static final String USUAL_SHAPE = "birth-death";
  private static final int USUAL_TAXA = 100;
  private static final double USUAL_HEIGHT = 0.5;
  private static final double USUAL_EDGE = 0.05;

  public Tree draw(SplittableRandom random) {
    if (given != null && (shape != null || taxa != null || extinction != null)) {
      throw new InputException("--shape, --taxa and --extinction do not apply to a given tree.");
    }
    if (height != null && !edgeLengths.isEmpty()) {
      throw new InputException("Choose --height or --edges, not both.");
    }
    String name = shape == null ? USUAL_SHAPE : shape.toLowerCase(Locale.ROOT);
    Tree tree = withLengths(given == null ? grow(name, random) : given, name, random);
    Tree relaxed = clockNoise == 0 ? tree : EdgeLengths.relaxed(tree, clockNoise, random);
    return polytomyShare == 0 ? relaxed : AbsentEdges.contracted(relaxed, polytomyShare, random);
  }

  private Tree grow(String name, SplittableRandom random) {
    if (extinction != null && !name.equals("birth-death")) {
      throw new InputException("--extinction applies only to --shape birth-death.");
    }
    int count = taxa == null ? USUAL_TAXA : taxa;
    return switch (name) {
      case "birth-death" ->
          RandomTrees.birthDeath(count, extinction == null ? 0 : extinction, random);
      case "coalescent" -> RandomTrees.coalescent(count, random);
      case "balanced" -> RandomTrees.balanced(count, random);
      case "caterpillar" -> RandomTrees.caterpillar(count, random);
      default ->
          throw new InputException(
              "'%s' is no tree shape. Choose birth-death, coalescent, balanced or caterpillar."
                  .formatted(shape));
    };
  }

  private Tree withLengths(Tree tree, String name, SplittableRandom random) {
    if (height != null) {
      return EdgeLengths.scaledToHeight(tree, height);
    }
    if (!edgeLengths.isEmpty()) {
      return EdgeLengths.drawnFrom(tree, SimulatedRates.unboxed(edgeLengths), random);
    }
    if (name.equals("balanced") || name.equals("caterpillar")) {
      return EdgeLengths.drawnFrom(tree, new double[] {USUAL_EDGE}, random);
    }
    return given == null ? EdgeLengths.scaledToHeight(tree, USUAL_HEIGHT) : tree;
  }
}
