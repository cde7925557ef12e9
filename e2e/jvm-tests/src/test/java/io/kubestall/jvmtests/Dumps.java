package io.kubestall.jvmtests;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kubestall.analyzers.dump.ThreadDump;
import io.kubestall.analyzers.parse.DumpParser;
import io.kubestall.scenarios.Scenario;
import io.kubestall.testkit.ChildJvm;
import io.kubestall.testkit.Jdk;
import io.kubestall.testkit.Project;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** Takes a scenario's dumps, and leaves them under target/dumps. */
final class Dumps {
  private static final int COUNT = 3;
  private static final Duration INTERVAL = Duration.ofMillis(400);

  private Dumps() {}

  static List<ThreadDump> of(Scenario scenario, Jdk jdk) throws Exception {
    Path folder =
        Files.createDirectories(
            Project.file("e2e/jvm-tests/target/dumps")
                .resolve(scenario.toString().replace(' ', '-') + "-" + jdk.feature()));
    var options = new ArrayList<>(scenario.jvmOptions());
    options.addAll(Platforms.LIGHT);
    options.add("-Djava.io.tmpdir=" + folder);
    var parser = new DumpParser();
    var dumps = new ArrayList<ThreadDump>();
    try (ChildJvm jvm = ChildJvm.ready(jdk, options, scenario.program(), scenario.variant())) {
      for (int i = 1; i <= COUNT; i++) {
        Thread.sleep(i == 1 ? 0 : INTERVAL.toMillis());
        Path text = folder.resolve(i + ".txt");
        Files.writeString(text, jcmd(jvm, "Thread.print -l"));
        ThreadDump dump;
        try (InputStream input = Files.newInputStream(text)) {
          dump = parser.parse(input).get(0);
        }
        if (scenario.oldestJdk() >= 21 && !scenario.mountsThreads()) {
          Path json = folder.resolve(i + ".json");
          jcmd(jvm, "Thread.dump_to_file -overwrite -format=json \"" + json + "\"");
          try (InputStream input = Files.newInputStream(json)) {
            dump = parser.withVirtualThreads(dump, input);
          }
        }
        dumps.add(dump);
      }
    }
    return dumps;
  }

  private static String jcmd(ChildJvm jvm, String command) throws IOException {
    try (InputStream reply =
        Inspected.subject(jvm.pid()).diagnostics().run(command, Duration.ofMinutes(1))) {
      return new String(reply.readAllBytes(), UTF_8);
    }
  }
}
