package org.coppice.pipeline;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.commons.io.input.BOMInputStream;
import org.coppice.data.InputException;
import org.coppice.job.Encoder;
import org.coppice.model.ModelStrings;

/** The user's own rate matrices, which a model string may name by their path. */
public final class ModelFiles {
  /** A matrix with its remarks takes a few kilobytes. */
  private static final int MOST_BYTES = 1 << 20;

  private ModelFiles() {}

  /** The text of the file with this name, if there is one. */
  public static Optional<String> text(String name) {
    try {
      Path path = Path.of(name);
      if (name.isBlank() || !Files.exists(path) || Files.isDirectory(path)) {
        return Optional.empty();
      }
      try (InputStream in = BOMInputStream.builder().setPath(path).get()) {
        // Without its zero bytes and mark, UTF-16 has the digits of ASCII.
        return Optional.of(
            new String(in.readNBytes(MOST_BYTES), StandardCharsets.ISO_8859_1)
                .replaceAll("[\\x00\\xfe\\xff]", ""));
      }
    } catch (InvalidPathException noFile) {
      return Optional.empty();
    } catch (IOException e) {
      throw new InputException("Cannot read the model file " + name + ": " + e.getMessage());
    }
  }

  /** The text of each file that a model string names, or that the models of partitions do. */
  static Map<String, String> namedBy(String models) {
    Map<String, String> files = new HashMap<>(readFor(models));
    if (files.isEmpty() && SchemeStrings.isScheme(models)) {
      SchemeStrings.parse(models).forEach(entry -> files.putAll(readFor(entry.model())));
    }
    return files;
  }

  private static Map<String, String> readFor(String model) {
    Map<String, String> files = new LinkedHashMap<>();
    try {
      ModelStrings.parse(
          model,
          name -> {
            Optional<String> text = text(name);
            text.ifPresent(content -> files.put(name, content));
            return text;
          });
    } catch (InputException notOfLikelihood) {
      // It may name a distance. If it is wrong, the run will say so.
      return Map.of();
    }
    return files;
  }

  /**
   * Tells the content of the files that a model string names from other content; empty where it
   * names none.
   */
  static String fingerprint(String model) {
    return readFor(model).values().stream()
        .map(content -> Long.toHexString(Encoder.fingerprint(out -> out.writeString(content))))
        .collect(Collectors.joining());
  }
}
