package io.kubestall.cli.ai;

import io.kubestall.testkit.ChildJvm;
import io.kubestall.testkit.Jdk;
import java.util.List;
import java.util.concurrent.Phaser;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/** Deadlocks two threads, with a secret in a property and in the name of a third. */
public final class Tangled {
  public static final String SECRET = "planted-s3cret";

  private Tangled() {}

  public static ChildJvm start() {
    return ChildJvm.ready(Jdk.current(), List.of("-Ddb.password=" + SECRET), Tangled.class);
  }

  public static void main(String[] arguments) {
    Object[] locks = {new Object(), new Object()};
    var bothHold = new Phaser(2);
    awaitBlocked(
        new Thread(() -> cross(locks[0], locks[1], bothHold), "north"),
        new Thread(() -> cross(locks[1], locks[0], bothHold), "south"));
    awaitBlocked(new Thread(() -> cross(locks[0], locks[1], bothHold), "GET /pay?token=" + SECRET));
    System.out.println(ChildJvm.READY);
  }

  private static void awaitBlocked(Thread... threads) {
    Stream.of(threads).forEach(Thread::start);
    while (!Stream.of(threads).allMatch(thread -> thread.getState() == Thread.State.BLOCKED)) {
      LockSupport.parkNanos(1_000_000);
    }
  }

  private static void cross(Object mine, Object theirs, Phaser bothHold) {
    synchronized (mine) {
      bothHold.arriveAndAwaitAdvance();
      synchronized (theirs) {
        System.out.println("never");
      }
    }
  }
}
