package io.kubestall.analyzers.sockets;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One connection from the first judged sample to the last: who owes whom, and since when. */
public final class Exchange {
  private final @Nullable Connection then;
  private final Connection now;
  private final boolean inbound;
  private final Duration window;
  private final boolean oneSample;

  /** With one sample, {@code then} is {@code now}; it is null for a connection that is newer. */
  Exchange(
      @Nullable Connection then,
      Connection now,
      boolean inbound,
      Duration window,
      boolean oneSample) {
    this.oneSample = oneSample;
    this.then = then;
    this.now = now;
    this.inbound = inbound;
    this.window = window;
  }

  /** Whether the peer opened it. */
  public boolean isInbound() {
    return inbound;
  }

  public String peer() {
    return now.peer();
  }

  /** Whether the kernel gave byte counts and ages. */
  public boolean isMeasured() {
    return now.flow() != null;
  }

  /** Whether no byte has moved either way for the whole window. */
  public boolean isStill() {
    Connection.Flow flow = now.flow();
    return flow != null && lasts(flow.sentAgo()) && lasts(flow.receivedAgo());
  }

  /** What the called end owes now, however briefly. */
  public Debt debtNow() {
    return debtIn(now);
  }

  /** What the called end has owed for the whole window, in which it said nothing. */
  public Debt debt() {
    if (then == null || hasAnswered()) {
      return Debt.NONE;
    }
    if (oneSample && !lasts(askedAgo(now))) {
      return Debt.NONE;
    }
    return Collections.min(List.of(debtIn(then), debtIn(now)));
  }

  /** How long the called end has owed its answer, at least. */
  public Duration waited() {
    Duration atFirst = then == null || oneSample ? Duration.ZERO : askedAgo(then).plus(window);
    return Collections.max(List.of(askedAgo(now), atFirst));
  }

  /** Whether the called end said anything in the window. */
  boolean hasAnswered() {
    Connection.Flow flow = now.flow();
    if (flow == null) {
      return false;
    }
    return inbound
        ? flow.sent() > 0 && !lasts(flow.sentAgo())
        : flow.received() > 0 && !lasts(flow.receivedAgo());
  }

  /**
   * Whether the caller went on sending, and was read, with no answer: a stream in one direction.
   */
  boolean isOneWay() {
    Connection.Flow before = then == null ? null : then.flow();
    Connection.Flow flow = now.flow();
    return before != null
        && flow != null
        && flow.sent() == 0
        && before.received() > 0
        && flow.received() > before.received()
        && now.unread() == 0;
  }

  String local() {
    return now.local();
  }

  boolean isNew() {
    return then == null;
  }

  Connection connection() {
    return now;
  }

  private Debt debtIn(Connection connection) {
    boolean notTaken =
        inbound
            ? connection.isOpen() && (connection.unread() > 0 || connection.inode() == 0)
            : connection.isOpening() || (connection.isOpen() && connection.untaken() > 0);
    Connection.Flow flow = connection.flow();
    if (notTaken && !isConsuming()) {
      return Debt.NOT_TAKEN;
    }
    if (flow == null || !(connection.isOpen() || (inbound && connection.isClosedByPeer()))) {
      return Debt.NONE;
    }
    return inbound
        ? Debt.of(flow.sent(), flow.sentAgo(), flow.received(), flow.receivedAgo())
        : Debt.of(flow.received(), flow.receivedAgo(), flow.sent(), flow.sentAgo());
  }

  /** A queue that is never empty may be emptied all the time. */
  private boolean isConsuming() {
    if (then == null) {
      return false;
    }
    Connection.Flow before = then.flow();
    Connection.Flow flow = now.flow();
    if (before == null || flow == null) {
      return inbound ? now.unread() != then.unread() : now.untaken() != then.untaken();
    }
    return inbound
        ? flow.received() - now.unread() > before.received() - then.unread()
        : flow.sent() - before.sent() > Math.max(0, now.untaken() - then.untaken());
  }

  private Duration askedAgo(Connection connection) {
    Connection.Flow flow = connection.flow();
    if (flow == null || connection.isOpening()) {
      return Duration.ZERO;
    }
    return inbound ? flow.receivedAgo() : flow.sentAgo();
  }

  private boolean lasts(Duration age) {
    return age.compareTo(window) >= 0;
  }
}
