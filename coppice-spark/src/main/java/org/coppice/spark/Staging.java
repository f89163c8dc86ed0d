package org.coppice.spark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.coppice.data.InputException;

/** Gives the command a local file in place of each Hadoop path, and copies the results back. */
final class Staging {
  /** A path with a scheme, alone or joined to its option. */
  private static final Pattern ADDRESS =
      Pattern.compile("(--[a-z-]+=|-o=?)?([A-Za-z][A-Za-z0-9+.-]+:/.*)");

  private static final Set<String> OUTPUTS =
      Set.of(
          "-o",
          "--output",
          "--summary",
          "--report",
          "--true-tree",
          "--true-rates",
          "--bootstrap-trees",
          "--ancestors",
          "--ancestor-probabilities",
          "-out",
          "-log");
  private static final Set<String> LOCKED_FOLDERS = Set.of("--checkpoint", "--output-dir");
  private static final Set<String> NOT_FILES = Set.of("--spark", "--subroutine", "--outgroup");

  /** One address has one local file, so the command sees a result that would replace an input. */
  private final Map<String, Path> localFiles = new HashMap<>();

  private final Map<Path, HadoopFile> results = new LinkedHashMap<>();

  private final Set<Path> fetched = new HashSet<>();

  /** The arguments with local paths. The inputs are there, and the results can be written. */
  String[] localise(List<String> arguments) {
    String[] local = arguments.toArray(new String[0]);
    for (int i = 1; i < local.length; i++) {
      Matcher parts = ADDRESS.matcher(local[i]);
      if (parts.matches()) {
        String joined = parts.group(1) == null ? "" : parts.group(1);
        String option = joined.isEmpty() ? arguments.get(i - 1) : joined.replace("=", "");
        if (NOT_FILES.contains(option)) {
          continue;
        }
        if (parts.group(2).startsWith("file:")) {
          // As a plain path, the command can see that a result would replace an input.
          local[i] = joined + HadoopFile.localPath(parts.group(2));
        } else if (LOCKED_FOLDERS.contains(option)) {
          throw new InputException(
              option
                  + " needs locks, so give it a folder that is mounted on the driver, and not "
                  + parts.group(2)
                  + ".");
        } else {
          local[i] = joined + stage(parts.group(2), OUTPUTS.contains(option));
        }
      }
    }
    return local;
  }

  private Path stage(String address, boolean isResult) {
    try {
      HadoopFile remote = new HadoopFile(address);
      Path local = localFiles.get(remote.address());
      if (local == null) {
        Path folder = Files.createTempDirectory("coppice-");
        local = folder.resolve(remote.name().isEmpty() ? "file" : remote.name());
        // These go in reverse order.
        folder.toFile().deleteOnExit();
        local.toFile().deleteOnExit();
        localFiles.put(remote.address(), local);
      }
      if (isResult) {
        remote.requireWritable();
        results.put(local, remote);
      } else if (!Files.exists(local)) {
        remote.fetch(local);
        fetched.add(local);
      }
      return local;
    } catch (IOException | RuntimeException | LinkageError e) {
      // The clients of object stores throw unchecked exceptions, and load their classes late.
      throw new InputException(
          "Cannot %s %s: %s".formatted(isResult ? "write" : "read", address, e.getMessage()));
    }
  }

  /**
   * Copies back the results that were written. One that cannot be copied is kept on this machine,
   * and the exception says where.
   */
  void deliver() throws IOException {
    StringBuilder failures = new StringBuilder();
    for (Map.Entry<Path, HadoopFile> result : results.entrySet()) {
      Path local = result.getKey();
      try {
        if (Files.exists(local) && !fetched.contains(local)) {
          result.getValue().replace(local);
        }
      } catch (IOException | RuntimeException | LinkageError e) {
        Path kept = Files.move(local, local.resolveSibling(local.getFileName() + ".kept"));
        failures.append(
            "Cannot write %s: %s. It is kept as %s. "
                .formatted(result.getValue().address(), e.getMessage(), kept));
      }
    }
    if (!failures.isEmpty()) {
      throw new IOException(failures.toString().strip());
    }
  }
}
