package io.kubestall.analyzers.parse;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.kubestall.analyzers.dump.JvmThread;
import io.kubestall.analyzers.dump.ThreadDump;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.zip.GZIPOutputStream;

/** A small HotSpot dump, and shorthands for parsing text. */
final class Texts {
  static final String BANNER =
      """
      2026-03-01 10:00:00
      Full thread dump OpenJDK 64-Bit Server VM (17.0.8+7 mixed mode, sharing):

      """;
  static final String END =
      """
      "VM Thread" os_prio=0 cpu=1.00ms elapsed=9.00s tid=0x00007f04 nid=0x14 runnable

      JNI global refs: 4, weak refs: 0

      """;
  static final String DUMP =
      BANNER
          + """
          "Reference Handler" #2 daemon prio=10 os_prio=0 cpu=0.25ms elapsed=9.50s tid=0x00007f01 nid=0x11 runnable  [0x00007e01]
             java.lang.Thread.State: RUNNABLE

          "caissière" #20 prio=5 os_prio=0 cpu=1250.50ms elapsed=9.25s tid=0x00007f02 nid=0x12 waiting for monitor entry  [0x00007e02]
             java.lang.Thread.State: BLOCKED (on object monitor)
          \tat shop.Till.open(Till.java:10)
          \t- waiting to lock <0x000000a1> (a shop.Till)
          \tat shop.Clerk.serve(Clerk.java:20)
          \t- locked <0x000000a2> (a shop.Clerk)
          \tat java.lang.Thread.run(java.base@17.0.8/Thread.java:833)

             Locked ownable synchronizers:
          \t- <0x000000a3> (a java.util.concurrent.locks.ReentrantLock$NonfairSync)

          "audit" #21 prio=5 os_prio=0 cpu=3.00ms elapsed=9.00s tid=0x00007f03 nid=0x13 waiting on condition  [0x00007e03]
             java.lang.Thread.State: WAITING (parking)
          \tat jdk.internal.misc.Unsafe.park(java.base@17.0.8/Native Method)
          \t- parking to wait for  <0x000000a3> (a java.util.concurrent.locks.ReentrantLock$NonfairSync)
          \tat shop.Till.count(Till.java:30)
          \t- locked <0x000000a1> (a shop.Till)
          \tat java.lang.Thread.run(java.base@17.0.8/Thread.java:833)

             Locked ownable synchronizers:
          \t- None

          """
          + END;

  private Texts() {}

  static List<ThreadDump> parse(byte[] bytes) {
    try {
      return new DumpParser().parse(new ByteArrayInputStream(bytes));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static List<ThreadDump> parse(String text) {
    return parse(text.getBytes(UTF_8));
  }

  /** Gives at most so many bytes at a time, as a pipe does. */
  static InputStream trickle(String text, int chunk) {
    return new ByteArrayInputStream(text.getBytes(UTF_8)) {
      @Override
      public synchronized int read(byte[] into, int offset, int length) {
        return super.read(into, offset, Math.min(length, chunk));
      }
    };
  }

  static ThreadDump only(String text) {
    List<ThreadDump> dumps = parse(text);
    assertThat(dumps).hasSize(1);
    return dumps.get(0);
  }

  static JvmThread named(ThreadDump dump, String name) {
    List<JvmThread> found = dump.threads().stream().filter(t -> t.name().equals(name)).toList();
    assertThat(found).as("threads named %s", name).hasSize(1);
    return found.get(0);
  }

  static String eachLine(String text, UnaryOperator<String> change) {
    return text.lines().map(change).collect(Collectors.joining("\n", "", "\n"));
  }

  static byte[] gzip(byte[] bytes, int times) throws IOException {
    var packed = new ByteArrayOutputStream();
    try (var out = new GZIPOutputStream(packed)) {
      for (int i = 0; i < times; i++) {
        out.write(bytes);
      }
    }
    return packed.toByteArray();
  }
}
