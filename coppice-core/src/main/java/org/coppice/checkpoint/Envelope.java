package org.coppice.checkpoint;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.zip.CRC32C;

/**
 * What surrounds the content of every binary file: the format, the run, and a checksum.
 *
 * @param run the fingerprint of the run's {@link Manifest}
 */
public record Envelope(long run) {
  /** The letters CPCK. */
  private static final int MAGIC = 0x4b435043;

  private static final int HEAD = 2 * Integer.BYTES + Long.BYTES;

  public byte[] seal(byte[] content) {
    ByteBuffer file = ByteBuffer.allocate(HEAD + content.length + Integer.BYTES);
    file.order(ByteOrder.LITTLE_ENDIAN).putInt(MAGIC).putInt(Manifest.VERSION).putLong(run);
    return file.put(content).putInt(checksum(file.array())).array();
  }

  /** A file's content; empty if it is damaged, unreadable or from another run. */
  public Optional<byte[]> open(Path path) {
    try {
      byte[] bytes = Files.size(path) < Integer.MAX_VALUE ? Files.readAllBytes(path) : new byte[0];
      ByteBuffer file = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
      int end = bytes.length - Integer.BYTES;
      boolean sound =
          end >= HEAD
              && file.getInt() == MAGIC
              && file.getInt() == Manifest.VERSION
              && file.getLong() == run
              && file.getInt(end) == checksum(bytes);
      return sound ? Optional.of(Arrays.copyOfRange(bytes, HEAD, end)) : Optional.empty();
    } catch (IOException unreadable) {
      return Optional.empty();
    }
  }

  private static int checksum(byte[] file) {
    CRC32C checksum = new CRC32C();
    checksum.update(file, 0, file.length - Integer.BYTES);
    return (int) checksum.getValue();
  }
}
