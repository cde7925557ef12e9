package io.kubestall.analyzers.causes;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kubestall.analyzers.Analysis;
import io.kubestall.analyzers.evidence.DumpFiles;
import io.kubestall.analyzers.report.Finding;
import io.kubestall.analyzers.report.Severity;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;

/** Writes dumps as JDK 8 does, without CPU times, for what no live JVM can be made to show. */
final class Written {
  static final String SOCKET_READ = "java.net.SocketInputStream.socketRead0(Native Method)";
  static final String SLEEP = "java.lang.Thread.sleep(Native Method)";
  static final String PARK = "sun.misc.Unsafe.park(Native Method)";
  static final String WORKER = "java.util.concurrent.ThreadPoolExecutor$Worker.run(Pool.java:1)";

  private Written() {}

  /** The lines are frames, or start with a dash and are about a lock. */
  static String thread(int id, String name, String state, String... lines) {
    var text = new StringBuilder();
    text.append("\"" + name + "\" #" + id + " prio=5 os_prio=0 tid=0x1 nid=0x" + id + " [0x1]\n");
    text.append("   java.lang.Thread.State: " + state + "\n");
    for (String line : lines) {
      text.append(line.startsWith("-") ? "\t" : "\tat ").append(line).append('\n');
    }
    return text.append('\n').toString();
  }

  /** Adds to a thread the CPU time that JDK 11 and later print. */
  static String withCpu(int millis, String thread) {
    return thread.replace(" tid=", " cpu=" + millis + ".00ms tid=");
  }

  static String idle(int id, String name) {
    String getTask = "java.util.concurrent.ThreadPoolExecutor.getTask(Pool.java:2)";
    return thread(id, name, "WAITING", PARK, getTask, WORKER);
  }

  /** The findings in dumps of these threads, taken two seconds apart from noon on 4 March 2026. */
  static List<Finding> findings(String... dumps) throws IOException {
    var text = new StringBuilder();
    for (int i = 0; i < dumps.length; i++) {
      text.append("2026-03-04 12:00:0" + 2 * i + "\n");
      text.append("Full thread dump OpenJDK 64-Bit Server VM (25.392-b08 mixed mode):\n\n");
      text.append(dumps[i]).append("JNI global references: 5\n\n");
    }
    var input = new ByteArrayInputStream(text.toString().getBytes(UTF_8));
    return Analysis.analyze(List.of(DumpFiles.load("written", input))).jvms().get(0).findings();
  }

  static List<Finding> causes(String... dumps) throws IOException {
    return findings(dumps).stream().filter(found -> found.severity() != Severity.INFO).toList();
  }
}
