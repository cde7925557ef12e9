package io.kubestall.analyzers.causes;

import io.kubestall.analyzers.frames.Action;
import io.kubestall.analyzers.frames.Role;
import io.kubestall.analyzers.report.FindingKind;
import io.kubestall.analyzers.report.Severity;
import io.kubestall.analyzers.rules.Draft;
import io.kubestall.analyzers.rules.Inquiry;
import io.kubestall.analyzers.rules.Rule;
import io.kubestall.analyzers.rules.Words;
import io.kubestall.analyzers.threads.Sighting;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** The JVM is exiting, and a shutdown hook does not return. */
final class ShutdownHang implements Rule {

  @Override
  public boolean concerns(Inquiry inquiry) {
    return inquiry.now().has(Role.SHUTDOWN_HOOKS);
  }

  @Override
  public void examine(Inquiry inquiry) {
    inquiry
        .unexplained()
        .filter(thread -> thread.stack().has(Role.SHUTDOWN_HOOKS) && thread.action() == Action.JOIN)
        .findFirst()
        .ifPresent(exiting -> inquiry.report(draft(inquiry, exiting)));
  }

  private static Draft draft(Inquiry inquiry, Sighting exiting) {
    Optional<Sighting> found = hook(inquiry, exiting);
    if (found.isEmpty()) {
      return new Draft(
              FindingKind.SHUTDOWN_HANG,
              inquiry.progress().isStuck(exiting) ? Severity.WARNING : Severity.INFO,
              List.of(exiting),
              inquiry.victimsOf(List.of(exiting)))
          .saying(Words.name(exiting) + " is exiting the JVM and waits for a shutdown hook")
          .remedy("Give every wait in a shutdown hook a timeout.");
    }
    Sighting hook = found.get();
    Sighting root = inquiry.graph().rootOf(hook);
    boolean calledExit = exiting.stack().runsApplication();
    boolean forever = !hook.hasTimeout() && !hook.isRunning();
    boolean circular = root == exiting || (calledExit && forever && hook.action() == Action.JOIN);
    // A timed wait for a pool is in vain if the thread that called exit is one of its workers.
    boolean inVain = hook.action() == Action.TERMINATION && exiting.pool().isPresent();
    Severity severity = Severity.INFO;
    if (root == exiting || (circular && inquiry.hasOneDump())) {
      severity = Severity.CRITICAL;
    } else if (inquiry.progress().isStuck(hook) && root == hook) {
      severity = forever || inVain ? Severity.CRITICAL : Severity.INFO;
    }
    List<Sighting> culprits = List.of(hook, exiting);
    String wait =
        circular || inVain
            ? " waits"
                + Words.at(hook)
                + " for "
                + Words.name(exiting)
                + ", which called exit and waits for the hook"
            : " is "
                + Words.doing(hook)
                + Words.at(hook)
                + ", and the JVM cannot exit before it ends";
    return new Draft(FindingKind.SHUTDOWN_HANG, severity, culprits, inquiry.victimsOf(culprits))
        .saying("Shutdown hook " + Words.name(hook) + wait)
        .because(Words.name(exiting) + " began the shutdown" + Words.at(exiting))
        .because(Words.state(hook))
        .remedy(
            "Only SIGKILL ends this JVM if the wait does not. A hook must not call exit or wait for a thread that may; give its waits a timeout.");
  }

  /** A dump does not mark hooks. They start last, run in no pool, and are often named for it. */
  private static Optional<Sighting> hook(Inquiry inquiry, Sighting exiting) {
    return inquiry
        .unexplained()
        .filter(thread -> thread != exiting && !thread.isVirtual() && !thread.isIdle())
        .filter(
            thread ->
                thread.pool().isEmpty()
                    && thread.stack().caller().isPresent()
                    && !thread.isNamed(Role.MAIN))
        .max(
            Comparator.comparing((Sighting thread) -> thread.isNamed(Role.SHUTDOWN_HOOK))
                .thenComparing(thread -> inquiry.graph().rootOf(thread) == exiting)
                .thenComparing(thread -> thread.action() == Action.JOIN)
                .thenComparing(
                    thread ->
                        Objects.requireNonNullElse(thread.thread().elapsed(), Duration.ZERO)
                            .negated())
                .thenComparing(thread -> Objects.requireNonNullElse(thread.thread().id(), 0L)));
  }
}
