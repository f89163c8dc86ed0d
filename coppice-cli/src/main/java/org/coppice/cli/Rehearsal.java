package org.coppice.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.coppice.Coppice;
import org.coppice.SimulationOptions;

/**
 * The usual commands on tiny data, in one process. The launcher has the JVM archive the classes
 * that they load, which shortens every later start.
 */
final class Rehearsal {
  /** Where the launcher names a new folder for the files. */
  static final String PROPERTY = "coppice.rehearsal";

  private Rehearsal() {}

  /**
   * The worst exit status.
   *
   * @param withVectors whether to load the vector kernels too, which an AOT cache cannot hold
   */
  static int run(Path folder, boolean withVectors) throws IOException {
    Path genes = Files.createDirectories(folder.resolve("genes"));
    String protein = simulated("lg", 9, genes.resolve("protein.fasta"));
    String dna = simulated("jc", 9, genes.resolve("dna.fasta"));
    // Several pieces, and enough taxa for a second starting tree.
    String larger = simulated("hky", 60, folder.resolve("larger.fasta"));
    String result = folder.resolve("result").toString();
    List<List<String>> calls =
        List.of(
            List.of("--version"),
            List.of("fasttree", protein),
            List.of("fasttree", "-nt", "-gtr", "-gamma", "-spr", "4", "-log", result, dna),
            List.of("infer", protein, "-o", result),
            List.of("infer", larger),
            withVectors
                ? List.of(
                    "infer", genes.toString(), "--output-dir", folder.resolve("trees").toString())
                : List.of("infer", dna));
    OutputStream nowhere = OutputStream.nullOutputStream();
    int worst = 0;
    for (List<String> call : calls) {
      Console silent = new Console(InputStream.nullInputStream(), nowhere, nowhere, false);
      worst = Math.max(worst, Main.run(silent, call.toArray(String[]::new)));
    }
    return worst;
  }

  private static String simulated(String model, int taxa, Path file) throws IOException {
    try (Writer out = Files.newBufferedWriter(file)) {
      Coppice.simulate(
              SimulationOptions.builder().model(model).taxa(taxa).sites(80).gammaShape(1.0).build())
          .writeFasta(out);
    }
    return file.toString();
  }
}
