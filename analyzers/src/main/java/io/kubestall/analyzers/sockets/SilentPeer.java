package io.kubestall.analyzers.sockets;

import io.kubestall.analyzers.report.Peer;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * An address that the JVM has called, and that has owed an answer for the whole window.
 *
 * @param named its address, how it looks from here, and what the operator knew of it
 * @param proxy the address in its own pod that the JVM called, if that passed the calls on
 * @param debt the surest on any of its connections
 * @param connections how many are owed an answer
 * @param answersOthers whether it spoke on other connections meanwhile
 * @param self whether it is one of this JVM's own listeners
 */
public record SilentPeer(
    Peer named,
    @Nullable String proxy,
    Debt debt,
    int connections,
    Duration waited,
    boolean answersOthers,
    boolean self) {

  public String address() {
    return named.address();
  }
}
