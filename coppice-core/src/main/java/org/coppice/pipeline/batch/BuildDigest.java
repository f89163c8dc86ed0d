package org.coppice.pipeline.batch;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.FileSystemNotFoundException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.Collections;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.coppice.job.Encoder;

/**
 * Tells this build of the library from any other, by the checksums of its classes and tables. A
 * version number would not, since builds between two releases share one.
 */
final class BuildDigest {
  /** Where the code cannot be read, it is new in each process, so that no old tree is trusted. */
  static final long OF_THIS_BUILD = ofThisBuild();

  private BuildDigest() {}

  private static long ofThisBuild() {
    CodeSource code = BuildDigest.class.getProtectionDomain().getCodeSource();
    try {
      if (code == null || code.getLocation() == null) {
        throw new IOException("The code has no place.");
      }
      return of(Path.of(code.getLocation().toURI()));
    } catch (IOException
        | URISyntaxException
        | IllegalArgumentException
        | UnsupportedOperationException
        | FileSystemNotFoundException unreadable) {
      return ThreadLocalRandom.current().nextLong();
    }
  }

  /** Of a jar or a folder of classes. The command's and Spark's jars agree with the library's. */
  static long of(Path code) throws IOException {
    SortedMap<String, Long> checksums = Files.isDirectory(code) ? inFolder(code) : inJar(code);
    if (checksums.isEmpty()) {
      throw new IOException(code + " does not hold the library under its own name.");
    }
    return Encoder.fingerprint(out -> out.writeString(checksums.toString()));
  }

  private static boolean isOfLibrary(String name) {
    return name.startsWith("org/coppice/")
        && !name.startsWith("org/coppice/cli/")
        && !name.startsWith("org/coppice/spark/");
  }

  private static SortedMap<String, Long> inJar(Path jar) throws IOException {
    SortedMap<String, Long> checksums = new TreeMap<>();
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        if (!entry.isDirectory() && isOfLibrary(entry.getName())) {
          checksums.put(entry.getName(), entry.getCrc());
        }
      }
    }
    return checksums;
  }

  private static SortedMap<String, Long> inFolder(Path folder) throws IOException {
    SortedMap<String, Long> checksums = new TreeMap<>();
    try (Stream<Path> entries = Files.walk(folder)) {
      for (Path file : entries.filter(Files::isRegularFile).toList()) {
        String name = folder.relativize(file).toString().replace('\\', '/');
        if (isOfLibrary(name)) {
          CRC32 checksum = new CRC32();
          checksum.update(Files.readAllBytes(file));
          checksums.put(name, checksum.getValue());
        }
      }
    }
    return checksums;
  }
}
