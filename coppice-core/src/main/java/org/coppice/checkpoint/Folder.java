package org.coppice.checkpoint;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.coppice.data.InputException;

/** A checkpoint's folder, held by one run: its names, its lock, and the writing of whole files. */
final class Folder implements AutoCloseable {
  static final String MANIFEST = "checkpoint.txt";
  static final String BEST_NEWICK = "best.nwk";
  static final String BEST_TREE = "best.bin";
  static final String START_TREE = "start.bin";
  private static final String LOCK = "checkpoint.lock";
  private static final String DRAFT = "checkpoint.part";
  private static final String WORK = "work-";

  final Path path;
  final Envelope envelope;
  private final Manifest manifest;
  private final FolderLock lock;
  private boolean hasManifest;

  private Folder(Path path, Manifest manifest, FolderLock lock) {
    this.path = path;
    this.manifest = manifest;
    this.envelope = new Envelope(manifest.fingerprint());
    this.lock = lock;
  }

  /** Makes the folder if need be, and locks it. One that is refused is left as it was. */
  static Folder take(Path path, Manifest manifest) throws IOException {
    if (path.toString().isEmpty()) {
      throw new InputException("The checkpoint's name is empty. Name a folder.");
    }
    if (Files.exists(path) && !Files.isDirectory(path)) {
      throw new InputException("The checkpoint " + path + " is a file. Name a folder.");
    }
    Files.createDirectories(path);
    requireOwn(path, manifest);
    Folder folder =
        new Folder(path, manifest, FolderLock.take(path, LOCK).orElseThrow(() -> inUse(path)));
    try {
      // Another run may have come and gone since the first look.
      folder.hasManifest = requireOwn(path, manifest);
      return folder;
    } catch (IOException | RuntimeException e) {
      folder.close();
      throw e;
    }
  }

  private static InputException inUse(Path path) {
    return new InputException(
        "The checkpoint %s is in use by another run. Wait for that, or name another folder."
            .formatted(path));
  }

  /** Refuses any folder but a new one and this run's, and returns whether its manifest is sound. */
  private static boolean requireOwn(Path path, Manifest wanted) throws IOException {
    Path file = path.resolve(MANIFEST);
    Optional<Manifest> found =
        Files.exists(file) ? Manifest.parse(Files.readAllBytes(file)) : Optional.empty();
    if (found.isPresent()) {
      requireSame(path, found.get(), wanted);
      return true;
    }
    List<Path> taken =
        named(path, "checkpoint\\.txt|best\\.(nwk|bin)|" + WORK + "\\d+").stream()
            .sorted()
            .toList();
    if (!taken.isEmpty() && !holdsWorkOf(wanted, taken)) {
      throw new InputException(
          ("The checkpoint %s holds %s, but no sound %s and no work of this run. It is left as it"
                  + " is. Name another folder.")
              .formatted(path, taken.get(0).getFileName(), MANIFEST));
    }
    return false;
  }

  private static void requireSame(Path path, Manifest found, Manifest wanted) {
    if (found.version() > Manifest.VERSION) {
      throw new InputException(
          ("The checkpoint %s has format %s, and this release of Coppice reads up to format %s."
                  + " It is left as it is. Use a newer release.")
              .formatted(path, found.version(), Manifest.VERSION));
    }
    List<String> differences = found.differences(wanted);
    if (!differences.isEmpty()) {
      throw new InputException(
          ("The checkpoint %s is from another run: %s. It is left as it is. Repeat that run's"
                  + " command, or name another folder.")
              .formatted(path, String.join("; ", differences)));
    }
  }

  private static boolean holdsWorkOf(Manifest run, List<Path> entries) throws IOException {
    Envelope envelope = new Envelope(run.fingerprint());
    for (Path entry : entries) {
      for (Path file : Files.isDirectory(entry) ? named(entry, ".*") : List.of(entry)) {
        if (envelope.open(file).isPresent()) {
          return true;
        }
      }
    }
    return false;
  }

  /** A folder's entries whose names match, or none if there is no such folder. */
  static List<Path> named(Path folder, String pattern) throws IOException {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.filter(entry -> String.valueOf(entry.getFileName()).matches(pattern)).toList();
    }
  }

  /** The greatest number in the names of a folder's entries of this form, or 0. */
  static int lastNumber(Path folder, String pattern) throws IOException {
    return named(folder, pattern).stream()
        .map(entry -> String.valueOf(entry.getFileName()).replaceAll("\\D", ""))
        .mapToInt(Integer::parseInt)
        .max()
        .orElse(0);
  }

  /** The number of the latest search that has saved work here, or 0. */
  int lastSearch() throws IOException {
    return lastNumber(path, WORK + "\\d{1,9}");
  }

  /** Where a search saves its work. */
  Path work(int search) {
    return path.resolve(WORK + search);
  }

  boolean hasManifest() {
    return hasManifest;
  }

  /**
   * Replaces a file whole, or leaves it as it was. For one thread at a time. The manifest goes
   * before the first, so that a run which fails at once does not claim the folder.
   */
  void write(Path file, byte[] bytes) throws IOException {
    if (!hasManifest) {
      replace(path.resolve(MANIFEST), manifest.toBytes());
      hasManifest = true;
    }
    Path parent = file.getParent();
    if (parent != null) {
      Files.createDirectories(parent);
    }
    replace(file, bytes);
  }

  private void replace(Path file, byte[] bytes) throws IOException {
    Path draft = path.resolve(DRAFT);
    Files.deleteIfExists(draft);
    try {
      try (FileChannel out =
          FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
        for (ByteBuffer rest = ByteBuffer.wrap(bytes); rest.hasRemaining(); ) {
          out.write(rest);
        }
        out.force(false);
      }
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  @Override
  public void close() throws IOException {
    lock.close();
  }
}
