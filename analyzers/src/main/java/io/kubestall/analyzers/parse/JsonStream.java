package io.kubestall.analyzers.parse;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A JSON dump that starts in the current line, without the log's prefixes. */
final class JsonStream extends BlockStream {
  private static final int LOOKAHEAD = 2048;
  private static final Pattern FIRST_KEY =
      Pattern.compile(
          "\"threadDump\" ?: ?\\{|\"threads\" ?: ?\\[|(\"(?:threadName|blockedCount)\" ?:)");

  private final Lines lines;
  private final LinePrefix prefix;

  /** Bytes that come before those of the line: the opening, or the line as UTF-8. */
  private ByteBuffer pending;

  private boolean transcoded;
  private int position;
  private boolean drained;

  private JsonStream(Lines lines, int position, String opening, LinePrefix prefix) {
    this.lines = lines;
    this.position = position;
    this.pending = ByteBuffer.wrap(opening.getBytes(US_ASCII));
    this.prefix = prefix;
  }

  /** A dump is known by its first key, so the brackets before that are supplied again. */
  static @Nullable JsonStream startingIn(Lines lines, int from, String previousLine) {
    int length = Math.min(LOOKAHEAD, lines.end() - from);
    String head = new String(lines.buffer(), from, length, US_ASCII);
    if (!head.contains("\"thread") && !head.contains("\"blockedCount")) {
      return null;
    }
    Matcher key = FIRST_KEY.matcher(head);
    if (!key.find()) {
      return null;
    }
    String before = head.substring(0, key.start());
    boolean opensHere = before.stripTrailing().endsWith("{");
    if (!opensHere && !previousLine.endsWith("{")) {
      return null;
    }
    boolean bareArray = key.group(1) != null;
    if (bareArray && opensHere && !before.replace(" ", "").endsWith("[{")) {
      return null;
    }
    int at = from + key.start();
    String lead = Decoding.text(lines.buffer(), lines.start(), at);
    LinePrefix prefix = opensHere ? LinePrefix.NONE : LinePrefix.like(lead);
    var stream = new JsonStream(lines, at, bareArray ? "[{" : "{", prefix);
    stream.transcoded = stream.transcode();
    return stream;
  }

  /** Never reads past the end of a line, so what follows the dump can be given back. */
  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    if (pending.hasRemaining()) {
      int count = Math.min(length, pending.remaining());
      pending.get(into, offset, count);
      return count;
    }
    while (position == lines.end() && !drained) {
      boolean sameLine = lines.overlong();
      drained = !lines.next();
      position = sameLine ? lines.start() : prefix.skip(lines);
      transcoded = !drained && !sameLine && transcode();
      if (transcoded) {
        return read(into, offset, length);
      }
    }
    if (drained) {
      return -1;
    }
    int count = Math.min(length, lines.end() - position);
    System.arraycopy(lines.buffer(), position, into, offset, count);
    position += count;
    return count;
  }

  boolean isDrained() {
    return drained;
  }

  /** Returns the last bytes read, and the rest of their line, to the lines. */
  void giveBack(int unread) {
    if (!drained && !transcoded) {
      lines.resumeAt(Math.max(lines.start(), position - unread));
    }
  }

  /** The JSON parser takes only UTF-8, so the rest of a whole line that is not is made so. */
  private boolean transcode() {
    byte[] bytes = lines.buffer();
    int at = position;
    while (at < lines.end() && bytes[at] >= 0) {
      at++;
    }
    if (at == lines.end() || lines.overlong()) {
      return false;
    }
    byte[] utf8 = lines.text(position).getBytes(UTF_8);
    if (Arrays.equals(utf8, 0, utf8.length, bytes, position, lines.end())) {
      return false;
    }
    pending = ByteBuffer.allocate(pending.remaining() + utf8.length).put(pending).put(utf8).flip();
    position = lines.end();
    return true;
  }
}
