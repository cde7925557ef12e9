package io.kubestall.analyzers.causes;

import io.kubestall.analyzers.frames.Action;
import io.kubestall.analyzers.frames.Role;
import io.kubestall.analyzers.threads.Sighting;

/** What to do about a wait that lasts, by what the thread waits in. */
final class Remedies {
  private Remedies() {}

  static String of(Sighting thread, boolean peerIsSilent) {
    if (thread.stack().has(Role.OPENS_CONNECTION) || thread.action() == Action.CONNECT) {
      return "Check that the peer is up and that no firewall or NetworkPolicy drops the packets, and set a connect timeout.";
    }
    if (thread.stack().isIn(Role.DATABASE_CALL)) {
      return "Look in the database for a slow query or a lock, and set a query timeout and the driver's socket timeout.";
    }
    if (thread.action() == Action.SOCKET_WRITE) {
      return "Find out why the other end has stopped reading, and set a write timeout.";
    }
    if (peerIsSilent || thread.isInRemoteCall()) {
      return "Find out why the peer does not respond, and set a timeout on this call. If it is a long poll, mark the line as idle.";
    }
    if (thread.retries()) {
      return "Find out why each attempt fails, in the application's log, and limit the attempts.";
    }
    return switch (thread.action()) {
      case DNS -> "Check the name servers in /etc/resolv.conf and that the pod may reach them.";
      case ENTROPY ->
          "Use new SecureRandom() in place of getInstanceStrong(), or set -Djava.security.egd=file:/dev/urandom.";
      case FILE_WRITE, FILE_READ, FILE_OTHER ->
          "Check the volume, or whatever should be reading this pipe or the container's output. For logs, use an appender that never blocks.";
      case FILE_LOCK ->
          "Find the process that holds the file's lock, with lslocks, and use tryLock with a deadline.";
      case PROCESS ->
          "Read or redirect both of the child's output streams, close its input, and wait for it with a timeout.";
      case PERMIT ->
          "Look for a path that takes a permit and does not release it, and release in a finally block.";
      case QUEUE_PUT ->
          "Find out why the queue's consumers take nothing: they may have ended on an exception. Offer with a timeout.";
      default ->
          "Find what should end this wait and why it does not, and give it a timeout. If the wait is normal, mark the line as idle.";
    };
  }
}
