package io.kubestall.scenarios;

/** A thread calls exit, and a hook waits for it or merely takes its time. */
public final class Shutdowns {
  private Shutdowns() {}

  public static void main(String[] args) throws Exception {
    var exiting = new Thread(Shutdowns::exit, "exiting");
    Stage.Work hook =
        switch (args[0]) {
          case "join" -> () -> exiting.join(); // stalls: join
          case "lock" -> Shutdowns::flush;
          case "slow" -> () -> Stage.repeat(() -> Thread.sleep(100));
          default -> throw new IllegalArgumentException(args[0]);
        };
    Runtime.getRuntime().addShutdownHook(new Thread(Stage.unchecked(hook), "cleanup"));
    exiting.start();
    Stage.awaitIn("ApplicationShutdownHooks.runHooks", 1);
    Stage.ready();
  }

  private static synchronized void exit() {
    Runtime.getRuntime().exit(0);
  }

  private static synchronized void flush() {
    System.out.flush(); // stalls: lock
  }
}
