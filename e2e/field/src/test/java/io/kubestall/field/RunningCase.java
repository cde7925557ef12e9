package io.kubestall.field;

import io.kubestall.testkit.ChildJvm;
import io.kubestall.testkit.Jdk;
import io.kubestall.testkit.Run;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A case's JVM and its peers, in a process group and in namespaces that have only loopback. */
final class RunningCase implements AutoCloseable {
  private static final List<String> ISOLATED =
      List.of("setsid", "unshare", "--net", "--mount", "sh", "-ec");
  private static final String LAUNCH =
      """
      ip link set lo up
      if [ -f "$0/setup.sh" ]; then . "$0/setup.sh"; fi
      exec java -XX:+UseSerialGC -XX:TieredStopAtLevel=1 -Xmx256m "$@"
      """;

  private final ChildJvm jvm;
  // Ctrl-C does not reach another process group.
  private final Thread onExit = new Thread(this::end);

  private RunningCase(ChildJvm jvm) {
    this.jvm = jvm;
    Runtime.getRuntime().addShutdownHook(onExit);
  }

  static boolean isPossible() {
    return Run.of("sh", "-c", String.join(" ", ISOLATED) + " 'ip link set lo up'").exitCode() == 0;
  }

  /** Starts the case in this folder, and waits until it is in the state that it exists to show. */
  static RunningCase ready(FieldCase program, Path scratch) throws IOException {
    String main = "shop." + program.source().getFileName().toString().replace(".java", "");
    var line = new ArrayList<>(ISOLATED);
    line.addAll(List.of(LAUNCH, program.folder().toString(), "-Djava.io.tmpdir=" + scratch));
    line.addAll(List.of("-cp", Programs.compile(program), main));
    var builder = new ProcessBuilder(line).directory(scratch.toFile());
    Jdk jdk = Jdk.current();
    builder.environment().merge("PATH", jdk.home() + "/bin", (path, bin) -> bin + ":" + path);
    builder.environment().put("NEWEST_JDK", Jdk.newest().home().toString());
    var running = new RunningCase(ChildJvm.start(jdk, builder));
    try {
      running.jvm.awaitOutput(text -> text.lines().anyMatch(ChildJvm.READY::equals));
      return running;
    } catch (RuntimeException e) {
      running.close();
      throw e;
    }
  }

  long pid() {
    return jvm.pid();
  }

  @Override
  public void close() {
    end();
    Runtime.getRuntime().removeShutdownHook(onExit);
  }

  private void end() {
    Run.of("sh", "-c", "kill -KILL -" + pid());
    jvm.close();
  }
}
