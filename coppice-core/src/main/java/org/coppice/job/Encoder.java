package org.coppice.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import org.coppice.data.InputException;

/**
 * Turns values into bytes, for a {@link Decoder}. Numbers are little-endian and keep every bit; an
 * array or a list begins with its length. docs/developers/checkpoint-format.md promises this.
 */
public class Encoder {
  private static final int MOST_BYTES = Integer.MAX_VALUE - 16;

  private ByteBuffer buffer = ByteBuffer.allocate(256).order(ByteOrder.LITTLE_ENDIAN);

  /** The bytes that a writer makes. */
  public static byte[] bytesOf(Consumer<Encoder> writer) {
    Encoder out = new Encoder();
    writer.accept(out);
    return out.toBytes();
  }

  /** 64 bits that tell these bytes from others, short of malice: their CRC-32C, then CRC-32. */
  public static long fingerprint(Consumer<Encoder> writer) {
    Encoder out = new Encoder();
    writer.accept(out);
    CRC32C high = new CRC32C();
    CRC32 low = new CRC32();
    high.update(out.buffer.array(), 0, out.size());
    low.update(out.buffer.array(), 0, out.size());
    return high.getValue() << Integer.SIZE | low.getValue();
  }

  /** The number of bytes so far. */
  public int size() {
    return buffer.position();
  }

  /** The bytes so far. */
  public byte[] toBytes() {
    return Arrays.copyOf(buffer.array(), size());
  }

  void clear() {
    buffer.clear();
  }

  private ByteBuffer room(long bytes) {
    if (bytes > buffer.remaining()) {
      long needed = size() + bytes;
      if (needed > MOST_BYTES) {
        throw new InputException(
            "One subproblem takes over 2 GB, too much to save or send. Leave out --checkpoint and"
                + " --spark.");
      }
      int capacity = (int) Math.min(MOST_BYTES, Math.max(needed, 2L * buffer.capacity()));
      buffer = ByteBuffer.allocate(capacity).order(ByteOrder.LITTLE_ENDIAN).put(buffer.flip());
    }
    return buffer;
  }

  /** Writes an array's length, and returns the place for its elements. */
  private ByteBuffer array(int length, int bytesEach) {
    writeCount(length);
    int start = room((long) length * bytesEach).position();
    buffer.position(start + length * bytesEach);
    return buffer.slice(start, length * bytesEach).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Seven bits a byte, lowest first, so that a small number of zero or more is short. */
  public void writeCount(int count) {
    ByteBuffer out = room(5);
    for (; (count & ~0x7f) != 0; count >>>= 7) {
      out.put((byte) (count | 0x80));
    }
    out.put((byte) count);
  }

  /** One byte. */
  public void writeBoolean(boolean value) {
    writeCount(value ? 1 : 0);
  }

  /** Eight bytes. */
  public void writeLong(long value) {
    room(Long.BYTES).putLong(value);
  }

  /** Four bytes. */
  public void writeFloat(float value) {
    room(Float.BYTES).putFloat(value);
  }

  /** Eight bytes. */
  public void writeDouble(double value) {
    room(Double.BYTES).putDouble(value);
  }

  /** As an array of UTF-8. */
  public void writeString(String value) {
    writeBytes(value.getBytes(UTF_8));
  }

  /** The length and the elements. */
  public void writeBytes(byte[] values) {
    writeCount(values.length);
    room(values.length).put(values);
  }

  /** The length and the elements. */
  public void writeShorts(short[] values) {
    array(values.length, Short.BYTES).asShortBuffer().put(values);
  }

  /** The length and the elements. */
  public void writeInts(int[] values) {
    array(values.length, Integer.BYTES).asIntBuffer().put(values);
  }

  /** The length and the elements. */
  public void writeLongs(long[] values) {
    array(values.length, Long.BYTES).asLongBuffer().put(values);
  }

  /** The length and the elements. */
  public void writeFloats(float[] values) {
    array(values.length, Float.BYTES).asFloatBuffer().put(values);
  }

  /** The length and the elements. */
  public void writeDoubles(double[] values) {
    array(values.length, Double.BYTES).asDoubleBuffer().put(values);
  }

  /** As an array of bytes. */
  public void writeBits(BitSet bits) {
    writeBytes(bits.toByteArray());
  }

  /** The length and the elements. */
  public <T> void writeList(List<? extends T> values, BiConsumer<T, Encoder> writer) {
    writeCount(values.size());
    for (T value : values) {
      writer.accept(value, this);
    }
  }

  /** A value whose class the reader does not know. Only for tasks, since it names the class. */
  public void writePortable(Portable value) {
    writeString(value.getClass().getName());
    value.write(this);
  }

  /**
   * A value that many tasks read, which is then sent to each machine once and decoded once.
   *
   * @param value known by its identity, and kept for as long as each batch in a row uses it
   * @param writer must not itself write a shared value
   */
  public <T> void writeShared(T value, BiConsumer<T, Encoder> writer) {
    writer.accept(value, this);
  }
}
