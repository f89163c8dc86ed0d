package org.coppice.io;

import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.coppice.data.Alignment;
import org.coppice.data.Alphabet;
import org.coppice.data.Dataset;
import org.coppice.data.FileFormat;
import org.coppice.data.InputException;
import org.coppice.data.Tree;
import org.coppice.io.alignment.ClustalReader;
import org.coppice.io.alignment.FastaReader;
import org.coppice.io.alignment.MsfReader;
import org.coppice.io.alignment.OutputSymbols;
import org.coppice.io.alignment.PhylipReader;
import org.coppice.io.alignment.StockholmReader;
import org.coppice.io.alignment.XmfaReader;
import org.coppice.io.genome.BedMask;
import org.coppice.io.genome.MapleReader;
import org.coppice.io.genome.ReferenceGenome;
import org.coppice.io.genome.VcfReader;
import org.coppice.io.matrix.ClustalIdentityReader;
import org.coppice.io.matrix.PhylipMatrixReader;
import org.coppice.io.mega.MegaReader;
import org.coppice.io.newick.NewickReader;
import org.coppice.io.nexus.NexusReader;
import org.coppice.io.partition.PartitionFile;
import org.coppice.io.partition.Partitioner;
import org.coppice.io.table.TableReader;
import org.coppice.io.text.Contents;
import org.coppice.io.text.Contents.Kind;
import org.coppice.io.text.Hints;
import org.coppice.io.text.Source;
import org.coppice.io.tnt.TntReader;
import org.jspecify.annotations.Nullable;

/**
 * A file or a stream, to be read by the reader that its content calls for. Whatever cannot be read
 * is an {@link InputException} that names the place.
 */
public final class Inputs {
  private static final int MOST_STATES_SHOWN = 40;

  final String name;
  final Hints hints;

  /** Whether the name is a path. */
  final boolean isFile;

  private final Opener opener;

  /** Opens the input, and gives it to a reader with its size, or 0 if that is not known. */
  private interface Opener {
    Contents open(BiFunction<Source, Long, Contents> reader);
  }

  private Inputs(String name, Hints hints, boolean isFile, Opener opener) {
    this.name = name;
    this.hints = hints;
    this.isFile = isFile;
    this.opener = opener;
  }

  /** A file, or a named pipe. */
  public static Inputs of(Path file, Hints hints) {
    return new Inputs(file.toString(), hints, true, reader -> open(file, hints, reader));
  }

  /** A stream, which messages call {@code name}. It is left open. */
  public static Inputs of(InputStream stream, String name, Hints hints) {
    return new Inputs(name, hints, false, reader -> open(stream, name, hints, reader));
  }

  /** Reads an alignment. */
  public Alignment alignment() {
    return (Alignment) forMethods(List.of(Kind.ALIGNMENT));
  }

  /** Reads an alignment or a distance matrix. */
  public Dataset dataset() {
    return forMethods(List.of(Kind.ALIGNMENT, Kind.MATRIX));
  }

  private Dataset forMethods(List<Kind> wanted) {
    Contents contents = read(wanted);
    if (hints.partitionFile() == null
        && contents.dataset() instanceof Alignment
        && contents.definesSets()) {
      contents
          .source()
          .note(
              "Its sets of sites are not used. To give each a model and a rate of its own, pass infer or forest -p "
                  + (isFile ? name : "-")
                  + ".");
    }
    return contents.included();
  }

  /** Reads one or more trees. */
  public List<Tree> trees() {
    return List.copyOf(read(List.of(Kind.TREES)).trees);
  }

  /** Reads the only tree. */
  public Tree tree() {
    List<Tree> trees = trees();
    if (trees.size() > 1) {
      throw new InputException(
          "%s: It holds %s trees. Give a file with one tree.".formatted(name, trees.size()));
    }
    return trees.get(0);
  }

  /** Reads something of one of these kinds. */
  Contents read(List<Kind> wanted) {
    Path partitions = hints.partitionFile();
    Contents contents;
    if (partitions != null && wanted.contains(Kind.ALIGNMENT)) {
      contents = new PartitionedInput(this, partitions).read();
    } else {
      contents = opener.open((source, size) -> contents(source, size, wanted));
      if (contents.mixedTypes().isPresent()) {
        Partitioner.divide(contents, contents.source(), PartitionFile.whole("", contents.source()));
      }
    }
    if (contents.dataset() instanceof Alignment alignment) {
      describe(alignment.alphabet(), contents.source());
    }
    return contents;
  }

  /** Opens this input for a reader. */
  Contents withSource(Function<Source, Contents> reader) {
    return opener.open((source, size) -> reader.apply(source));
  }

  /** Opens a file for a reader. */
  static <T> T withSource(Path file, Hints hints, Function<Source, T> reader) {
    return open(file, hints, (source, size) -> reader.apply(source));
  }

  private static <T> T open(Path file, Hints hints, BiFunction<Source, Long, T> reader) {
    if (Files.isDirectory(file)) {
      throw new InputException(
          file
              + ": It cannot be read, as it is a folder. To join the genes in it, give it to -p alone. For a tree of each, add --output-dir.");
    }
    return Source.open(file, hints, reader);
  }

  private static <T> T open(
      InputStream stream, String name, Hints hints, BiFunction<Source, Long, T> reader) {
    try (Source source = new Source(stream, name, hints)) {
      return reader.apply(source, 0L);
    }
  }

  /** What a source holds, with any partitions yet to be applied. */
  static Contents contents(Source source, long size, List<Kind> wanted) {
    source.skipByteOrderMark();
    // The indent of a table's first line may be its empty corner.
    if (source.head().isBlank() && source.peekAfterSpace() == Source.END) {
      throw source.refusalOfWhole("It is empty.");
    }
    FileFormat format = source.hints.format();
    boolean onlyMatrix = format == FileFormat.MATRIX && wanted.contains(Kind.MATRIX);
    Contents contents = new Contents(source, onlyMatrix ? List.of(Kind.MATRIX) : wanted);
    // A matrix can come in several formats, and the table's reader also heeds the hint.
    if (format == null || format == FileFormat.MATRIX) {
      FileFormat detected = FormatDetection.of(source, wanted);
      format = format != null && detected == FileFormat.PHYLIP ? format : detected;
    }
    requireOptionsFit(format, source);
    Optional<ReferenceGenome> reference = ReferenceGenome.given(source.hints);
    if (format == null) {
      TableReader.read(source, contents);
    } else {
      readAs(format, source, source.isPlain ? size : 0, reference, contents);
    }
    contents.requireSomething();
    BedMask.apply(contents, reference);
    if (reference.isPresent() && contents.dataset() instanceof Alignment alignment) {
      contents.replace(reference.get().holding(alignment));
    }
    return contents;
  }

  /** An option that changes what the data mean must not be passed over. */
  private static void requireOptionsFit(@Nullable FileFormat format, Source source) {
    if (source.hints.transpose() == Hints.Answer.YES
        && format != null
        && format != FileFormat.TABLE) {
      throw source.refusalOfWhole(
          "--transpose is for a CSV or TSV table of characters, and this is none. Leave it out.");
    }
  }

  private static void describe(Alphabet alphabet, Source source) {
    if (source.hints.similarities() == Hints.Answer.YES) {
      throw source.refusalOfWhole(
          "--similarities is for a matrix, and this is an alignment. Leave it out.");
    }
    if (alphabet.kind() == Alphabet.Kind.CHARACTERS && !OutputSymbols.mixesKinds(alphabet)) {
      int shown = Math.min(alphabet.stateCount(), MOST_STATES_SHOWN);
      source.note(
          "Its %s states are %s%s. If one of them means \"missing\", name it with --missing."
              .formatted(
                  alphabet.stateCount(),
                  IntStream.range(0, shown)
                      .mapToObj(alphabet::symbol)
                      .collect(Collectors.joining(" ")),
                  shown < alphabet.stateCount() ? " and more" : ""));
    }
  }

  private static void readAs(
      FileFormat format,
      Source source,
      long size,
      Optional<ReferenceGenome> reference,
      Contents contents) {
    switch (format) {
      case FASTA, A2M, A3M -> FastaReader.read(source, size, reference, contents);
      case VCF, MAPLE -> {
        if (contents.wants(Kind.ALIGNMENT)) {
          contents.add(
              format == FileFormat.VCF
                  ? VcfReader.read(source, reference)
                  : MapleReader.read(source, reference));
        }
      }
      case NEXUS -> NexusReader.read(source, contents);
      case CLUSTAL -> ClustalReader.read(source, contents);
      case STOCKHOLM -> StockholmReader.read(source, contents);
      case MSF -> MsfReader.read(source, contents);
      case MEGA -> MegaReader.read(source, contents);
      case TABLE -> TableReader.read(source, contents);
      case XMFA -> XmfaReader.read(source, contents);
      case TNT -> TntReader.read(source, contents);
      case MATRIX -> {
        if (ClustalIdentityReader.recognises(source.head())) {
          ClustalIdentityReader.read(source, contents);
        } else {
          PhylipMatrixReader.read(source, contents);
        }
      }
      case NEWICK -> NewickReader.readAll(source, contents);
      default -> PhylipReader.read(source, contents);
    }
  }
}
