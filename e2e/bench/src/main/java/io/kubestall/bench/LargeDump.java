package io.kubestall.bench;

import java.io.BufferedWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Random;

/**
 * Writes a dump as JDK 17's {@code jstack -l} does, of threads that each wait on a latch of their
 * own, 60 frames deep. Their stacks are drawn from 2,000 frames.
 */
final class LargeDump {
  private static final int DEPTH = 60;
  private static final int FRAMES = 2000;
  private static final int JDK_FRAMES = 4;

  private LargeDump() {}

  /** With as many distinct stacks as threads, no two are alike. */
  static Path write(Path file, int threads, int distinctStacks, int second) throws IOException {
    var random = new Random(1);
    String[] stacks = new String[distinctStacks];
    for (int i = 0; i < distinctStacks; i++) {
      stacks[i] = stack(random);
    }
    try (BufferedWriter out = Files.newBufferedWriter(file)) {
      out.write(String.format(Locale.ROOT, "2026-01-01 12:00:%02d\n", second));
      out.write("Full thread dump OpenJDK 64-Bit Server VM (17.0.8+7 mixed mode, sharing):\n\n");
      for (int i = 0; i < threads; i++) {
        long address = 0x7f0000000000L + 0x1000L * i;
        out.write(
            String.format(
                Locale.ROOT,
                """
      "worker-%d" #%d prio=5 os_prio=0 cpu=%.2fms elapsed=%d.25s tid=0x%016x nid=0x%x waiting on \
      condition  [0x%016x]
         java.lang.Thread.State: WAITING (parking)
      \tat jdk.internal.misc.Unsafe.park(java.base@17.0.8/Native Method)
      \t- parking to wait for  <0x%016x> (a java.util.concurrent.CountDownLatch$Sync)
      \tat java.util.concurrent.locks.LockSupport.park(java.base@17.0.8/LockSupport.java:211)
      \tat java.util.concurrent.CountDownLatch.await(java.base@17.0.8/CountDownLatch.java:230)
      %s\tat java.lang.Thread.run(java.base@17.0.8/Thread.java:833)

         Locked ownable synchronizers:
      \t- None

      """,
                i,
                i + 20,
                random.nextDouble() * 9,
                60 + second,
                address,
                i + 1000,
                address + 0x800,
                0x700000000L + 32L * i,
                stacks[distinctStacks == threads ? i : random.nextInt(distinctStacks)]));
      }
      out.write("\"VM Thread\" os_prio=0 cpu=9.00ms elapsed=60.25s tid=0x01 nid=0x9 runnable\n\n");
      out.write("JNI global refs: 4, weak refs: 0\n\n");
    }
    return file;
  }

  private static String stack(Random random) {
    var stack = new StringBuilder();
    for (int i = 0; i < DEPTH - JDK_FRAMES; i++) {
      int frame = random.nextInt(FRAMES);
      stack.append(
          String.format(
              Locale.ROOT,
              "\tat com.shop.Step%1$d.run(Step%1$d.java:%2$d)\n",
              frame / 10,
              100 + frame % 10));
    }
    return stack.toString();
  }
}
