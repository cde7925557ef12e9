package io.kubestall.analyzers.unwrap;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/** A cursor over lines as ranges of a buffer. A line past the limit comes in pieces. */
public final class Lines {
  private final InputStream source;
  private final int maxLength;
  private byte[] buffer;
  private long dropped;
  private int filled;
  private boolean drained;
  private int start;
  private int end;
  private int following;
  private long number;
  private boolean overlong;
  private boolean ascii;

  Lines(InputStream source, int maxLength) {
    this.source = source;
    this.maxLength = maxLength;
    this.buffer = new byte[Math.min(1 << 18, maxLength)];
  }

  /** Moves to the next line. LF, CRLF and CR each end one. */
  boolean next() throws IOException {
    number += overlong ? 0 : 1;
    overlong = false;
    ascii = true;
    start = following;
    end = lineEnd(start);
    // The byte after a line's end is needed too, to tell CR from CRLF.
    while (end + 1 >= filled && !drained) {
      if (filled - start >= maxLength) {
        overlong = true;
        // A piece is decoded on its own, so it must not end inside a character.
        for (int back = 0; back < 4 && buffer[end - 1] < 0; back++) {
          if ((buffer[--end] & 0xc0) == 0xc0) {
            break;
          }
        }
        following = end;
        return true;
      }
      refill();
      end = lineEnd(end);
    }
    if (start == filled) {
      number--;
      following = filled;
      return false;
    }
    boolean crlf = end + 1 < filled && buffer[end] == '\r' && buffer[end + 1] == '\n';
    following = Math.min(filled, end + (crlf ? 2 : 1));
    return true;
  }

  /** Passes over whole lines, which have been found in the buffer after this one. */
  public void skip(int bytes, int lines) {
    following += bytes;
    number += lines;
  }

  /** Makes the rest of this line, from a position in the buffer, the next line. */
  void resumeAt(int position) {
    following = position;
    number -= overlong ? 0 : 1;
  }

  public byte[] buffer() {
    return buffer;
  }

  public int start() {
    return start;
  }

  public int end() {
    return end;
  }

  /** Where the next line starts in the buffer. */
  public int following() {
    return following;
  }

  /** Where the buffered bytes end. */
  public int filled() {
    return filled;
  }

  /** The place in the input of a position in the buffer. */
  public long offsetOf(int position) {
    return dropped + position;
  }

  public long number() {
    return number;
  }

  /** Whether this is only a piece of a line. */
  boolean overlong() {
    return overlong;
  }

  /** Whether the line is ASCII, with no character that may be an escape or markup. */
  public boolean isPlain() {
    for (int at = start; at < end; at++) {
      byte next = buffer[at];
      if ((next < ' ' && next != '\t') || next == '&' || next == '\\' || next == '#') {
        return false;
      }
    }
    return true;
  }

  /** The text from the start of the current line on, of at most so many bytes. */
  String ahead(int bytes) throws IOException {
    while (filled - start < bytes && !drained) {
      following -= start;
      refill();
    }
    return new String(buffer, start, Math.min(bytes, filled - start), UTF_8);
  }

  public String text(int from) {
    return text(from, end);
  }

  public String text(int from, int to) {
    return ascii
        ? new String(buffer, from, to - from, ISO_8859_1)
        : Decoding.text(buffer, from, to);
  }

  /** Whether the line has these bytes, each written as a character, at this position. */
  public boolean has(String text, int at) {
    return has(buffer, at, end, text);
  }

  /** Whether a range starts with these bytes, each written as a character. */
  public static boolean has(byte[] bytes, int from, int to, String text) {
    int length = text.length();
    if (from + length > to) {
      return false;
    }
    for (int i = 0; i < length; i++) {
      if (bytes[from + i] != (byte) text.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  /** The position of the text in this line, or of the line's end. */
  public int find(String text, int from) {
    int at = from;
    while (at < end && !has(text, at)) {
      at++;
    }
    return at;
  }

  private int lineEnd(int from) {
    byte[] bytes = buffer;
    int stop = filled;
    for (int at = from; at < stop; at++) {
      byte next = bytes[at];
      if (next <= '\r') {
        if (next == '\n' || next == '\r') {
          return at;
        }
        ascii &= next >= 0;
      }
    }
    return stop;
  }

  private void refill() throws IOException {
    if (start > 0) {
      System.arraycopy(buffer, start, buffer, 0, filled - start);
      dropped += start;
      filled -= start;
      end -= start;
      start = 0;
    } else if (filled == buffer.length) {
      buffer = Arrays.copyOf(buffer, Math.min(2 * buffer.length, maxLength));
    }
    int read = source.read(buffer, filled, buffer.length - filled);
    drained = read < 0;
    filled += Math.max(read, 0);
  }
}
