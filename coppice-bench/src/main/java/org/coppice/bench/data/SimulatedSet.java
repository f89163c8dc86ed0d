package org.coppice.bench.data;

import java.util.List;

/**
 * A kind of simulated alignment that the manual reports on.
 *
 * @param options those of {@code coppice simulate}, but for the seed and the files
 * @param usual whether it is in the main race, and so is made when no set is named
 */
record SimulatedSet(String name, String options, boolean usual) {
  private static final String GTR =
      " --model gtr --exchange-rates 0.9,2.8,1.3,0.8,4.6,1 --frequencies 0.26,0.22,0.31,0.21";
  private static final String GENE = " --sites 1200 --height 0.45 --clock-noise 0.5 --gamma 0.6";
  private static final String GENOME =
      " --sites 30000 --edges 0.00001,0.00003,0.00006 --model gtr --gamma 0.3 --to maple";

  /** A test holds the manual's table to this list. */
  static final List<SimulatedSet> ALL =
      List.of(
          raced("dna", "--taxa 2000" + GENE + GTR),
          raced("dna-large", "--taxa 10000" + GENE + GTR),
          raced("deep", "--taxa 1000 --sites 1000 --height 2 --clock-noise 0.8 --gamma 1" + GTR),
          raced("fragments", "--taxa 2000" + GENE + GTR + " --fragments 0.33"),
          raced(
              "protein",
              "--taxa 2000 --sites 400 --height 1.2 --clock-noise 0.5 --gamma 0.8 --model lg"),
          raced(
              "outbreak",
              "--taxa 2000 --sites 10000 --shape coalescent --height 0.02 --gamma 0.5 --model hky"),
          raced(
              "two-speed",
              "--taxa 1000 --sites 4000 --height 1.2 --clock-noise 0.8 --rates 0.1,1.9 --model jc"),
          raced(
              "polytomies",
              "--taxa 1000 --sites 2000 --height 0.4 --clock-noise 0.5 --polytomies 0.2 --gamma 1"
                  + " --model hky"),
          raced(
              "coalescent", "--taxa 2000 --sites 8000 --shape coalescent --height 0.5 --model hky"),
          raced("birth-death", "--taxa 2048 --sites 1000 --height 0.5 --model hky"),
          raced(
              "caterpillar",
              "--taxa 512 --sites 1000 --shape caterpillar --edges 0.0527 --model jc"),
          other("balanced", "--taxa 2048 --sites 1000 --shape balanced --edges 0.1077 --model jc"),
          other(
              "cfn", "--taxa 1024 --sites 4000 --shape balanced --edges 0.08,0.1,0.12 --model cfn"),
          other("genomes", "--taxa 10000" + GENOME));

  private static SimulatedSet raced(String name, String options) {
    return new SimulatedSet(name, options, true);
  }

  private static SimulatedSet other(String name, String options) {
    return new SimulatedSet(name, options, false);
  }

  /** The ending of its alignment's file. */
  String extension() {
    return options.contains("--to maple") ? ".maple" : ".fasta";
  }
}
