package io.kubestall.scenarios;

import java.util.concurrent.CountDownLatch;

/** Two transfers lock two ledgers in opposite order, and five audits queue behind them. */
public final class MonitorDeadlock {
  private MonitorDeadlock() {}

  public static void main(String[] args) throws Exception {
    var savings = new Ledger();
    var checking = new Ledger();
    var bothLocked = new CountDownLatch(2);
    Thread one = Stage.start("transfer-1", () -> savings.move(checking, bothLocked));
    Thread two = Stage.start("transfer-2", () -> checking.move(savings, bothLocked));
    Stage.await(
        () -> one.getState() == Thread.State.BLOCKED && two.getState() == Thread.State.BLOCKED);
    Stage.queue("audit", 5, () -> System.out.println(savings.balance()));
    Stage.ready();
  }
}
