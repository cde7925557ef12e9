package io.kubestall.analyzers.rules;

import io.kubestall.analyzers.dump.Frame;
import io.kubestall.analyzers.frames.Action;
import io.kubestall.analyzers.frames.CallStack;
import io.kubestall.analyzers.frames.Role;
import io.kubestall.analyzers.sockets.BlockedCall;
import io.kubestall.analyzers.sockets.ChildProcess;
import io.kubestall.analyzers.sockets.Debt;
import io.kubestall.analyzers.sockets.Exchange;
import io.kubestall.analyzers.sockets.Network;
import io.kubestall.analyzers.threads.Sighting;
import io.kubestall.analyzers.threads.Snapshot;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * Tells work that waits from threads whose job is to wait. What is listed is the ways of being
 * idle; every other wait is a suspect, in a known library or not. Waits for locks are left to the
 * graph, and whether a wait lasts to {@link Progress}.
 */
final class Suspects {
  private final Snapshot now;
  private final Peers peers;
  private final Network network;
  private final boolean serves;
  private final boolean mayBeUnanswered;
  private final boolean outage;
  private final boolean saturated;

  Suspects(Snapshot now, Peers peers) {
    this.now = now;
    this.peers = peers;
    network = peers.network();
    serves = network.listens() || now.shows(Action.ACCEPT);
    mayBeUnanswered = !network.isMeasured() || network.hasOpenRequest();
    outage = peers.showOutage();
    saturated = peers.backlog().filter(backlog -> backlog.notTaken() > 0).isPresent();
  }

  boolean includes(Sighting thread) {
    Action action = thread.action();
    CallStack stack = thread.stack();
    if (action == Action.COMPUTE || action.isLocking() || thread.isIdle() || thread.carries()) {
      return false;
    }
    if (stack.has(Role.REQUEST)) {
      return !holdsRequestOpen(thread);
    }
    if (action == Action.FILE_WRITE || action == Action.SOCKET_WRITE) {
      return true;
    }
    // What a library's own threads wait for matters only to those behind them.
    boolean working = thread.isInUnitOfWork() || thread.isInRemoteCall();
    if (!(working ? stack.runsApplication() : stack.surelyRunsApplication())) {
      return false;
    }
    return switch (action) {
      case QUEUE_PUT, CONNECT, DNS, ENTROPY, FILE_LOCK, FILE_OTHER -> true;
      case SOCKET_READ, RESPONSE -> expectsAnswer(thread);
      case PROCESS -> awaitsChild(thread);
      case FILE_READ -> readsWhatIsDue(thread);
      default -> thread.awaitedLease().isPresent() || awaitsResult(thread);
    };
  }

  /** A long poll or a stream waits for events. That does harm only if it leaves no worker free. */
  private boolean holdsRequestOpen(Sighting thread) {
    if (saturated || thread.stack().goesThroughLibrary() || !thread.stack().runsApplication()) {
      return false;
    }
    return switch (thread.action()) {
      case QUEUE_TAKE, CONDITION, OBJECT_WAIT -> thread.hasTimeout() || !mayBeUnanswered;
      case SLEEP -> !mayBeUnanswered;
      default -> false;
    };
  }

  private boolean expectsAnswer(Sighting thread) {
    CallStack stack = thread.stack();
    Optional<Exchange> exchange = network.exchangeOf(thread.thread());
    if (exchange.filter(Exchange::isInbound).isPresent()) {
      return false;
    }
    if (thread.isInUnitOfWork() || stack.has(Role.DATABASE_CALL)) {
      return true;
    }
    if (soundsLikeLongPoll(thread)) {
      return false;
    }
    if (stack.isIn(Role.HTTP_CALL) || stack.isIn(Role.REMOTE_CALL)) {
      return true;
    }
    if (stack.isNamed(Role.SOUNDS_IDLE) || thread.isNamed(Role.SOUNDS_IDLE)) {
      return false;
    }
    if (exchange.filter(Exchange::isMeasured).isPresent()) {
      return exchange.get().debtNow() != Debt.NONE;
    }
    // Under Yama, and for virtual threads, the connections alone have to tell.
    return !network.isMeasured() || isOwedAnswer(thread, Debt.POSSIBLE);
  }

  private boolean awaitsChild(Sighting thread) {
    if (hasBlockedChild()) {
      return true;
    }
    // A thread that only copies a child's output waits for as long as that child lives.
    boolean reads = thread.stack().has(Role.CHILD_OUTPUT);
    if (network.hasBusyChild() || thread.stack().siteIsNamed(Role.SOUNDS_IDLE)) {
      return false;
    }
    // So does a launcher, and a thread of its own that supervises a child.
    boolean supervises =
        thread.isNamed(Role.MAIN)
            ? keepsJvmAlive(thread)
            : thread.pool().isEmpty()
                && network.children().stream().noneMatch(ChildProcess::isBlockedOnPipe);
    return thread.isInUnitOfWork() || !(reads || supervises);
  }

  /** Any other read of a file may be one of standard input, or of a pipe. */
  private boolean readsWhatIsDue(Sighting thread) {
    Optional<BlockedCall> call = network.callOf(thread.thread());
    return thread.isInUnitOfWork()
        || call.filter(BlockedCall::isOnFile).isPresent()
        || (call.filter(BlockedCall::isOnPipe).isPresent() && hasBlockedChild());
  }

  private boolean hasBlockedChild() {
    return network.children().stream().anyMatch(ChildProcess::isBlockedWriting);
  }

  /** A thread that parks, sleeps or sits in native code. */
  private boolean awaitsResult(Sighting thread) {
    CallStack stack = thread.stack();
    Action action = thread.action();
    if (thread.isInRemoteCall()) {
      return thread.isInUnitOfWork() || !soundsLikeLongPoll(thread);
    }
    if (action == Action.QUEUE_TAKE || thread.awaits(Role.TIMER)) {
      return false;
    }
    if (thread.retries()) {
      return true;
    }
    if (stack.goesThroughLibrary() && stack.callIsNamed(Role.SOUNDS_IDLE)) {
      return false;
    }
    if (thread.isInUnitOfWork() || (outage && (thread.pool().isPresent() || thread.isVirtual()))) {
      return true;
    }
    if (keepsJvmAlive(thread)) {
      return false;
    }
    boolean callsLibrary = stack.goesThroughLibrary() && !stack.callIsNamed(Role.WRAPPER);
    return switch (action) {
      case TASK, FUTURE -> true;
      case PERMIT -> !stack.isNamed(Role.SOUNDS_IDLE);
      case JOIN, TERMINATION -> false;
      case LATCH -> callsLibrary || latchStandsForResult(thread);
      case SLEEP -> callsLibrary || sleepsInBorrowedPool(thread);
      case NATIVE -> callsLibrary && thread.isRunning();
      // The application's own wait or sleep is how it writes a queue, a gate or a timer.
      default -> callsLibrary;
    };
  }

  /** A library's pool is not the place for the application's timers. */
  private boolean sleepsInBorrowedPool(Sighting thread) {
    return thread.stack().has(Role.FORK_JOIN)
        && thread.stack().isCallback()
        && now.threadsAt(thread).size() > 1;
  }

  /** The main thread waits for the end, as it does in the main method or once a server is up. */
  private boolean keepsJvmAlive(Sighting thread) {
    CallStack stack = thread.stack();
    return thread.isNamed(Role.MAIN)
        && (serves
            || stack.siteIsNamed(Role.SOUNDS_IDLE)
            || stack.applicationFrames().stream().map(Frame::method).distinct().count() == 1);
  }

  /** One latch for all is a signal to start or to stop. One each stands for a result. */
  private boolean latchStandsForResult(Sighting thread) {
    if (thread.isNamed(Role.MAIN) && thread.stack().siteIsNamed(Role.RETRY)) {
      return true;
    }
    return isOwedAnswer(thread, Debt.NEVER_ANSWERED)
        || (thread.pool().isPresent()
            && now.threadsAt(thread).stream()
                .anyMatch(it -> !Objects.equals(it.thread().awaited(), thread.thread().awaited())));
  }

  private boolean isOwedAnswer(Sighting thread, Debt least) {
    return peers.awaitedBy(List.of(thread)).filter(it -> it.debt().isAtLeast(least)).isPresent();
  }

  private static boolean soundsLikeLongPoll(Sighting thread) {
    return thread.stack().isNamed(Role.LONG_POLL) || thread.isNamed(Role.LONG_POLL);
  }
}
