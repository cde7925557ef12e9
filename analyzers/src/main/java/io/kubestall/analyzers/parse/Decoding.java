package io.kubestall.analyzers.parse;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.InterruptedIOException;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** Undoes compression and wide encodings, within the limits on size. */
final class Decoding {
  private static final int HEAD = 256;
  private static final String GZIP = "\037\213";
  private static final String UTF_8_MARK = "\357\273\277";
  private static final Map<String, String> NOT_TEXT =
      Map.of(
          "PK\003\004",
          "a zip archive. Give a recording as a file of its own, or unpack the dumps",
          "JAVA PROFILE 1.0",
          "a heap dump. Take a thread dump with `jcmd PID Thread.print -l`",
          "FLR\0",
          "a flight recording. Try `jfr print --events jdk.ThreadDump` on it",
          "\177ELF",
          "a core file or a program. Read a core's threads with `jhsdb jstack`",
          "\3757zXZ",
          "compressed with xz. Unpack it first",
          "(\265/\375",
          "compressed with zstd. Unpack it first",
          "BZh9",
          "compressed with bzip2. Unpack it first",
          GZIP,
          "compressed twice. Unpack it first");

  private Decoding() {}

  /** Closing the result leaves {@code input} open. */
  static InputStream toUtf8(InputStream input, Limits limits) throws IOException {
    var raw = new Counted(input, limits);
    var stream = new PushbackInputStream(raw, HEAD);
    if (peek(stream).startsWith(GZIP)) {
      stream = new PushbackInputStream(new Inflated(stream, raw, limits), HEAD);
    }
    String head = peek(stream);
    for (Map.Entry<String, String> kind : NOT_TEXT.entrySet()) {
      if (head.startsWith(kind.getKey())) {
        throw new UnusableInputException("not a thread dump: it is " + kind.getValue());
      }
    }
    if (head.startsWith(UTF_8_MARK)) {
      stream.skipNBytes(UTF_8_MARK.length());
    }
    Charset wide = wideCharset(head);
    return wide == null ? stream : new Transcoded(new InputStreamReader(stream, wide));
  }

  /** UTF-8 where it is valid, else the JVM's own variant of it, else the Western code page. */
  static String text(byte[] bytes, int from, int to) {
    String text = new String(bytes, from, to - from, UTF_8);
    if (text.indexOf('\uFFFD') < 0) {
      return text;
    }
    try {
      var line = ByteBuffer.wrap(bytes, from, to - from);
      return Charset.forName("CESU-8").newDecoder().decode(line).toString();
    } catch (CharacterCodingException e) {
      return new String(bytes, from, to - from, Charset.forName("windows-1252"));
    }
  }

  private static String peek(PushbackInputStream stream) throws IOException {
    byte[] head = stream.readNBytes(HEAD);
    stream.unread(head);
    return new String(head, ISO_8859_1);
  }

  private static @Nullable Charset wideCharset(String head) {
    if (head.startsWith("\377\376\0\0") || head.startsWith("\0\0\376\377")) {
      return Charset.forName("UTF-32");
    }
    if (head.startsWith("\377\376") || head.startsWith("\376\377")) {
      return Charset.forName("UTF-16");
    }
    // With no mark, ASCII in UTF-16 shows as a zero in every other byte.
    int[] zeros = new int[2];
    for (int i = 0; i < head.length(); i++) {
      zeros[i % 2] += head.charAt(i) == 0 ? 1 : 0;
    }
    int lead = zeros[1] - zeros[0];
    if (Math.abs(lead) <= head.length() / 4) {
      return null;
    }
    return lead > 0 ? UTF_16LE : UTF_16BE;
  }

  private static void checkSize(long bytes, Limits limits) throws UnusableInputException {
    if (bytes > limits.inputBytes()) {
      throw new UnusableInputException(
          "larger than the limit of "
              + Limits.inMib(limits.inputBytes())
              + ". Cut out the part with the dumps");
    }
  }

  private static final class Counted extends BlockStream {
    private final InputStream source;
    private final Limits limits;
    private long count;

    Counted(InputStream source, Limits limits) {
      this.source = source;
      this.limits = limits;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      if (Thread.currentThread().isInterrupted()) {
        throw new InterruptedIOException("interrupted while reading thread dumps");
      }
      int read = source.read(into, offset, length);
      count += Math.max(read, 0);
      checkSize(count, limits);
      return read;
    }

    /** GZIPInputStream looks for a further member only if this says that there may be one. */
    @Override
    public int available() {
      return 1;
    }
  }

  private static final class Inflated extends BlockStream {
    private static final int FREE_BYTES = 64 * Limits.MIB;

    private final InputStream compressed;
    private final Counted raw;
    private final Limits limits;
    private @Nullable InputStream gzip;
    private long count;

    Inflated(InputStream compressed, Counted raw, Limits limits) {
      this.compressed = compressed;
      this.raw = raw;
      this.limits = limits;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      int read;
      try {
        if (gzip == null) {
          gzip = new GZIPInputStream(compressed, 1 << 14);
        }
        read = gzip.read(into, offset, length);
      } catch (EOFException cutShort) {
        return -1;
      } catch (ZipException e) {
        throw new UnusableInputException(
            "damaged gzip data (" + e.getMessage() + "). Copy the file again, in binary mode", e);
      }
      count += Math.max(read, 0);
      checkSize(count, limits);
      if (count > FREE_BYTES && count > raw.count * limits.expansion()) {
        throw new UnusableInputException(
            "gzip data that expands more than "
                + limits.expansion()
                + " times. If you trust it, unpack it first");
      }
      return read;
    }

    @Override
    public void close() throws IOException {
      if (gzip != null) {
        gzip.close();
      }
    }
  }

  private static final class Transcoded extends BlockStream {
    private final Reader source;
    private final char[] chars = new char[1 << 14];
    private ByteBuffer ready = ByteBuffer.allocate(0);

    Transcoded(Reader source) {
      this.source = source;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      if (!ready.hasRemaining()) {
        int count = source.read(chars, 0, chars.length - 1);
        if (count < 0) {
          return -1;
        }
        if (Character.isHighSurrogate(chars[count - 1])) {
          count += Math.max(source.read(chars, count, 1), 0);
        }
        ready = ByteBuffer.wrap(new String(chars, 0, count).getBytes(UTF_8));
      }
      int count = Math.min(length, ready.remaining());
      ready.get(into, offset, count);
      return count;
    }

    @Override
    public void close() throws IOException {
      source.close();
    }
  }
}
