package io.kubestall.analyzers.causes;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kubestall.analyzers.Analysis;
import io.kubestall.analyzers.evidence.DumpFiles;
import io.kubestall.analyzers.evidence.JvmEvidence;
import io.kubestall.analyzers.evidence.Sample;
import io.kubestall.analyzers.evidence.Samples;
import io.kubestall.analyzers.report.Finding;
import io.kubestall.analyzers.report.JvmReport;
import io.kubestall.analyzers.report.Severity;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes dumps as JDK 8 does, without CPU times, for what no live JVM can be made to show. */
final class Written {
  static final String SOCKET_READ = "java.net.SocketInputStream.socketRead0(Native Method)";
  static final String SLEEP = "java.lang.Thread.sleep(Native Method)";
  static final String PARK = "sun.misc.Unsafe.park(Native Method)";
  static final String WORKER = "java.util.concurrent.ThreadPoolExecutor$Worker.run(Pool.java:1)";

  static final String REQUEST =
      "org.apache.catalina.connector.CoyoteAdapter.service(Adapter.java:1)";
  static final String JOIN = "java.util.concurrent.CompletableFuture.join(Future.java:1)";
  private static final Instant NOON = Instant.parse("2026-03-04T12:00:00Z");

  private Written() {}

  /** The lines are frames, or start with a dash and are about a lock. */
  static String thread(int id, String name, String state, String... lines) {
    var text = new StringBuilder();
    text.append(
        "\""
            + name
            + "\" #"
            + id
            + " prio=5 os_prio=0 tid=0x1 nid=0x"
            + Integer.toHexString(id)
            + " [0x1]\n");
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
    return report(Map.of(), dumps).findings();
  }

  /** The same for a JVM whose main class is com.shop.Main, with a sample of each type a dump. */
  static JvmReport report(Map<String, List<String>> samples, String... dumps) throws IOException {
    var text = new StringBuilder();
    for (int i = 0; i < dumps.length; i++) {
      text.append("2026-03-04 12:00:0" + 2 * i + "\n");
      text.append("Full thread dump OpenJDK 64-Bit Server VM (25.392-b08 mixed mode):\n\n");
      text.append(dumps[i]).append("JNI global references: 5\n\n");
    }
    var input = new ByteArrayInputStream(text.toString().getBytes(UTF_8));
    Samples recorded =
        type ->
            IntStream.range(0, samples.getOrDefault(type, List.of()).size())
                .mapToObj(i -> new Sample(NOON.plusSeconds(2L * i), samples.get(type).get(i)))
                .toList();
    var jvm =
        new JvmEvidence(
            null,
            "com.shop.Main",
            null,
            DumpFiles.load("written", input).dumps(),
            samples.isEmpty() ? Samples.NONE : recorded,
            Samples.NONE,
            List.of(),
            false);
    return Analysis.analyze(List.of(jvm)).jvms().get(0);
  }

  /** So many threads with one stack, named and numbered from this id on. */
  static String crowd(int from, int count, String name, String state, String... lines) {
    return IntStream.range(from, from + count)
        .mapToObj(id -> withCpu(5, thread(id, name + "-" + id, state, lines)))
        .collect(Collectors.joining());
  }

  static List<Finding> causes(String... dumps) throws IOException {
    return findings(dumps).stream().filter(found -> found.severity() != Severity.INFO).toList();
  }
}
