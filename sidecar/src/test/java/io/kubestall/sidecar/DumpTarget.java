package io.kubestall.sidecar;

import io.kubestall.testkit.ChildJvm;
import io.kubestall.testkit.Jdk;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.Phaser;

/** A JVM to dump: two deadlocked threads, and as many MiB of noise as its argument says. */
public final class DumpTarget {
  public static final String KEPT = "kept-by-a-field";
  private static final List<Object> HELD = new ArrayList<>();

  private DumpTarget() {}

  public static ChildJvm start(Jdk jdk, int mebibytes, String... options) {
    var all = new ArrayList<>(List.of("-Xmx256m"));
    all.addAll(List.of(options));
    return ChildJvm.ready(jdk, all, DumpTarget.class, Integer.toString(mebibytes));
  }

  public static void main(String[] arguments) {
    HELD.add(KEPT.toUpperCase(Locale.ROOT));
    var random = new Random(1);
    for (int i = 0; i < 16 * Integer.parseInt(arguments[0]); i++) {
      byte[] noise = new byte[1 << 16];
      random.nextBytes(noise);
      HELD.add(noise);
    }
    var both = new Phaser(2);
    var first = new Object();
    var second = new Object();
    var left = new Thread(() -> cross(first, second, both), "left");
    var right = new Thread(() -> cross(second, first, both), "right");
    left.start();
    right.start();
    while (left.getState() != Thread.State.BLOCKED || right.getState() != Thread.State.BLOCKED) {
      Thread.onSpinWait();
    }
    System.out.println(ChildJvm.READY);
  }

  private static void cross(Object mine, Object theirs, Phaser both) {
    synchronized (mine) {
      both.arriveAndAwaitAdvance();
      synchronized (theirs) {
        HELD.clear();
      }
    }
  }
}
