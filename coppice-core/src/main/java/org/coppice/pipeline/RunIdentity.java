package org.coppice.pipeline;

import java.math.BigDecimal;
import java.math.MathContext;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.coppice.alignment.Differences;
import org.coppice.data.Alignment;
import org.coppice.data.Alphabet;
import org.coppice.data.Dataset;
import org.coppice.data.DistanceMatrix;
import org.coppice.data.Partition;
import org.coppice.data.Tree;
import org.coppice.data.internal.SparseRows;
import org.coppice.job.DataCodecs;
import org.coppice.job.Encoder;
import org.coppice.job.Indexes;
import org.jspecify.annotations.Nullable;

/**
 * All that a run's result depends on, as a checkpoint records it.
 *
 * <p>Old checkpoints must go on matching. So the names and the digests never change, and an option
 * is left out where it is not set, which lets a later release add more.
 */
public final class RunIdentity {
  /** The name of the data's digest. */
  public static final String INPUT = "input";

  private static final String BY_DIFFERENCES = "differences ";

  /** Hashing so many cells takes about a second. */
  private static final long MANY_CELLS = 1L << 30;

  private final Map<String, String> facts = new HashMap<>();

  private RunIdentity() {}

  /** The facts of a run, by name. */
  public static Map<String, String> of(Dataset data, Request<?> request, long seed) {
    return of(data, request, seed, Optional.empty());
  }

  /** The same, with the kind of digest that a checkpoint has for its {@link #INPUT}, if any. */
  public static Map<String, String> of(
      Dataset data, Request<?> request, long seed, Optional<String> savedInput) {
    RunIdentity run = new RunIdentity();
    run.add(INPUT, digestOfInput(data, savedInput));
    if (data instanceof Alignment alignment && !alignment.partitions().isEmpty()) {
      run.add("--partition-file", digestOfPartitions(alignment));
    }
    run.add("--seed", seed);
    run.add("--method", request.method(data));
    request.describe(data, run);
    return run.facts;
  }

  /** Tells the content of all the files that a run reads as models; empty where there are none. */
  public static String ofModelFiles(Dataset data, Request<?> request) {
    List<Partition> partitions = data instanceof Alignment rows ? rows.partitions() : List.of();
    Map<String, String> files = new TreeMap<>(request.model().holdingFiles().files());
    partitions.stream()
        .flatMap(partition -> partition.model().stream())
        .distinct()
        .forEach(model -> files.putAll(ModelFiles.namedBy(model)));
    return files.isEmpty()
        ? ""
        : Long.toHexString(Encoder.fingerprint(out -> out.writeString(files.toString())));
  }

  /** Records an option, unless it is null, false or empty. */
  void add(String name, @Nullable Object value) {
    if (value instanceof Tree tree) {
      facts.put(name, digest(tree));
    } else if (value instanceof Double number && Double.isFinite(number)) {
      // Double.toString differs between versions of Java.
      facts.put(name, shortest(number));
    } else if (value != null && !value.equals(false) && !value.equals("")) {
      facts.put(name, value.equals(true) ? "set" : value.toString());
    }
  }

  /** The fewest digits that, rounded to the nearest, give the number back. */
  private static String shortest(double number) {
    BigDecimal exact = new BigDecimal(number);
    int digits = 1;
    while (exact.round(new MathContext(digits)).doubleValue() != number) {
      digits++;
    }
    return exact.round(new MathContext(digits)).toPlainString();
  }

  /** The taxa go in by name, so neither the file's format nor its order matters. */
  private static String digest(Dataset data) {
    Digest digest = new Digest();
    List<String> taxa = data.taxa();
    int[] order = Indexes.sorted(taxa.size(), Comparator.comparing(taxa::get));
    if (data instanceof Alignment alignment) {
      Alphabet alphabet = alignment.alphabet();
      addAlphabet(digest, alignment);
      for (int taxon : order) {
        digest.add(out -> out.writeString(taxa.get(taxon)));
        addRow(digest, alignment.row(taxon), alphabet);
      }
    } else {
      for (int place = 0; place < order.length; place++) {
        int taxon = order[place];
        float[] row = new float[place];
        for (int other = 0; other < place; other++) {
          row[other] = ((DistanceMatrix) data).distance(taxon, order[other]);
        }
        digest.add(out -> out.writeString(taxa.get(taxon)));
        digest.add(out -> out.writeFloats(row));
      }
    }
    return digest.finish();
  }

  /** Vast data are hashed by their differences, unless their checkpoint has hashed every cell. */
  static String digestOfInput(Dataset data, Optional<String> saved) {
    boolean byDifferences =
        saved.map(digest -> digest.startsWith(BY_DIFFERENCES)).orElseGet(() -> isVast(data));
    return byDifferences ? digestOfDifferences(data) : digest(data);
  }

  private static boolean isVast(Dataset data) {
    return data instanceof Alignment alignment
        && (long) alignment.taxonCount() * alignment.siteCount() > MANY_CELLS
        && Differences.held(alignment).isPresent();
  }

  /**
   * As {@link #digest(Dataset)}, at a cost that follows the differences. They are taken from the
   * consensus, so the file's reference does not matter either.
   */
  private static String digestOfDifferences(Dataset data) {
    Optional<SparseRows> found =
        data instanceof Alignment any ? Differences.fromConsensus(any, 1) : Optional.empty();
    if (found.isEmpty()) {
      return digest(data);
    }
    Digest digest = new Digest();
    addAlphabet(digest, (Alignment) data);
    digest.add(out -> out.writeBytes(found.get().reference().states()));
    List<String> taxa = data.taxa();
    for (int taxon : Indexes.sorted(taxa.size(), Comparator.comparing(taxa::get))) {
      digest.add(
          out -> {
            out.writeString(taxa.get(taxon));
            DataCodecs.writeRow(found.get().row(taxon), out);
          });
    }
    return BY_DIFFERENCES + digest.finish();
  }

  private static void addAlphabet(Digest digest, Alignment alignment) {
    digest.add(out -> out.writeString(alignment.alphabet().kind().name()));
    for (int state = 0; state < alignment.alphabet().stateCount(); state++) {
      long constant = alignment.constantSites(state);
      digest.add(out -> out.writeLong(constant));
    }
  }

  private static String digestOfPartitions(Alignment alignment) {
    Digest digest = new Digest();
    for (Partition partition : alignment.partitions()) {
      Alphabet alphabet = alignment.alphabet(partition);
      digest.add(
          out -> {
            out.writeString(partition.name());
            out.writeString(partition.model().orElse(""));
            out.writeString(alphabet.kind().name());
            out.writeCount(alphabet.stateCount());
            out.writeInts(partition.sites());
          });
    }
    return digest.finish();
  }

  /** A reader numbers a file's own sets of states as it meets them, so they go in by meaning. */
  private static void addRow(Digest digest, byte[] row, Alphabet alphabet) {
    int usualCodes =
        switch (alphabet.kind()) {
          case DNA -> Alphabet.DNA.codeCount();
          case PROTEIN -> Alphabet.PROTEIN.codeCount();
          case BINARY, CHARACTERS -> alphabet.stateCount() + 2;
        };
    for (int site = 0; site < row.length && alphabet.codeCount() > usualCodes; site++) {
      if ((row[site] & 0xff) >= usualCodes) {
        int[] states = alphabet.states(row[site] & 0xff);
        digest.add(out -> out.writeInts(states));
        row[site] = (byte) usualCodes;
      }
    }
    digest.sha.update(row);
  }

  private static String digest(Tree tree) {
    Digest digest = new Digest();
    digest.add(out -> DataCodecs.TREE.write(tree, out));
    return digest.finish();
  }

  private static final class Digest {
    final MessageDigest sha;

    Digest() {
      try {
        sha = MessageDigest.getInstance("SHA-256");
      } catch (NoSuchAlgorithmException e) {
        throw new LinkageError("Every Java has SHA-256", e);
      }
    }

    void add(Consumer<Encoder> writer) {
      sha.update(Encoder.bytesOf(writer));
    }

    String finish() {
      return HexFormat.of().formatHex(sha.digest());
    }
  }
}
