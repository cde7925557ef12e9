package io.kubestall.analyzers.sockets;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/**
 * One sockets sample. docs/recording.md has the format.
 *
 * @param ports those that the JVM listens on
 * @param connections by {@link Connection#key}
 * @param relays the same of the pod's other processes, if the JVM calls one of those
 * @param calls by the kernel's id of the thread
 */
record SocketTable(
    Set<String> ports,
    Map<String, Connection> connections,
    Map<String, Connection> relays,
    Map<Long, BlockedCall> calls,
    Map<Long, ChildProcess> children) {

  private static final int MOST_LINES = 200_000;

  /** Lines and fields that it does not know are passed over. */
  static SocketTable read(String text) {
    var table =
        new SocketTable(
            new HashSet<>(),
            new LinkedHashMap<>(),
            new LinkedHashMap<>(),
            new HashMap<>(),
            new LinkedHashMap<>());
    text.lines().limit(MOST_LINES).map(Fields::of).forEach(table::add);
    return table;
  }

  boolean isInbound(Connection connection) {
    return ports.contains(Connection.port(connection.local()));
  }

  private void add(Fields line) {
    switch (line.word()) {
      case "listener" -> ports.add(Connection.port(line.text("local")));
      case "connection", "relay" -> {
        Connection connection = Connection.of(line);
        (line.word().equals("relay") ? relays : connections).put(connection.key(), connection);
      }
      case "thread" -> calls.put(line.number("id"), BlockedCall.of(line));
      case "child" -> children.put(line.number("pid"), ChildProcess.of(line));
      default -> {}
    }
  }
}
