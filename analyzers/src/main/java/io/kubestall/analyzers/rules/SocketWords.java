package io.kubestall.analyzers.rules;

import io.kubestall.analyzers.render.Quantities;
import io.kubestall.analyzers.sockets.Backlog;
import io.kubestall.analyzers.sockets.SilentPeer;
import java.time.Duration;

/** The phrases for what the sockets show. */
public final class SocketWords {
  private SocketWords() {}

  /** The end of a summary: "; 10.0.0.7:80 has not answered for 23 s". */
  public static String silence(SilentPeer peer) {
    return "; " + peer.named().label() + " has not answered" + during(peer.waited());
  }

  static String debt(SilentPeer peer) {
    String connections = Quantities.count(peer.connections(), "connection");
    String what =
        switch (peer.debt()) {
          case NOT_TAKEN -> " has not accepted, or not read, what was sent on ";
          case NEVER_ANSWERED -> " has never sent a byte on ";
          case LIKELY, POSSIBLE -> " has sent nothing since it was last written to on ";
          case TIE, NONE -> " is silent on ";
        };
    return peer.address()
        + (peer.proxy() == null ? "" : ", called through a proxy at " + peer.proxy() + ",")
        + what
        + connections
        + during(peer.waited())
        + (peer.answersOthers() ? ", and answers on others" : "");
  }

  public static String backlog(Backlog backlog) {
    return "Port "
        + backlog.port()
        + " owes an answer on "
        + Quantities.count(backlog.all(), "connection")
        + (backlog.oldest().isZero() ? "" : ", the oldest" + during(backlog.oldest()))
        + (backlog.notTaken() == 0 ? "" : "; " + backlog.notTaken() + " not yet read")
        + (backlog.answersOthers() ? "; it answers others" : "");
  }

  private static String during(Duration time) {
    return time.isZero() ? "" : " for " + Words.time(time);
  }
}
