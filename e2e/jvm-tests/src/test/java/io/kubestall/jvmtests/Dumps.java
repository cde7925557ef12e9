package io.kubestall.jvmtests;

import io.kubestall.analyzers.dump.ThreadDump;
import io.kubestall.analyzers.parse.DumpParser;
import io.kubestall.scenarios.Scenario;
import io.kubestall.testkit.ChildJvm;
import io.kubestall.testkit.Jdk;
import io.kubestall.testkit.Project;
import io.kubestall.testkit.Run;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** Takes a scenario's dumps with the JDK's jcmd, and leaves them under target/dumps. */
final class Dumps {
  private static final int COUNT = 3;
  private static final Duration INTERVAL = Duration.ofMillis(400);
  private static final String QUICK_JIT = "-XX:TieredStopAtLevel=1";
  private static final String SMALL_GC = "-XX:+UseSerialGC";

  private Dumps() {}

  static List<ThreadDump> of(Scenario scenario, Jdk jdk) throws Exception {
    Path folder =
        Files.createDirectories(
            Project.file("e2e/jvm-tests/target/dumps")
                .resolve(scenario.toString().replace(' ', '-') + "-" + jdk.feature()));
    var options = new ArrayList<>(scenario.jvmOptions());
    options.addAll(List.of(QUICK_JIT, SMALL_GC, "-Xmx128m", "-Djava.io.tmpdir=" + folder));
    var parser = new DumpParser();
    var dumps = new ArrayList<ThreadDump>();
    try (ChildJvm jvm = ChildJvm.ready(jdk, options, scenario.program(), scenario.variant())) {
      for (int i = 1; i <= COUNT; i++) {
        Thread.sleep(i == 1 ? 0 : INTERVAL.toMillis());
        Path text = folder.resolve(i + ".txt");
        Files.writeString(text, jcmd(jdk, jvm, "Thread.print -l"));
        ThreadDump dump;
        try (InputStream input = Files.newInputStream(text)) {
          dump = parser.parse(input).get(0);
        }
        if (scenario.oldestJdk() >= 21 && !scenario.mountsThreads()) {
          Path json = folder.resolve(i + ".json");
          jcmd(jdk, jvm, "Thread.dump_to_file -overwrite -format=json \"" + json + "\"");
          try (InputStream input = Files.newInputStream(json)) {
            dump = parser.withVirtualThreads(dump, input);
          }
        }
        dumps.add(dump);
      }
    }
    return dumps;
  }

  private static String jcmd(Jdk jdk, ChildJvm jvm, String command) {
    return Run.of(
            jdk.tool("jcmd"), "-J" + QUICK_JIT, "-J" + SMALL_GC, Long.toString(jvm.pid()), command)
        .succeeded();
  }
}
