package io.kubestall.sidecar.process;

import io.kubestall.sidecar.process.KernelSocket.Traffic;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.Optional;
import java.util.StringTokenizer;
import java.util.function.Consumer;

/** Parses what {@code ss -tnie} prints: a line a socket, then an indented one with its counters. */
final class SsOutput {
  private SsOutput() {}

  static void read(BufferedReader lines, Consumer<KernelSocket> each) throws IOException {
    String socket = "";
    for (String line = lines.readLine(); line != null; line = lines.readLine()) {
      boolean counters = line.startsWith("\t");
      parse(socket, counters ? line : "").ifPresent(each);
      socket = counters ? "" : line;
    }
    parse(socket, "").ifPresent(each);
  }

  private static Optional<KernelSocket> parse(String line, String counters) {
    var words = new StringTokenizer(line);
    Optional<TcpState> state =
        words.countTokens() < 6 ? Optional.empty() : TcpState.namedBySs(words.nextToken());
    if (state.isEmpty()) {
      return Optional.empty();
    }
    long receiveQueue = Proc.number(words.nextToken(), 0);
    long sendQueue = Proc.number(words.nextToken(), 0);
    int timer = line.indexOf(" timer:(on,");
    return Optional.of(
        new KernelSocket(
            state.get(),
            address(words.nextToken()),
            address(words.nextToken()),
            number(line, " ino:"),
            receiveQueue,
            sendQueue,
            timer < 0 ? 0 : number(line.substring(timer + " timer:(on,".length()), ","),
            // Where the kernel has no sock_diag, ss reads /proc too, and has no such counter.
            counters.contains(" segs_") ? traffic(counters) : null));
  }

  /** A counter that is 0 is not printed. */
  private static Traffic traffic(String counters) {
    long sent = number(counters, " bytes_sent:");
    boolean uncounted = sent == 0 && number(counters, " bytes_acked:") > 2;
    return new Traffic(
        uncounted ? -1 : sent - number(counters, " bytes_retrans:"),
        number(counters, " bytes_received:"),
        number(counters, " lastsnd:"),
        number(counters, " lastrcv:"));
  }

  private static long number(String text, String key) {
    int start = text.indexOf(key) + key.length();
    int end = start;
    while (start >= key.length() && end < text.length() && Character.isDigit(text.charAt(end))) {
      end++;
    }
    return start == end ? 0 : Proc.number(text.substring(start, end), 0);
  }

  /** Without the device that a socket is bound to, and with an IPv4-mapped address as IPv4. */
  private static String address(String word) {
    int colon = Math.max(0, word.lastIndexOf(':'));
    int device = word.indexOf('%');
    String host = word.substring(0, device >= 0 && device < colon ? device : colon);
    if (host.startsWith("[::ffff:") && host.contains(".") && host.endsWith("]")) {
      host = host.substring("[::ffff:".length(), host.length() - 1);
    }
    return (host.equals("*") ? "[::]" : host) + word.substring(colon);
  }
}
