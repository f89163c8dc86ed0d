package org.coppice.bench.scale;

import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.coppice.bench.Help;
import org.coppice.bootstrap.NumberedTree;
import org.coppice.bootstrap.ReplicateSupport;
import org.coppice.data.Tree;
import org.coppice.job.Job;
import org.coppice.simulation.RandomTrees;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Times the transfer support alone, on trees that have nothing in common but their shape. */
@Command(
    name = "transfer",
    description = "Time the transfer support of large trees, on one thread.")
public final class TransferCommand implements Runnable {
  @Mixin Help help;

  @Option(names = "--taxa", split = ",", description = "Default: 10000,100000.")
  List<Integer> sizes = List.of(10_000, 100_000);

  @Option(names = "--replicates", description = "Default: ${DEFAULT-VALUE}.")
  int replicates = 10;

  @Override
  public void run() {
    SplittableRandom random = new SplittableRandom(1);
    System.out.println("shape\ttaxa\tms_a_replicate");
    for (int taxa : sizes) {
      time("random", () -> RandomTrees.birthDeath(taxa, 0, random));
      time("balanced", () -> RandomTrees.balanced(taxa, random));
      time("ladder", () -> RandomTrees.caterpillar(taxa, random));
    }
  }

  private void time(String shape, Supplier<Tree> trees) {
    Tree tree = trees.get();
    List<NumberedTree> others =
        Stream.generate(trees)
            .limit(replicates)
            .map(one -> NumberedTree.of(one, tree.taxa()))
            .toList();
    long start = System.nanoTime();
    new ReplicateSupport(tree, tree.taxa(), false).transfers(others, Job.serial());
    System.out.printf(
        Locale.ROOT,
        "%s\t%d\t%.0f%n",
        shape,
        tree.taxa().size(),
        (System.nanoTime() - start) / 1e6 / replicates);
  }
}
