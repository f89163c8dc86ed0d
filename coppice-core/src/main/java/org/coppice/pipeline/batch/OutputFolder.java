package org.coppice.pipeline.batch;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.coppice.checkpoint.Envelope;
import org.coppice.checkpoint.FolderLock;
import org.coppice.data.InputException;
import org.coppice.io.GeneFolder;
import org.coppice.job.Decoder;
import org.coppice.job.Encoder;
import org.coppice.pipeline.Synopsis;

/**
 * The folder of a batch's results, held by one run.
 *
 * <p>A hidden folder has a receipt for each tree: the key of all that it depends on, the tree
 * itself, and a checksum. Only a sound receipt makes a file done, so nothing waits for the disk. A
 * tree that is missing or cut short is written again from its receipt.
 */
final class OutputFolder implements AutoCloseable {
  /** The ending of the trees' files. */
  static final String ENDING = ".nwk";

  /** The name of the table with a row for each input. */
  static final String SUMMARY = "summary.tsv";

  private static final String HIDDEN = ".coppice";

  // Other endings, so that a search for trees does not find these.
  private static final String RECEIPT = ".bin";
  private static final String SET_ASIDE = ".old";

  /** Receipts begin with the key and the tree. The rest is read only by the build that wrote it. */
  private static final Envelope ENVELOPE = new Envelope(1);

  private final Path path;
  private final FolderLock lock;
  private final Consumer<String> warnings;
  private final AtomicLong drafts = new AtomicLong();

  private OutputFolder(Path path, FolderLock lock, Consumer<String> warnings) {
    this.path = path;
    this.lock = lock;
    this.warnings = warnings;
  }

  /** Makes the folder if need be, and locks it. */
  static OutputFolder take(Path path, Consumer<String> warnings) {
    if (path.toString().isEmpty() || (Files.exists(path) && !Files.isDirectory(path))) {
      throw new InputException(
          "The output folder '" + path + "' is no folder. Name one, or a new one.");
    }
    try {
      Path hidden = path.resolve(HIDDEN);
      Files.createDirectories(hidden.resolve("receipts"));
      Files.createDirectories(hidden.resolve("drafts"));
      FolderLock lock =
          FolderLock.take(hidden, "lock")
              .orElseThrow(
                  () ->
                      new InputException(
                          "The folder %s is in use by another run. Wait for that, or name another folder."
                              .formatted(path)));
      return new OutputFolder(path, lock, warnings);
    } catch (IOException e) {
      throw new InputException("Cannot write in the folder " + path + ": " + reason(e), e);
    }
  }

  /** Why a file could not be written, as a sentence. */
  static String reason(IOException failure) {
    if (failure instanceof AccessDeniedException) {
      return "Permission denied.";
    }
    return (failure instanceof FileSystemException known && known.getReason() != null
            ? known.getReason()
            : failure.toString())
        + ".";
  }

  /** Whether this is a tree in the folder, or the table of a batch there. */
  static boolean isResult(Path file, Path folder) {
    return (String.valueOf(file.getFileName()).endsWith(ENDING)
            || (file.endsWith(SUMMARY) && SummaryTable.isOne(file)))
        && liesIn(file, folder);
  }

  static boolean liesIn(Path file, Path folder) {
    return isSame(file.toAbsolutePath().resolveSibling("."), folder);
  }

  static boolean isSame(Path one, Path other) {
    try {
      return Files.isSameFile(one, other);
    } catch (IOException absent) {
      return false;
    }
  }

  /** As the file systems of macOS and Windows do. */
  boolean ignoresCase() {
    return Files.exists(hidden("RECEIPTS"));
  }

  Path treeFile(String name) {
    return path.resolve(name + ENDING);
  }

  /** Removes what a stopped run left half done, and the table, which stands for a finished run. */
  void begin() throws IOException {
    for (Path draft : entries(hidden("drafts"))) {
      Files.delete(draft);
    }
    Path table = path.resolve(SUMMARY);
    if (SummaryTable.isOne(table)) {
      Files.delete(table);
    }
    setAside(table);
  }

  /** Whether an earlier run has left anything under this name. */
  boolean hasTraceOf(String name) {
    return Files.exists(receipt(name)) || Files.exists(treeFile(name), LinkOption.NOFOLLOW_LINKS);
  }

  /**
   * The result that was saved with this key, if any, less its Newick. The tree's file is then
   * whole.
   */
  Optional<Synopsis> restore(String name, String key) throws IOException {
    Optional<Decoder> receipt = ENVELOPE.open(receipt(name)).map(Decoder::new);
    if (receipt.isEmpty() || !receipt.get().readString().equals(key)) {
      return Optional.empty();
    }
    byte[] tree = receipt.get().readBytes();
    if (!holds(treeFile(name), tree)) {
      setAside(treeFile(name));
      replace(treeFile(name), tree);
    }
    return Optional.of(Synopsis.CODEC.read(receipt.get()));
  }

  /** Takes an outdated tree away. Its receipt stays until a new tree is saved. */
  void withdraw(String name) throws IOException {
    Optional<Decoder> receipt = ENVELOPE.open(receipt(name)).map(Decoder::new);
    if (receipt.isPresent()) {
      receipt.get().readString();
      if (holds(treeFile(name), receipt.get().readBytes())) {
        Files.delete(treeFile(name));
      }
    }
    setAside(treeFile(name));
  }

  void save(String name, String key, Synopsis result) throws IOException {
    byte[] tree = result.newick().getBytes(UTF_8);
    byte[] receipt =
        Encoder.bytesOf(
            out -> {
              out.writeString(key);
              out.writeBytes(tree);
              Synopsis.CODEC.write(result.withoutNewick(), out);
            });
    replace(receipt(name), ENVELOPE.seal(receipt));
    replace(treeFile(name), tree);
  }

  void saveSummary(String table) throws IOException {
    replace(path.resolve(SUMMARY), table.getBytes(UTF_8));
  }

  /** The trees that earlier runs made here under other names. */
  List<Path> treesOtherThan(Set<String> names) throws IOException {
    return entries(hidden("receipts")).stream()
        .map(GeneFolder::stem)
        .filter(name -> !names.contains(name))
        .map(this::treeFile)
        .filter(Files::exists)
        .sorted()
        .toList();
  }

  /** Keeps a file that is in the way and is not known to be ours. It may be the user's own work. */
  private void setAside(Path file) throws IOException {
    if (Files.exists(file, LinkOption.NOFOLLOW_LINKS) && !Files.isDirectory(file)) {
      Path place;
      int round = 0;
      do {
        round++;
        place = hidden("replaced-" + round).resolve(file.getFileName() + SET_ASIDE);
      } while (Files.exists(place, LinkOption.NOFOLLOW_LINKS));
      Files.createDirectories(hidden("replaced-" + round));
      Files.move(file, place);
      warnings.accept(
          file + " was not as a run of Coppice had left it. It is kept as " + place + ".");
    }
  }

  private void replace(Path file, byte[] bytes) throws IOException {
    Path draft = hidden("drafts").resolve(Long.toString(drafts.incrementAndGet()));
    try {
      Files.write(draft, bytes, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private static boolean holds(Path file, byte[] bytes) throws IOException {
    return Files.isRegularFile(file)
        && Files.size(file) == bytes.length
        && Arrays.equals(Files.readAllBytes(file), bytes);
  }

  private static List<Path> entries(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.toList();
    }
  }

  private Path receipt(String name) {
    return hidden("receipts").resolve(name + RECEIPT);
  }

  private Path hidden(String name) {
    return path.resolve(HIDDEN).resolve(name);
  }

  @Override
  public void close() throws IOException {
    lock.close();
  }
}
