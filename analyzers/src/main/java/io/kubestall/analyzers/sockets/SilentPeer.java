package io.kubestall.analyzers.sockets;

import java.time.Duration;

/**
 * An address that the JVM has called, and that has owed an answer for the whole window.
 *
 * @param debt the surest on any of its connections
 * @param connections how many are owed an answer
 * @param answersOthers whether it spoke on other connections meanwhile
 * @param self whether it is one of this JVM's own listeners
 */
public record SilentPeer(
    String address,
    Debt debt,
    int connections,
    Duration waited,
    boolean answersOthers,
    boolean self) {}
