package io.kubestall.analyzers.html;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kubestall.analyzers.Analysis;
import io.kubestall.analyzers.dump.ThreadDump;
import io.kubestall.analyzers.evidence.DumpFiles;
import io.kubestall.analyzers.evidence.JvmEvidence;
import io.kubestall.analyzers.evidence.Sample;
import io.kubestall.analyzers.evidence.Samples;
import io.kubestall.analyzers.rules.Cause;
import io.kubestall.analyzers.rules.Diagnosis;
import io.kubestall.analyzers.rules.Resource;
import io.kubestall.analyzers.threads.Sighting;
import io.kubestall.recording.MissingEvidence;
import io.kubestall.testkit.ChildJvm;
import io.kubestall.testkit.Jdk;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Evidence for tests, and the pages made from it. */
final class Pages {
  private Pages() {}

  static byte[] of(JvmEvidence... jvms) throws IOException {
    return of(Analysis.diagnose(List.of(jvms)));
  }

  static byte[] of(List<Diagnosis> jvms) throws IOException {
    var page = new ByteArrayOutputStream();
    HtmlReport.write(jvms, page);
    return page.toByteArray();
  }

  /** The evidence's diagnosis, in which the top finding's threads wait for these resources. */
  static Diagnosis awaiting(
      JvmEvidence evidence, Function<List<Sighting>, List<Resource>> resources) {
    Diagnosis jvm = Analysis.diagnose(List.of(evidence)).get(0);
    var causes = new ArrayList<>(jvm.causes());
    Cause top = causes.get(0);
    causes.set(
        0,
        new Cause(
            top.finding(),
            top.culprits(),
            top.victims(),
            resources.apply(jvm.graph().snapshot().threads())));
    return new Diagnosis(
        evidence, jvm.report(), jvm.catalog(), jvm.timeline(), jvm.graph(), causes);
  }

  static List<ThreadDump> parse(CharSequence dumps) throws IOException {
    return DumpFiles.load("dumps", new ByteArrayInputStream(dumps.toString().getBytes(UTF_8)))
        .dumps();
  }

  static JvmEvidence evidence(
      String name,
      List<ThreadDump> dumps,
      Map<String, List<Sample>> samples,
      MissingEvidence... missing) {
    return new JvmEvidence(
        7L,
        name,
        null,
        dumps,
        type -> samples.getOrDefault(type, List.of()),
        Samples.NONE,
        List.of(missing),
        false);
  }

  /** Three dumps of a real {@link Shop}, each with its heap and its counters. */
  static JvmEvidence shop(String threadName) throws IOException {
    var dumps = new StringBuilder();
    var heap = new ArrayList<Sample>();
    var counters = new ArrayList<Sample>();
    try (ChildJvm shop =
        ChildJvm.ready(Jdk.current(), List.of("-Xmx64m", "-XX:+UseG1GC"), Shop.class, threadName)) {
      for (int i = 0; i < 3; i++) {
        dumps.append(shop.jcmd("Thread.print", "-l"));
        heap.add(new Sample(Instant.now(), shop.jcmd("GC.heap_info")));
        counters.add(new Sample(Instant.now(), shop.jcmd("PerfCounter.print")));
      }
    }
    return evidence("Shop", parse(dumps), Map.of("gc-heap-info", heap, "perf-counters", counters));
  }

  /**
   * A dump in which thread {@code i} holds monitor {@code i} and waits for the one given, if any.
   */
  static JvmEvidence waiting(int threads, IntFunction<@Nullable Integer> awaited)
      throws IOException {
    var dump =
        new StringBuilder("Full thread dump OpenJDK 64-Bit Server VM (17.0.15+6 mixed mode):\n\n");
    for (int i = 0; i < threads; i++) {
      Integer lock = awaited.apply(i);
      dump.append(
          String.format(
              Locale.ROOT,
              """
          "worker-%d" #%d prio=5 os_prio=0 cpu=%d.00ms elapsed=90.00s tid=0x%x nid=0x%x waiting  [0x0]
             java.lang.Thread.State: %s
          \tat com.shop.Stock.reserve(Stock.java:%d)
          """,
              i,
              i + 1,
              i,
              i + 1,
              i + 1,
              lock == null ? "RUNNABLE" : "BLOCKED (on object monitor)",
              i % 2000));
      if (lock != null) {
        dump.append(String.format("\t- waiting to lock <0x%016x> (a com.shop.Stock)\n", lock + 1));
      }
      dump.append("\tat com.shop.Checkout.submit(Checkout.java:31)\n");
      dump.append(String.format("\t- locked <0x%016x> (a com.shop.Stock)\n", i + 1));
      for (int depth = 0; depth < 40; depth++) {
        dump.append("\tat org.apache.catalina.core.Valve")
            .append(depth)
            .append(".invoke(Valve.java:90)\n");
      }
      dump.append("\tat java.lang.Thread.run(Thread.java:840)\n\n");
    }
    dump.append("JNI global refs: 6, weak refs: 0\n\n");
    return evidence("Warehouse", parse(dump), Map.of());
  }
}
