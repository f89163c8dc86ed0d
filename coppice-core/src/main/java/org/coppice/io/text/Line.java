package org.coppice.io.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Arrays;

/** One line that is not blank, without its ending. Places in it count bytes. */
public final class Line {
  /** The width of a name in strict PHYLIP. */
  public static final int NAME_COLUMNS = 10;

  private static final int LONGEST_KEYWORDS = 4096;

  public final byte[] bytes;
  public final long number;
  public final boolean followsBlank;
  private int symbolCount;

  Line(byte[] bytes, long number, boolean followsBlank) {
    this.bytes = bytes;
    this.number = number;
    this.followsBlank = followsBlank;
  }

  /** This line and a later one as one, with a line feed between them. */
  public Line joinedTo(Line later) {
    byte[] both = Arrays.copyOf(bytes, bytes.length + 1 + later.bytes.length);
    both[bytes.length] = '\n';
    System.arraycopy(later.bytes, 0, both, bytes.length + 1, later.bytes.length);
    return new Line(both, number, followsBlank);
  }

  /** The first place from this one on that is not white space, or the length. */
  public int skipSpace(int from) {
    int at = from;
    while (at < bytes.length && Source.isSpace(bytes[at])) {
      at++;
    }
    return at;
  }

  /** The end of the next word. */
  public int wordEnd(int from) {
    int at = skipSpace(from);
    while (at < bytes.length && !Source.isSpace(bytes[at])) {
      at++;
    }
    return at;
  }

  /** The end of the last word before this place. */
  public int trimmedEnd(int end) {
    int at = end;
    while (at > 0 && Source.isSpace(bytes[at - 1])) {
      at--;
    }
    return at;
  }

  /** The place after the columns of a strict PHYLIP name, with a UTF-8 letter as one column. */
  public int nameColumnsEnd() {
    int at = 0;
    for (int column = 0; column < NAME_COLUMNS && at < bytes.length; column++) {
      boolean leads = (bytes[at++] & 0xc0) == 0xc0;
      while (leads && at < bytes.length && (bytes[at] & 0xc0) == 0x80) {
        at++;
      }
    }
    return at;
  }

  public boolean isIndented() {
    return Source.isSpace(bytes[0]);
  }

  /** Whether all that is between two places is white space or one of these symbols. */
  public boolean holdsOnly(String symbols, int from, int to) {
    for (int at = from; at < to; at++) {
      if (!Source.isSpace(bytes[at]) && symbols.indexOf(bytes[at]) < 0) {
        return false;
      }
    }
    return true;
  }

  /** The number of bytes that are not white space. It is kept, as several readings ask for it. */
  public int symbolCount() {
    symbolCount = symbolCount > 0 ? symbolCount : symbolsBefore(bytes.length);
    return symbolCount;
  }

  public int symbolsBefore(int end) {
    int count = 0;
    for (int at = 0; at < end; at++) {
      count += Source.isSpace(bytes[at]) ? 0 : 1;
    }
    return count;
  }

  /** Appends what is between two places, without white space. */
  public void appendSymbols(int from, int to, Bytes row) {
    for (int at = skipSpace(from); at < to; ) {
      int end = wordEnd(at);
      row.append(bytes, at, end);
      at = skipSpace(end);
    }
  }

  /** The text before a place, trimmed. */
  public String name(int end, Source source) {
    int start = skipSpace(0);
    return source.text(bytes, start, Math.max(start, trimmedEnd(end)));
  }

  /** The start of the line, trimmed, for matching against keywords. */
  public String keywords() {
    int start = skipSpace(0);
    int length = Math.min(LONGEST_KEYWORDS, trimmedEnd(bytes.length) - start);
    return new String(bytes, start, length, ISO_8859_1);
  }
}
