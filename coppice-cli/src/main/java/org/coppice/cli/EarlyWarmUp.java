package org.coppice.cli;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.coppice.kernel.LikelihoodKernels;
import org.coppice.kernel.VectorSupport;
import org.coppice.kernel.WarmUp;

/**
 * Gets the vector kernels ready while the arguments are parsed and the data are read, which leaves
 * a core idle. It guesses from the largest file that is named. A wrong guess costs only time.
 */
final class EarlyWarmUp extends Thread {
  private static final int AMINO_ACIDS = 20;
  private static final int BASES = 4;
  private static final int BYTES_SAMPLED = 4096;

  /** Alignments shrink about so many times under gzip. */
  private static final int UNPACKING = 4;

  private final File file;

  private EarlyWarmUp(File file) {
    super("coppice-warm-up");
    this.file = file;
    setDaemon(true);
  }

  static void startFor(List<String> arguments) {
    if (arguments.isEmpty()
        || !List.of("infer", "forest", "fasttree").contains(arguments.get(0))
        || arguments.contains("--method")) {
      return;
    }
    // Only a plain file is looked at, since what is read from a pipe would be lost.
    File largest = new File("");
    for (String argument : arguments) {
      File named = new File(argument);
      if (named.isFile() && named.length() > largest.length()) {
        largest = named;
      }
    }
    if (largest.isFile() && VectorSupport.repays(bytes(largest) * AMINO_ACIDS)) {
      new EarlyWarmUp(largest).start();
    }
  }

  private static boolean isPacked(File file) {
    return file.getName().endsWith(".gz");
  }

  private static double bytes(File file) {
    return (double) file.length() * (isPacked(file) ? UNPACKING : 1);
  }

  @Override
  public void run() {
    if (looksLikeProtein()) {
      WarmUp.of(LikelihoodKernels.Form.AMINO_ACIDS, AMINO_ACIDS);
    } else if (VectorSupport.repays(bytes(file) * BASES)) {
      WarmUp.of(LikelihoodKernels.Form.NUCLEOTIDES, BASES);
    }
  }

  /** These letters are a third of most proteins, and in DNA they stand only in the names. */
  private boolean looksLikeProtein() {
    try (InputStream plain = new FileInputStream(file);
        InputStream in = isPacked(file) ? new GZIPInputStream(plain) : plain) {
      int telling = 0;
      int bases = 0;
      for (byte symbol : in.readNBytes(BYTES_SAMPLED)) {
        telling += "EFILPQ".indexOf(symbol) >= 0 ? 1 : 0;
        bases += "ACGTacgt".indexOf(symbol) >= 0 ? 1 : 0;
      }
      return 2 * telling > bases;
    } catch (IOException unreadable) {
      return false;
    }
  }
}
