package io.kubestall.scenarios;

/** A thread polls a flag that nobody sets. */
public final class BusyLoop {
  private static volatile boolean done;

  private BusyLoop() {}

  public static void main(String[] args) throws Exception {
    Stage.start("spinner", BusyLoop::spin);
    Stage.awaitIn("BusyLoop.spin", 1);
    Stage.ready();
  }

  private static void spin() {
    while (!done) {} // stalls: BusyLoop
  }
}
