package io.kubestall.analyzers.sockets;

import java.time.Duration;
import java.util.Comparator;
import java.util.List;

/**
 * The requests that came in on one port, and had no answer for the whole window.
 *
 * @param notTaken those that the JVM has not accepted, or not read
 * @param neverAnswered those that it has read, on connections where it has never written
 * @param possible those where it has written before, and the client spoke last
 * @param answersOthers whether the port answered on any connection meanwhile
 */
public record Backlog(
    String port,
    int notTaken,
    int neverAnswered,
    int possible,
    Duration oldest,
    boolean answersOthers) {

  static Backlog of(String port, List<Exchange> exchanges) {
    boolean oneWay = exchanges.stream().anyMatch(Exchange::isOneWay);
    // Connections that clients gave up on may be old leaks, unless more of them keep coming.
    boolean abandoning =
        exchanges.stream()
            .anyMatch(
                it ->
                    it.isNew()
                        && it.connection().isClosedByPeer()
                        && it.debtNow() == Debt.NEVER_ANSWERED);
    List<Exchange> owed =
        exchanges.stream()
            .filter(it -> it.debt().isAtLeast(oneWay ? Debt.NOT_TAKEN : Debt.POSSIBLE))
            .filter(it -> abandoning || !it.connection().isClosedByPeer())
            .toList();
    int notTaken = count(owed, Debt.NOT_TAKEN);
    int never = count(owed, Debt.NEVER_ANSWERED);
    return new Backlog(
        port,
        notTaken,
        never,
        owed.size() - notTaken - never,
        owed.stream()
            .filter(it -> notTaken + never == 0 || it.debt().isAtLeast(Debt.NEVER_ANSWERED))
            .map(Exchange::waited)
            .max(Comparator.naturalOrder())
            .orElse(Duration.ZERO),
        exchanges.stream().anyMatch(Exchange::hasAnswered));
  }

  /** Those that cannot be mere acknowledgements. */
  public int sure() {
    return notTaken + neverAnswered;
  }

  public int all() {
    return sure() + possible;
  }

  private static int count(List<Exchange> owed, Debt debt) {
    return (int) owed.stream().filter(it -> it.debt() == debt).count();
  }
}
