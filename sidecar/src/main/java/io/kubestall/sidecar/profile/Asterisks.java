package io.kubestall.sidecar.profile;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Overwrites known secrets in a JFR file, byte for byte, so that its offsets stay right. */
final class Asterisks {
  private static final int BLOCK = 1 << 16;

  @SuppressWarnings("ArrayRecordComponent") // Never compared or printed.
  private record Spelling(byte[] secret, byte[] cover) {}

  private final List<Spelling> spellings = new ArrayList<>();
  private final boolean[] opensSecret = new boolean[256];
  private int longest = 1;

  Asterisks(List<String> secrets) {
    for (String secret : secrets) {
      byte[] utf8 = secret.getBytes(UTF_8);
      add(new Spelling(utf8, "*".repeat(utf8.length).getBytes(UTF_8)));
      if (utf8.length != secret.length()) {
        add(asVarints(secret));
      }
    }
  }

  /** Secrets are sought in the bytes as read, so that two which overlap both go. */
  void copy(InputStream in, OutputStream out) throws IOException {
    byte[] read = new byte[BLOCK + longest];
    byte[] covered = new byte[read.length];
    for (int held = 0; ; held = longest) {
      int length = held + in.readNBytes(read, held, read.length - held);
      System.arraycopy(read, held, covered, held, length - held);
      boolean last = length < read.length;
      int settled = last ? length : BLOCK;
      for (int at = 0; at < settled; at++) {
        if (opensSecret[read[at] & 0xff]) {
          cover(read, length, at, covered);
        }
      }
      out.write(covered, 0, settled);
      if (last) {
        return;
      }
      System.arraycopy(read, BLOCK, read, 0, longest);
      System.arraycopy(covered, BLOCK, covered, 0, longest);
    }
  }

  private void cover(byte[] read, int length, int at, byte[] covered) {
    for (Spelling spelling : spellings) {
      int size = spelling.secret().length;
      if (at + size <= length && Arrays.equals(read, at, at + size, spelling.secret(), 0, size)) {
        System.arraycopy(spelling.cover(), 0, covered, at, size);
      }
    }
  }

  private void add(Spelling spelling) {
    spellings.add(spelling);
    opensSecret[spelling.secret()[0] & 0xff] = true;
    longest = Math.max(longest, spelling.secret().length);
  }

  /** Events written in Java hold a varint for each char. An asterisk can be padded to any width. */
  private static Spelling asVarints(String text) {
    var secret = new ByteArrayOutputStream();
    var cover = new ByteArrayOutputStream();
    for (int i = 0; i < text.length(); i++) {
      int rest = text.charAt(i);
      int asterisk = '*';
      for (; rest > 0x7f; rest >>= 7, asterisk = 0) {
        secret.write(rest | 0x80);
        cover.write(asterisk | 0x80);
      }
      secret.write(rest);
      cover.write(asterisk);
    }
    return new Spelling(secret.toByteArray(), cover.toByteArray());
  }
}
