package io.kubestall.jvmtests;

import static org.assertj.core.api.Assertions.assertThat;

import io.kubestall.testkit.ChildJvm;
import io.kubestall.testkit.Jdk;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Makes a real JVM write an hs_err log. */
final class Crash {
  private Crash() {}

  /** Returns the options that it ran with, by which a successor's inspection finds the log. */
  static List<String> leaveLog(Jdk jdk, Path folder, List<String> more, String... arguments) {
    var options = new ArrayList<>(more);
    options.addAll(
        List.of(
            "-Xmx32m",
            "-XX:+CrashOnOutOfMemoryError",
            "-XX:+IgnoreUnrecognizedVMOptions",
            "-XX:-CreateCoredumpOnCrash",
            "-XX:ErrorFile=" + folder.resolve("crash-%p.log")));
    var line = new ArrayList<>(options);
    line.addAll(List.of("-cp", jdk.classPath(Patient.class), Patient.class.getName(), "crashing"));
    line.addAll(List.of(arguments));
    try (var jvm = ChildJvm.start(jdk, line)) {
      assertThat(jvm.process().onExit().join().exitValue()).isNotZero();
    }
    return options;
  }
}
