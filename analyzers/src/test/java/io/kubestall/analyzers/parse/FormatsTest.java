package io.kubestall.analyzers.parse;

import static io.kubestall.analyzers.parse.Texts.BANNER;
import static io.kubestall.analyzers.parse.Texts.END;
import static io.kubestall.analyzers.parse.Texts.named;
import static io.kubestall.analyzers.parse.Texts.only;
import static io.kubestall.analyzers.parse.Texts.parse;
import static org.assertj.core.api.Assertions.assertThat;

import io.kubestall.analyzers.dump.Awaited;
import io.kubestall.analyzers.dump.Awaited.How;
import io.kubestall.analyzers.dump.Frame;
import io.kubestall.analyzers.dump.HeldLock;
import io.kubestall.analyzers.dump.JvmThread;
import io.kubestall.analyzers.dump.JvmThread.Kind;
import io.kubestall.analyzers.dump.JvmThread.State;
import io.kubestall.analyzers.dump.Lock;
import io.kubestall.analyzers.dump.ThreadDump;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The formats that no JVM on the test machine writes. */
class FormatsTest {
  private static final Frame OPEN = new Frame("shop.Till", "open", "Till.java:10");

  @Test
  void readsEveryFieldOfAHotSpotThread() {
    ThreadDump dump = only(Texts.DUMP);
    assertThat(dump.takenAt()).isEqualTo(LocalDateTime.of(2026, 3, 1, 10, 0));
    assertThat(dump.vm()).isEqualTo("OpenJDK 64-Bit Server VM (17.0.8+7 mixed mode, sharing)");
    assertThat(dump.truncated()).isFalse();
    assertThat(named(dump, "VM Thread").kind()).isEqualTo(Kind.VM);
    assertThat(named(dump, "caissière"))
        .isEqualTo(
            new JvmThread(
                "caissière",
                20L,
                0x12L,
                Kind.PLATFORM,
                false,
                State.BLOCKED,
                Duration.ofNanos(1_250_500_000),
                Duration.ofMillis(9250),
                List.of(
                    OPEN,
                    new Frame("shop.Clerk", "serve", "Clerk.java:20"),
                    new Frame("java.lang.Thread", "run", "Thread.java:833")),
                new Awaited(How.MONITOR_ENTER, new Lock("0x000000a1", "shop.Till"), null, null),
                List.of(
                    new HeldLock(new Lock("0x000000a2", "shop.Clerk"), 1),
                    new HeldLock(
                        new Lock(
                            "0x000000a3", "java.util.concurrent.locks.ReentrantLock$NonfairSync"),
                        null)),
                null));
  }

  @Test
  void sharesOneListBetweenEqualStacks() {
    List<ThreadDump> dumps = parse(Texts.DUMP + Texts.DUMP.replace("\t", "  "));
    assertThat(named(dumps.get(0), "audit").stack()).isSameAs(named(dumps.get(1), "audit").stack());
  }

  @ParameterizedTest
  @CsvSource({
    "at app//a.B.c(B.java:1), a.B.c(B.java:1)",
    "at loader/a.module@1.2/a.B.c(B.java:1), a.B.c(B.java:1)",
    "at a.B.c(java.base@17/Native Method), a.B.c(Native Method)",
    "at app//a.B$$Lambda$1/0x01.run(Unknown Source), a.B$$Lambda$1/0x01.run(Unknown Source)",
    "at a.B$$Lambda$1/123.run(Unknown Source), a.B$$Lambda$1/123.run(Unknown Source)",
    "at a.B.sums (twice)(B.kt:1) ~[a.jar:1], a.B.sums (twice)(B.kt:1)",
    "'- a.B$C.d(int) @bci=4, line=7 (Compiled frame)', a.B$C.d(B.java:7)",
    "0x00007f01 * a.B.c(long) bci:4 line:7 (Interpreted frame), a.B.c(B.java:7)"
  })
  void dropsLoadersAndModulesFromFrames(String written, String plain) {
    assertThat(only("\"t\" Id=1 RUNNABLE\n" + written).threads().get(0).stack())
        .singleElement()
        .hasToString(plain);
  }

  static List<String> threadInfos() {
    return List.of(
        """
        "clerk" - Thread t@20
           java.lang.Thread.State: BLOCKED
                at shop.Till.open(Till.java:10)
                - waiting to lock <a1> (a shop.Till) owned by "audit" t@21
                - locked <a2> (a shop.Clerk)
        """,
        """
        "clerk"
           java.lang.Thread.State: BLOCKED
                at shop.Till.open(Till.java:10)
                - waiting to lock <a1> (a shop.Till) owned by "audit" t@21
                - locked <a2> (a shop.Clerk)
        """,
        """
        "clerk" Id=20 Group=main BLOCKED on shop.Till@a1 owned by "audit" Id=21
                at shop.Till.open(Till.java:10)
                -  blocked on shop.Till@a1
                -  locked shop.Clerk@a2
        """,
        """
        clerk id=20 state=BLOCKED
            - waiting to lock <0x000000a1> (a shop.Till)
             owned by audit id=21
            at shop.Till.open(Till.java:10)
              - locked shop.Clerk@a2
        """,
        """
        Name: clerk
        State: BLOCKED on shop.Till@a1 owned by: audit
        Total blocked: 1  Total waited: 0

        Stack trace:\s
        app//shop.Till.open(Till.java:10)
           - locked shop.Clerk@a2
        """,
        """
        "clerk" prio=0 tid=0x0 nid=0x0 blocked
             java.lang.Thread.State: BLOCKED
         on shop.Till@a1 owned by "audit" Id=21
                at app//shop.Till.open(Till.java:10)
                -  locked shop.Clerk@a2
        """,
        """
        {"threads":[{"threadName":"clerk","threadId":20,"lockName":"shop.Till@a1",\
        "lockOwnerId":21,"lockOwnerName":"audit","threadState":"BLOCKED","stackTrace":[\
        {"className":"shop.Till","methodName":"open","fileName":"Till.java","lineNumber":10}],\
        "lockedMonitors":[{"className":"shop.Clerk","identityHashCode":162,\
        "lockedStackDepth":0,"lockedStackFrame":{}}]}]}
        """,
        """
        12:00 [ {
        12:00   "threadName" : "clerk", "lockName" : "shop.Till@a1", "lockOwnerName" : "audit",
        12:00   "threadState" : "BLOCKED", "stackTrace" : [ { "className" : "shop.Till",
        12:00     "methodName" : "open", "fileName" : "Till.java", "lineNumber" : 10 } ],
        12:00   "lockedMonitors" : [ { "className" : "shop.Clerk", "identityHashCode" : 162,
        12:00     "lockedStackDepth" : 0 } ]
        12:00 } ]
        """);
  }

  @ParameterizedTest
  @MethodSource("threadInfos")
  void readsThreadInfoAsEachToolWritesIt(String text) {
    ThreadDump dump = only(text);
    JvmThread clerk = named(dump, "clerk");
    assertThat(dump.truncated()).isFalse();
    assertThat(clerk.state()).isEqualTo(State.BLOCKED);
    assertThat(clerk.stack()).containsExactly(OPEN);
    assertThat(clerk.awaited())
        .extracting(Awaited::how, Awaited::lock, Awaited::ownerName)
        .containsExactly(How.MONITOR_ENTER, new Lock("a1", "shop.Till"), "audit");
    assertThat(clerk.held()).containsExactly(new HeldLock(new Lock("a2", "shop.Clerk"), 0));
  }

  @Test
  void readsIntellijsDebugger() {
    JvmThread clerk =
        only("""
                "clerk@812" prio=5 tid=0xe nid=NA waiting for monitor entry
                  java.lang.Thread.State: BLOCKED
                \t blocks audit@813
                \t waiting for audit@813 to release lock on <0x33a> (a shop.Till)
                \t  at shop.Till.open(Till.java:10)
                """)
            .threads()
            .get(0);
    assertThat(clerk).extracting(JvmThread::name, JvmThread::id).containsExactly("clerk", 14L);
    assertThat(clerk.awaited().lock()).isEqualTo(new Lock("0x33a", "shop.Till"));
    assertThat(clerk.stack()).containsExactly(OPEN);
  }

  @Test
  void infersStatesThatJdk5DoesNotPrint() {
    ThreadDump dump =
        only(
            """
            Full thread dump Java HotSpot(TM) Client VM (1.5.0_22-b03 mixed mode):

            "a" prio=5 tid=0x01 nid=0x1 waiting for monitor entry [0x10..0x20]
            \tat shop.Till.open(Till.java:10)
            "b" prio=5 tid=0x02 nid=0x2 waiting on condition [0x10..0x20]
            \tat java.lang.Thread.sleep(Native Method)
            "c" prio=5 tid=0x03 nid=0x3 in Object.wait() [0x10..0x20]
            \tat java.lang.Object.wait(Native Method)
            "VM Thread" prio=10 tid=0x04 nid=0x4 runnable
            """);
    assertThat(dump.threads())
        .extracting(JvmThread::state)
        .containsExactly(State.BLOCKED, State.TIMED_WAITING, State.WAITING, State.RUNNABLE);
    assertThat(dump.truncated()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({
    "WAITING, waiting on <0xa1> (a shop.Till), OBJECT_WAIT",
    "WAITING, waiting on <no object reference available>, OBJECT_WAIT",
    "WAITING, waiting to re-lock in wait() <0xa1> (a shop.Till), OBJECT_WAIT",
    "TIMED_WAITING, waiting to re-lock in wait() <0xa1> (a shop.Till), OBJECT_WAIT",
    "BLOCKED, waiting on <0xa1> (a shop.Till), MONITOR_ENTER",
    "BLOCKED, waiting to re-lock in wait() <0xa1> (a shop.Till), MONITOR_ENTER"
  })
  void aMonitorThatIsWaitedOnIsNotHeld(State state, String line, How how) {
    JvmThread thread =
        only(thread(
                "t",
                1,
                state,
                "at java.lang.Object.wait(Native Method)",
                "- " + line,
                "at " + OPEN,
                "- locked <0xa1> (a shop.Till)",
                "- locked <0xa2> (a shop.Clerk)"))
            .threads()
            .get(0);
    assertThat(thread.awaited())
        .isEqualTo(new Awaited(how, new Lock("0xa1", "shop.Till"), null, null));
    assertThat(thread.held()).extracting(held -> held.lock().id()).containsExactly("0xa2");
  }

  @Test
  void seesAWaitForClassInitializationThatJdk8DoesNotName() {
    String text = thread("t", 1, State.RUNNABLE, "at " + OPEN).replace("[", "in Object.wait() [");
    assertThat(named(only(text), "t").awaited().how()).isEqualTo(How.CLASS_INIT);
  }

  @Test
  void aBlockedThreadDoesNotShareAMonitorWithItsOwner() {
    String locked = "- locked <0xa1> (a shop.Till)";
    ThreadDump dump =
        only(
            thread("waiter", 1, State.BLOCKED, "at " + OPEN, locked)
                + thread("owner", 2, State.RUNNABLE, "at " + OPEN, locked));
    assertThat(named(dump, "waiter").held()).isEmpty();
    assertThat(named(dump, "waiter").awaited().lock().id()).isEqualTo("0xa1");
    assertThat(named(dump, "owner").held()).hasSize(1);
  }

  @Test
  void findsTheReportedCycleAmongNamesakesAndVictims() {
    String wantsA = "- waiting to lock <0xa> (a a.A)";
    String entry =
        "\"t\":\n  waiting to lock monitor 0x1 (object %s, a a.A),\n  which is held by \"t\"\n";
    ThreadDump dump =
        only(
            BANNER
                + thread("t", 1, State.BLOCKED, wantsA)
                + thread(
                    "t",
                    2,
                    State.BLOCKED,
                    "- waiting to lock <0xb> (a a.A)",
                    "- locked <0xa> (a a.A)")
                + thread("t", 3, State.BLOCKED, wantsA, "- locked <0xb> (a a.A)")
                + END
                + "Found one Java-level deadlock:\n====\n"
                + entry.replace("%s", "0xa")
                + entry.replace("%s", "0xb")
                + entry.replace("%s", "0xa")
                + "\nJava stack information for the threads listed above:\n\"t\":\n\tat a.B.c(B.java:1)\n");
    assertThat(dump.reportedDeadlocks()).containsExactly(List.of(1, 2));
    assertThat(dump.threads()).hasSize(4);
  }

  static final String FORCED =
      """
      Attaching to process ID 77, please wait...
      Debugger attached successfully.
      JVM version is 25.202-b08
      Deadlock Detection:

      Found one Java-level deadlock:
      =============================

      "clerk":
        waiting to lock Monitor@0x01 (Object@0xa1, a shop/Till),
        which is held by "audit"
      "audit":
        waiting to lock Monitor@0x02 (Object@0xa2, a shop/Clerk),
        which is held by "clerk"

      Found a total of 1 deadlock.

      Thread 81: (state = BLOCKED)
       - shop.Till.open() @bci=4, line=10 (Interpreted frame)

      Thread 80: (state = BLOCKED)
       - shop.Clerk.ask(int) @bci=9, line=40 (Compiled frame; information may be imprecise)

      Thread 79: (state = BLOCKED)
       - java.lang.Object.wait(long) @bci=0 (Interpreted frame)

      Thread 78: (state = IN_NATIVE)
       - java.net.SocketInputStream.socketRead0(byte[], int) @bci=0 (Compiled frame)
      """;

  @Test
  void readsForcedJstackWithoutCallingEveryThreadBlocked() {
    ThreadDump dump = only(FORCED);
    assertThat(dump.threads())
        .extracting(JvmThread::state)
        .containsExactly(State.BLOCKED, State.BLOCKED, State.WAITING, State.RUNNABLE);
    assertThat(dump.reportedDeadlocks()).containsExactly(List.of(0, 1));
    assertThat(named(dump, "clerk").stack()).containsExactly(OPEN);
    assertThat(named(dump, "audit").held())
        .extracting(HeldLock::lock)
        .containsExactly(new Lock("0xa1", "shop.Till"));
  }

  @Test
  void doesNotGuessWhoseStackIsWhoseInAForcedJstack() {
    ThreadDump dump =
        only(
            FORCED
                + "\nThread 82: (state = BLOCKED)\n - a.B.c() @bci=1, line=1 (Compiled frame)\n");
    assertThat(dump.threads()).hasSize(5);
    assertThat(dump.reportedDeadlocks()).hasSize(1);
    assertThat(named(dump, "clerk").stack()).isEmpty();
  }

  @Test
  void tellsTheCycleOfAForcedJstackFromThreadsThatQueueBehindIt() {
    String queued = "\nThread %d: (state = BLOCKED)\n - a.B.c() @bci=1, line=1 (Compiled frame)\n";
    ThreadDump dump = only(FORCED + queued.replace("%d", "82") + queued.replace("%d", "83"));

    assertThat(dump.threads()).hasSize(6);
    assertThat(named(dump, "clerk").stack()).containsExactly(OPEN);
  }

  @Test
  void readsSapsHeadersOfSeveralLinesAndFramesWithDescriptors() {
    ThreadDump dump =
        only(
            """
            Thread dump triggered at 2026-03-01 10:00:00
            Full thread dump SAP Java Server VM (6.1.036 19.1-b02 - linux amd64 (mixed mode)):

            "clerk" cpu=62.50 [reset 62.50] ms elapsed=9.25 [reset 9.25] s allocated=9 B (9 B) [reset 9 B (9 B)]
            io= file i/o: 0/0 B, net i/o: 0/0 B, files opened:0, socks opened:0  [reset file i/o: 0/0 B ]
            user="Guest" application="shop" prio=5 tid=0x01 nid=0x12 / 18  pthread-id=31 runnable  [_thread_blocked (_at_safepoint), stack(0x1,0x2)] [0x2]
               java.lang.Thread.State: RUNNABLE
            \tat shop.Till.open(Ljava/lang/String;[I)V(Till.java:10)

            "VM Thread" cpu=1.00 [reset 1.00] ms prio=10 tid=0x02 nid=0x13 / 19 runnable

            JNI global references: 4
            """);

    assertThat(dump.takenAt()).isEqualTo("2026-03-01T10:00:00");
    assertThat(dump.truncated()).isFalse();
    assertThat(named(dump, "clerk"))
        .extracting(
            JvmThread::kind,
            JvmThread::nativeId,
            JvmThread::cpu,
            JvmThread::elapsed,
            JvmThread::stack)
        .containsExactly(
            Kind.PLATFORM,
            18L,
            Duration.ofNanos(62_500_000),
            Duration.ofMillis(9250),
            List.of(OPEN));
  }

  @Test
  void infersVirtualThreadsAndStatesThatJdk21DoesNotPrint() {
    String park = "java.base/java.lang.VirtualThread.parkNanos(VirtualThread.java:621)";
    String run = "java.base/java.lang.VirtualThread.run(VirtualThread.java:309)";
    String plain =
        "7\n2026-03-01T10:00:00.5Z\n21.0.2+13\n\n#30 \"\" virtual\n   " + park + "\n   " + run;
    String json =
        "{\n\"threadDump\": {\"time\": \"2026-03-01T10:00:00.5Z\", \"runtimeVersion\": \"21.0.2+13\","
            + "\"threadContainers\": [{\"threads\": [{\"tid\": \"30\", \"name\": \"\", \"stack\": [\""
            + park
            + "\", \""
            + run
            + "\"]}]}]}}";
    assertThat(only(json)).isEqualTo(only(plain));
    assertThat(named(only(json), ""))
        .extracting(JvmThread::kind, JvmThread::state)
        .containsExactly(Kind.VIRTUAL, State.TIMED_WAITING);
  }

  static final String JAVACORE =
      """
      0SECTION       TITLE subcomponent dump routine
      1TISIGINFO     Dump Event "user" (00004000) received
      1TIDATETIME    Date: 2026/03/01 at 10:00:00:250
      1CIJAVAVERSION JRE 17 Linux amd64-64
      3LKMONOBJECT       shop/Till@0xA1: Flat locked by "audit" (J9VMThread:0x200), entry count 1
      3LKWAITERQ            Waiting to enter:
      3LKWAITER                "clerk" (J9VMThread:0x100)
      0SECTION       THREADS subcomponent dump routine
      3XMTHREADINFO      "clerk" J9VMThread:0x100, omrthread_t:0x1, java/lang/Thread:0x2, state:B, prio=5
      3XMJAVALTHREAD            (java/lang/Thread getId:0x14, isDaemon:true)
      3XMTHREADINFO1            (native thread ID:0x12, native priority:0x5, vmstate:B)
      3XMCPUTIME               CPU usage total: 1.500000000 secs, current category="Application"
      3XMTHREADBLOCK     Blocked on: shop/Till@0xA1 Owned by: "audit" (J9VMThread:0x200, java/lang/Thread:0x3)
      3XMTHREADINFO3           Java callstack:
      4XESTACKTRACE                at shop/Till.open(Till.java:10(Compiled Code))
      NULL
      3XMTHREADINFO      "audit" J9VMThread:0x200, omrthread_t:0x1, java/lang/Thread:0x3, state:P, prio=5
      3XMJAVALTHREAD            (java/lang/Thread getId:0x15, isDaemon:false)
      3XMTHREADBLOCK     Parked on: a/Sync@0xA3 Owned by: "clerk" (J9VMThread:0x100, java/lang/Thread:0x2)
      4XESTACKTRACE                at jdk/internal/misc/Unsafe.park(Native Method)
      4XESTACKTRACE                at shop/Till.count(Till.java:30)
      5XESTACKTRACE                   (entered lock: shop/Till@0xA1, entry count: 1)
      3XMTHREADINFO      Anonymous native thread
      NULL           ---------------------- END OF DUMP -------------------------------------
      """;

  @Test
  void readsJavacores() {
    assertThat(parse(JAVACORE + JAVACORE)).hasSize(2);
    ThreadDump dump = only(JAVACORE);
    Lock till = new Lock("0xA1", "shop.Till");
    Lock sync = new Lock("0xA3", "a.Sync");
    assertThat(dump.takenAt()).isEqualTo("2026-03-01T10:00:00.250");
    assertThat(dump.truncated()).isFalse();
    assertThat(dump.threads()).hasSize(3);
    assertThat(named(dump, "clerk"))
        .isEqualTo(
            new JvmThread(
                "clerk",
                20L,
                0x12L,
                Kind.PLATFORM,
                true,
                State.BLOCKED,
                Duration.ofMillis(1500),
                null,
                List.of(OPEN),
                new Awaited(How.MONITOR_ENTER, till, 21L, "audit"),
                List.of(new HeldLock(sync, null)),
                null));
    assertThat(named(dump, "audit").awaited()).isEqualTo(new Awaited(How.PARK, sync, 20L, "clerk"));
    assertThat(named(dump, "audit").held()).containsExactly(new HeldLock(till, 1));
  }

  @Test
  void takesWaitsFromTheLockSectionOfAnOldJavacore() {
    ThreadDump old = only(JAVACORE.replaceAll("3XMTHREADBLOCK.*\n", ""));
    assertThat(named(old, "clerk").awaited()).isEqualTo(named(only(JAVACORE), "clerk").awaited());
  }

  private static String thread(String name, int id, State state, String... lines) {
    return "\"%s\" #%d prio=5 tid=0x1 nid=0x1 [0x1]\n   java.lang.Thread.State: %s\n\t%s\n\n"
        .formatted(name, id, state, String.join("\n\t", lines));
  }
}
