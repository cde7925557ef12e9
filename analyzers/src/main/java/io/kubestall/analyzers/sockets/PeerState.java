package io.kubestall.analyzers.sockets;

import java.util.List;

/** How a peer that owes an answer looks from the caller's side. */
enum PeerState {
  /** It has taken the request, and says nothing. */
  SILENT("Silent"),
  /** New connections get no reply while older ones stand, as with a full accept queue. */
  NOT_ACCEPTING("NotAccepting"),
  /** Its kernel answers, and has no room for more bytes. */
  NOT_READING("NotReading"),
  /** Nothing comes back, not even an acknowledgement. */
  UNREACHABLE("Unreachable");

  private final String label;

  PeerState(String label) {
    this.label = label;
  }

  /** From the connections that are owed an answer, among all those to the peer. */
  static PeerState of(List<Exchange> owed, List<Exchange> all) {
    List<Connection> waiting = owed.stream().map(Exchange::connection).toList();
    if (waiting.stream().anyMatch(it -> it.isOpen() && it.untaken() > 0 && it.retransmitting())) {
      return UNREACHABLE;
    }
    if (waiting.stream().anyMatch(Connection::isOpening)) {
      return all.stream().anyMatch(it -> it.connection().isOpen()) ? NOT_ACCEPTING : UNREACHABLE;
    }
    return waiting.stream().anyMatch(it -> it.untaken() > 0) ? NOT_READING : SILENT;
  }

  String label() {
    return label;
  }
}
