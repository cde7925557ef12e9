package io.kubestall.cluster;

import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.TestWatcher;

/** Prints the end of the operator's log after a failed test, as the lab goes down with the run. */
final class OperatorLog implements TestWatcher {
  @Override
  public void testFailed(ExtensionContext test, Throwable cause) {
    String log =
        Cluster.kubectl(
                "logs",
                "--namespace=" + Cluster.HOME,
                "--selector=" + Cluster.OPERATOR_PODS,
                "--tail=200")
            .succeeded();
    System.err.printf("The operator's log after %s failed:%n%s%n", test.getDisplayName(), log);
  }
}
