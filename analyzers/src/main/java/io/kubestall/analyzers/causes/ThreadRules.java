package io.kubestall.analyzers.causes;

import io.kubestall.analyzers.rules.Rule;
import java.util.List;

/** The rules for what threads and sockets show. */
public final class ThreadRules {
  /** Roots come before their symptoms: a thread that one explains is closed to those after it. */
  public static final List<Rule> IN_ORDER =
      List.of(
          new ShutdownHang(),
          new Deadlock(),
          new VirtualDeadlock(),
          new LeakedLock(),
          new SelfCall(),
          new PoolStarvation(),
          new CarrierStarvation(),
          new PoolExhausted(),
          new BlockedEventLoop(),
          new LockContention(),
          new HotThread(),
          new OldWork(),
          new StuckWait(),
          new UnsettledWait(),
          new UnansweredRequests(),
          new DeadlockAcrossPods(),
          new ThreadLeak(),
          new UnlistedVirtualThreads());

  private ThreadRules() {}
}
