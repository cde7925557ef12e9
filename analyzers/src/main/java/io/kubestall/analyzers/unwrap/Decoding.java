package io.kubestall.analyzers.unwrap;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/** Undoes compression and wide encodings, within the limits on size. */
public final class Decoding {
  private static final int HEAD = 256;
  private static final String GZIP = "\037\213";
  private static final String UTF_8_MARK = "\357\273\277";

  private Decoding() {}

  /** Closing the result leaves {@code input} open. */
  static InputStream toUtf8(InputStream input, Limits limits) throws IOException {
    var stream = new PushbackInputStream(gunzipped(new Metered(input, limits), limits), HEAD);
    String head = peek(stream, HEAD);
    OtherFormats.refuseByMagic(head);
    if (head.startsWith(UTF_8_MARK)) {
      stream.skipNBytes(UTF_8_MARK.length());
    }
    Charset wide = wideCharset(head);
    return wide == null ? stream : new Transcoded(new InputStreamReader(stream, wide));
  }

  /** UTF-8 where it is valid, else the JVM's own variant of it, else the Western code page. */
  public static String text(byte[] bytes, int from, int to) {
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

  /** The input, inflated if it is gzip. */
  static InputStream gunzipped(Metered raw, Limits limits) throws IOException {
    var stream = new PushbackInputStream(raw, GZIP.length());
    return peek(stream, GZIP.length()).equals(GZIP) ? new Gunzipped(stream, raw, limits) : stream;
  }

  /** The next bytes, each as a character, which stay to be read. */
  static String peek(PushbackInputStream stream, int bytes) throws IOException {
    byte[] head = stream.readNBytes(bytes);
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
