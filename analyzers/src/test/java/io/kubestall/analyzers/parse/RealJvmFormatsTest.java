package io.kubestall.analyzers.parse;

import static io.kubestall.analyzers.parse.Texts.named;
import static io.kubestall.analyzers.parse.Texts.only;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.kubestall.analyzers.dump.Awaited.How;
import io.kubestall.analyzers.dump.HeldLock;
import io.kubestall.analyzers.dump.JvmThread;
import io.kubestall.analyzers.dump.JvmThread.State;
import io.kubestall.analyzers.dump.ThreadDump;
import io.kubestall.testkit.ChildJvm;
import io.kubestall.testkit.Jdk;
import io.kubestall.testkit.Run;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class RealJvmFormatsTest {
  private static final String CLERK = "the \"clerk\"\nat till 1";
  private static final String AUDIT = "audit";

  /** Deadlocks a monitor with a ReentrantLock, and prints its own ThreadInfo. */
  static final class Tangle {
    public static void main(String[] arguments) throws InterruptedException {
      var till = new Tangle();
      var lock = new ReentrantLock();
      var locked = new CountDownLatch(1);
      Thread clerk = new Thread(() -> till.serve(lock, locked), CLERK);
      new Thread(() -> till.count(lock, locked, clerk), AUDIT).start();
      while (ManagementFactory.getThreadMXBean().findDeadlockedThreads() == null) {
        LockSupport.parkNanos(1_000_000);
      }
      for (ThreadInfo thread : ManagementFactory.getThreadMXBean().dumpAllThreads(true, true)) {
        System.out.print(thread);
      }
      System.out.println(ChildJvm.READY);
      clerk.join();
    }

    private void serve(ReentrantLock lock, CountDownLatch locked) {
      lock.lock();
      try {
        locked.countDown();
        open();
      } finally {
        lock.unlock();
      }
    }

    private synchronized void open() {}

    private synchronized void count(ReentrantLock lock, CountDownLatch locked, Thread clerk) {
      clerk.start();
      while (locked.getCount() > 0) {
        LockSupport.parkNanos(1_000_000);
      }
      serve(lock, locked);
    }
  }

  @ParameterizedTest
  @MethodSource("io.kubestall.testkit.Jdk#installed")
  void everyFormatThatTheJdkWritesShowsTheSameTangle(Jdk jdk, @TempDir Path folder)
      throws IOException {
    try (ChildJvm jvm = ChildJvm.ready(jdk, List.of(), Tangle.class)) {
      ThreadDump info = only(jvm.output());
      assertClerkWaitsForAudit(info);
      assertThat(named(info, CLERK).held())
          .extracting(HeldLock::lock)
          .contains(named(info, AUDIT).awaited().lock());

      String text = jvm.jcmd("Thread.print", "-l", "-e");
      ThreadDump full = only(text);
      assertReportsTheCycle(full);
      assertThat(full.listsLockOwners()).isTrue();
      assertThat(full.threads()).hasSize(text.split(" tid=0x", -1).length - 1);
      assertThat(named(full, AUDIT).cpu()).isPositive();
      assertReportsTheCycle(only(jvm.jcmd("Thread.print")));

      for (String format : jdk.feature() < 25 ? List.<String>of() : List.of("json", "plain")) {
        Path file = folder.resolve(format);
        jvm.jcmd("Thread.dump_to_file", "-format=" + format, file.toString());
        ThreadDump dump = only(Files.readString(file));
        assertClerkWaitsForAudit(dump);
        assertThat(dump.takenAt()).isNotNull();
      }
    }
  }

  @ParameterizedTest
  @MethodSource("io.kubestall.testkit.Jdk#installed")
  @EnabledOnOs(OS.LINUX)
  void readsWhatSigquitPrintsAndWhatTheDebuggerSees(Jdk jdk) {
    try (ChildJvm jvm = ChildJvm.ready(jdk, List.of("-Xmx16m"), Tangle.class)) {
      Run.of("sh", "-c", "kill -3 " + jvm.pid()).succeeded();
      List<ThreadDump> logged = Texts.parse(jvm.awaitOutput(out -> out.contains("Found 1 dead")));
      assertThat(logged).hasSize(2);
      assertReportsTheCycle(logged.get(1));

      Run jhsdb = Run.of(jdk.tool("jhsdb"), "jstack", "--pid", Long.toString(jvm.pid()));
      assumeTrue(jhsdb.exitCode() == 0 || "true".equals(System.getenv("CI")), "ptrace is denied");
      ThreadDump debugged = only(jhsdb.succeeded());
      assertReportsTheCycle(debugged);
      assertThat(debugged.threads()).hasSize(jhsdb.out().split(" tid=0x", -1).length - 1);
    }
  }

  private static void assertReportsTheCycle(ThreadDump dump) {
    assertClerkWaitsForAudit(dump);
    assertThat(dump.reportedDeadlocks()).hasSize(1);
    assertThat(dump.reportedDeadlocks().get(0))
        .extracting(index -> dump.threads().get(index).name())
        .containsExactlyInAnyOrder(CLERK, AUDIT);
    assertThat(named(dump, CLERK).held())
        .extracting(HeldLock::lock)
        .containsExactly(named(dump, AUDIT).awaited().lock());
  }

  private static void assertClerkWaitsForAudit(ThreadDump dump) {
    JvmThread clerk = named(dump, CLERK);
    JvmThread audit = named(dump, AUDIT);
    assertThat(dump.truncated()).isFalse();
    assertThat(clerk.state()).isEqualTo(State.BLOCKED);
    assertThat(clerk.stack().get(0).toString())
        .startsWith(Tangle.class.getName() + ".open(RealJvmFormatsTest.java:");
    assertThat(clerk.awaited().how()).isEqualTo(How.MONITOR_ENTER);
    assertThat(audit.awaited().how()).isEqualTo(How.PARK);
    // ThreadInfo prints eight frames, and with them only the monitors that they entered.
    if (audit.stack().size() > 8) {
      assertThat(audit.held()).extracting(HeldLock::lock).containsExactly(clerk.awaited().lock());
    } else {
      assertThat(clerk.awaited().ownerId()).isEqualTo(audit.id());
    }
  }
}
