package org.coppice.pipeline.batch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.coppice.io.GeneFolder;

/**
 * One input of a batch.
 *
 * @param name that of its result, without the ending
 * @param bytes about how large it is once unpacked, and at least 1
 */
record Member(Path file, String name, long bytes) {
  /** The real gene families that were tried shrink 4 to 7 times under gzip. */
  private static final int UNPACKING = 6;

  static Member of(Path file, String name) {
    try {
      long size = Files.size(file) * (GeneFolder.isNamedAsPacked(file) ? UNPACKING : 1);
      return new Member(file, name, Math.max(1, size));
    } catch (IOException unreadable) {
      // Reading it will say what is wrong.
      return new Member(file, name, 1);
    }
  }
}
