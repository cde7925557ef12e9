package io.kubestall.explain;

import java.io.IOException;
import java.util.Locale;
import java.util.concurrent.TimeoutException;

/** How a response's lines divide into JSON messages. Its content type tells. */
enum Framing {
  /**
   * Server-sent events: the data lines up to an empty line. Other fields and comments are noise.
   */
  EVENTS,
  LINES,
  /** From a server that does not stream. */
  WHOLE;

  private static final String DATA = "data:";
  private static final int LONGEST_MESSAGE = 1 << 20;

  static Framing of(Protocol protocol, String contentType) {
    if (protocol == Protocol.OLLAMA) {
      return LINES;
    }
    return contentType.toLowerCase(Locale.ROOT).startsWith("application/json") ? WHOLE : EVENTS;
  }

  /** The next message, or the empty text after the last. */
  String next(Body body)
      throws IOException, TimeoutException, InterruptedException, ProviderException {
    if (this == WHOLE) {
      return body.rest(LONGEST_MESSAGE);
    }
    var message = new StringBuilder();
    for (String read; message.length() < LONGEST_MESSAGE && (read = body.line()) != null; ) {
      String line = read.startsWith("\uFEFF") ? read.substring(1) : read;
      if (this == LINES && !line.isEmpty()) {
        return line;
      } else if (line.startsWith(DATA)) {
        message.append(line.substring(DATA.length()).strip());
      } else if (line.isEmpty() && !message.isEmpty()) {
        break;
      }
    }
    return message.toString();
  }
}
