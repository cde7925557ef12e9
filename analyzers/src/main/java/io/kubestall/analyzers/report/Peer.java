package io.kubestall.analyzers.report;

/**
 * The other end of a connection, which owes the JVM an answer.
 *
 * @param address such as {@code 10.96.4.152:80} or {@code [fd00::7]:80}
 */
public record Peer(String address) {}
