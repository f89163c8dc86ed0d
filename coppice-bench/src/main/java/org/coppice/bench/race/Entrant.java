package org.coppice.bench.race;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.coppice.data.Alphabet;

/**
 * A program and its settings.
 *
 * @param arguments words, of which IN, OUT, THREADS and MODEL are filled in
 * @param dnaModel the words that MODEL stands for on DNA
 * @param proteinModel the same for protein
 * @param treeSuffix what the program adds to OUT to name its tree
 */
record Entrant(
    String name,
    String program,
    String arguments,
    String dnaModel,
    String proteinModel,
    String treeSuffix) {

  /** Coppice by each method, then the peers, each at the fastest setting of its full search. */
  static List<Entrant> all(String launcher) {
    String coppice = "infer IN --binary --threads THREADS -o OUT";
    return List.of(
        new Entrant("coppice", launcher, coppice, "", "", ""),
        new Entrant("coppice-thorough", launcher, coppice + " --thorough", "", "", ""),
        new Entrant("coppice-cherry", launcher, coppice + " --method cherry", "", "", ""),
        new Entrant("coppice-nj", launcher, coppice + " --method nj MODEL", "--model k2p", "", ""),
        new Entrant("coppice-bme", launcher, coppice + " --method bme", "", "", ""),
        new Entrant(
            "coppice-stdr", launcher, coppice + " --method stdr --subroutine nj", "", "", ""),
        new Entrant(
            "veryfasttree",
            "VeryFastTree",
            "-threads THREADS -fastexp 2 -quiet MODEL -out OUT IN",
            "-nt -gtr",
            "-lg",
            ""),
        new Entrant("fasttree", "fasttreeMP", "-quiet MODEL -out OUT IN", "-nt -gtr", "-lg", ""),
        new Entrant(
            "iqtree-fast",
            "iqtree2",
            "-s IN -m MODEL -fast -T THREADS -seed 1 --prefix OUT -quiet -redo",
            "GTR+G4",
            "LG+G4",
            ".treefile"),
        new Entrant(
            "iqtree-ufboot",
            "iqtree2",
            "-s IN -m MODEL -B 1000 -T THREADS -seed 1 --prefix OUT -quiet -redo",
            "GTR+G4",
            "LG+G4",
            ".treefile"),
        new Entrant(
            "raxml-ng",
            "raxml-ng",
            "--search --msa IN --model MODEL --tree pars{1} --threads THREADS --force perf_threads --seed 1 --prefix OUT --redo",
            "GTR+F+G4",
            "LG+G4",
            ".raxml.bestTree"),
        new Entrant(
            "cmaple",
            "cmaple",
            "-aln IN -m MODEL --prefix OUT --overwrite",
            "GTR",
            "",
            ".treefile"),
        new Entrant(
            "rapidnj", "rapidnj", "IN -i fa MODEL -c THREADS -x OUT", "-t d -a kim", "-t p", ""));
  }

  /** Some take too long for every race, and CMAPLE takes only close genomes. */
  boolean runsOnlyIfNamed() {
    return List.of("coppice-thorough", "iqtree-ufboot", "raxml-ng", "cmaple").contains(name);
  }

  /** Whether it can read this file. */
  boolean reads(Path file) {
    return !Course.isMaple(file) || name.equals("cmaple") || name.startsWith("coppice");
  }

  /** The peers are set up only for DNA and protein. */
  boolean takes(Alphabet.Kind kind) {
    if (name.equals("cmaple")) {
      return kind == Alphabet.Kind.DNA;
    }
    return dnaModel.isEmpty() || kind == Alphabet.Kind.DNA || kind == Alphabet.Kind.PROTEIN;
  }

  /** The words are split before the paths go in, so a path is one argument whatever it holds. */
  List<String> command(Path alignment, Alphabet.Kind kind, Path tree, int threads) {
    Map<String, String> values =
        Map.of(
            "PROGRAM", program,
            "IN", alignment.toAbsolutePath().toString(),
            "OUT", tree.toAbsolutePath().toString(),
            "THREADS", Integer.toString(threads));
    String model = kind == Alphabet.Kind.DNA ? dnaModel : proteinModel;
    return Arrays.stream(("PROGRAM " + arguments.replace("MODEL", model)).split(" +"))
        .map(word -> values.getOrDefault(word, word))
        .toList();
  }
}
