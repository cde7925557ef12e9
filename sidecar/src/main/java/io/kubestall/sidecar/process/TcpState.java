package io.kubestall.sidecar.process;

import java.util.Optional;

/** The states of a TCP socket that a process can be waiting on. */
enum TcpState {
  ESTABLISHED(1, "ESTAB", "established"),
  SYN_SENT(2, "SYN-SENT", "syn-sent"),
  FIN_WAIT_1(4, "FIN-WAIT-1", "fin-wait"),
  FIN_WAIT_2(5, "FIN-WAIT-2", "fin-wait"),
  CLOSE_WAIT(8, "CLOSE-WAIT", "close-wait"),
  LAST_ACK(9, "LAST-ACK", "last-ack"),
  LISTEN(10, "LISTEN", "listen"),
  CLOSING(11, "CLOSING", "closing");

  private final int number;
  private final String inSs;
  private final String word;

  TcpState(int number, String inSs, String word) {
    this.number = number;
    this.inSs = inSs;
    this.word = word;
  }

  static Optional<TcpState> numbered(long number) {
    for (TcpState state : values()) {
      if (state.number == number) {
        return Optional.of(state);
      }
    }
    return Optional.empty();
  }

  static Optional<TcpState> namedBySs(String name) {
    for (TcpState state : values()) {
      if (state.inSs.equals(name)) {
        return Optional.of(state);
      }
    }
    return Optional.empty();
  }

  String word() {
    return word;
  }

  int finsReceived() {
    return this == CLOSE_WAIT || this == LAST_ACK || this == CLOSING ? 1 : 0;
  }

  /** The SYN or FIN that the peer has yet to acknowledge. */
  int flagsInFlight() {
    return this == SYN_SENT || this == FIN_WAIT_1 || this == LAST_ACK || this == CLOSING ? 1 : 0;
  }

  /** In any other state, a socket that no process holds has been closed by its owner. */
  boolean canAwaitAccept() {
    return this == ESTABLISHED || this == CLOSE_WAIT;
  }
}
