package io.kubestall.sidecar.process;

import org.jspecify.annotations.Nullable;

/**
 * A row of the kernel's socket table, with the kernel's own figures.
 *
 * @param inode 0 while no process holds it
 * @param receiveQueue for a listener, the connections that wait to be accepted
 * @param sendQueue for a listener, its backlog; negative if unknown
 * @param retransmits since the peer last acknowledged anything
 * @param traffic null where the source has none
 */
record KernelSocket(
    TcpState state,
    String local,
    String peer,
    long inode,
    long receiveQueue,
    long sendQueue,
    long retransmits,
    @Nullable Traffic traffic) {

  /**
   * Bytes since the connection began, and milliseconds since the last of them.
   *
   * @param sent negative before Linux 4.19, which does not count it
   */
  record Traffic(long sent, long received, long sentAgo, long receivedAgo) {}

  /** The kernel counts SYN and FIN as a byte each. They are no payload. */
  long unread() {
    return Math.max(0, receiveQueue - state.finsReceived());
  }

  long unsent() {
    return Math.max(0, sendQueue - state.flagsInFlight());
  }

  /** Whether the last data was a request, which goes from whoever opened the connection. */
  boolean awaitsAnswer(boolean inbound) {
    if (traffic == null) {
      return false;
    }
    return inbound
        ? received(traffic) > 0 && (traffic.sent == 0 || traffic.receivedAgo < traffic.sentAgo)
        : traffic.sent != 0 && (received(traffic) == 0 || traffic.sentAgo < traffic.receivedAgo);
  }

  /** Whether this listener takes the connections that arrive at an address. */
  boolean listensAt(String address) {
    boolean anyHost = local.startsWith("[::]:") || local.startsWith("0.0.0.0:");
    return anyHost
        ? address.endsWith(local.substring(local.lastIndexOf(':')))
        : address.equals(local);
  }

  SampleLine asListener() {
    return new SampleLine("listener")
        .text("local", local)
        .number("inode", inode)
        .number("queued", receiveQueue)
        .number("backlog", sendQueue);
  }

  SampleLine asConnection() {
    var line =
        new SampleLine("connection")
            .text("state", state.word())
            .text("local", local)
            .text("peer", peer)
            .number("inode", inode)
            .number("unread", unread())
            .number("unsent", unsent());
    if (traffic != null) {
      line.number("sent", traffic.sent)
          .number("received", received(traffic))
          .number("sentAgo", traffic.sentAgo)
          .number("receivedAgo", traffic.receivedAgo);
    }
    return line.number("retransmits", retransmits);
  }

  private long received(Traffic counted) {
    return Math.max(0, counted.received - state.finsReceived());
  }
}
