package io.kubestall.sidecar.process;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedReader;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.StringTokenizer;
import java.util.function.Consumer;

/** The socket tables under /proc/PID/net, which have queues, but no byte counts or ages. */
final class ProcNet {
  private ProcNet() {}

  /**
   * Reads a protocol's IPv4 and IPv6 tables until a deadline of {@link System#nanoTime}.
   *
   * @param table such as {@code /proc/1/net/tcp}
   * @return whether they were read to their end
   */
  static boolean read(String table, long deadline, Consumer<KernelSocket> each) {
    boolean whole = false;
    for (String file : List.of(table, table + "6")) {
      try (var lines =
          new BufferedReader(new InputStreamReader(new FileInputStream(file), ISO_8859_1))) {
        for (String line = lines.readLine(); line != null; line = lines.readLine()) {
          if (System.nanoTime() - deadline > 0) {
            return false;
          }
          parse(line).ifPresent(each);
        }
        whole = true;
      } catch (IOException absent) {
        // A kernel without IPv6 has no second table.
      }
    }
    return whole;
  }

  /** Empty for the heading, and for sockets that nobody waits on. */
  static Optional<KernelSocket> parse(String line) {
    var words = new ArrayList<String>();
    for (var tokens = new StringTokenizer(line, " :"); tokens.hasMoreTokens(); ) {
      words.add(tokens.nextToken());
    }
    try {
      Optional<TcpState> state =
          words.size() < 14 ? Optional.empty() : TcpState.numbered(hex(words.get(5)));
      if (state.isEmpty()) {
        return Optional.empty();
      }
      return Optional.of(
          new KernelSocket(
              state.get(),
              address(words.get(1)) + ":" + hex(words.get(2)),
              address(words.get(3)) + ":" + hex(words.get(4)),
              Long.parseLong(words.get(13)),
              hex(words.get(7)),
              state.get() == TcpState.LISTEN ? -1 : hex(words.get(6)),
              hex(words.get(10)),
              null));
    } catch (NumberFormatException heading) {
      return Optional.empty();
    }
  }

  /** The kernel prints an address as 32-bit words in the processor's byte order. */
  private static String address(String words) {
    if (words.length() != 8 && words.length() != 32) {
      throw new NumberFormatException(words);
    }
    ByteBuffer bytes = ByteBuffer.allocate(words.length() / 2).order(ByteOrder.nativeOrder());
    for (int i = 0; i < words.length(); i += 8) {
      bytes.putInt(Integer.parseUnsignedInt(words, i, i + 8, 16));
    }
    bytes.order(ByteOrder.BIG_ENDIAN);
    if (bytes.limit() == 16 && (bytes.getLong(0) != 0 || bytes.getInt(8) != 0xffff)) {
      return "[" + ipv6(bytes) + "]";
    }
    var ipv4 = new StringJoiner(".");
    for (int i = bytes.limit() - 4; i < bytes.limit(); i++) {
      ipv4.add(Integer.toString(bytes.get(i) & 0xff));
    }
    return ipv4.toString();
  }

  /** As RFC 5952 has it: the first of the longest runs of zeros becomes {@code ::}. */
  private static String ipv6(ByteBuffer bytes) {
    var groups = new StringJoiner(":", ":", ":");
    for (int i = 0; i < 16; i += 2) {
      groups.add(Integer.toHexString(bytes.getChar(i)));
    }
    String text = groups.toString();
    for (int zeros = 8; zeros > 1; zeros--) {
      int start = text.indexOf(":0".repeat(zeros) + ":");
      if (start >= 0) {
        int end = start + 2 * zeros + 1;
        return text.substring(Math.min(1, start), start)
            + "::"
            + text.substring(end, Math.max(end, text.length() - 1));
      }
    }
    return text.substring(1, text.length() - 1);
  }

  private static long hex(String digits) {
    return Long.parseLong(digits, 16);
  }
}
