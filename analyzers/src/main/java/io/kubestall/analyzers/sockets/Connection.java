package io.kubestall.analyzers.sockets;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * One TCP connection at one moment.
 *
 * @param inode zero while it is in a listener's accept queue
 * @param unread bytes that came in and that the JVM has not read
 * @param untaken bytes that the peer has not acknowledged or, where that shows, not read
 * @param retransmitting whether something was sent again since the peer last acknowledged
 * @param flow null where the kernel was asked in a way that gives no counts
 */
record Connection(
    String state,
    String local,
    String peer,
    long inode,
    long unread,
    long untaken,
    boolean retransmitting,
    @Nullable Flow flow) {

  /** Bytes each way, and the time since the last. Both times start at the connection's birth. */
  record Flow(long sent, long received, Duration sentAgo, Duration receivedAgo) {}

  static Connection of(Fields line) {
    Flow flow = null;
    if (line.hasNumber("sentAgo") && line.hasNumber("receivedAgo")) {
      flow =
          new Flow(
              line.number("sent"),
              line.number("received"),
              Duration.ofMillis(line.number("sentAgo")),
              Duration.ofMillis(line.number("receivedAgo")));
    }
    return new Connection(
        line.text("state"),
        line.text("local"),
        line.text("peer"),
        line.number("inode"),
        line.number("unread"),
        Math.max(line.number("unsent"), line.number("peerUnread")),
        line.number("retransmits") > 0,
        flow);
  }

  static String port(String address) {
    return address.substring(address.lastIndexOf(':') + 1);
  }

  /** Tells it from all others, from one sample to the next. */
  String key() {
    return local + " " + peer;
  }

  /** The key of its other end, which the JVM has too if it has called itself. */
  String mirrorKey() {
    return peer + " " + local;
  }

  boolean isOpen() {
    return state.equals("established");
  }

  boolean isOpening() {
    return state.equals("syn-sent");
  }

  boolean isClosedByPeer() {
    return state.equals("close-wait");
  }
}
