package io.kubestall.sidecar.process;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Runs iproute2's {@code ss} in a JVM's network namespace. Only netlink gives byte counts and ages,
 * and Java cannot speak it.
 */
final class SsCommand {
  private SsCommand() {}

  /** Whether it ran to its end before the deadline, which is one of {@link System#nanoTime}. */
  static boolean read(JvmProcess jvm, long deadline, Consumer<KernelSocket> each) {
    var command = new ArrayList<String>();
    String namespace = jvm.folder() + "/ns/net";
    if (!Proc.link(namespace).equals(Proc.link("/proc/self/ns/net"))) {
      command.addAll(List.of(program("nsenter"), "--net=" + namespace));
    }
    command.addAll(List.of(program("ss"), "-tnie", "state", "all", "exclude", "time-wait"));
    try {
      Process ss = new ProcessBuilder(command).redirectError(Redirect.DISCARD).start();
      var unused =
          ss.onExit()
              .completeOnTimeout(ss, deadline - System.nanoTime(), NANOSECONDS)
              .thenAccept(late -> late.toHandle().destroyForcibly());
      try (BufferedReader lines = ss.inputReader(ISO_8859_1)) {
        SsOutput.read(lines, each);
        return ss.waitFor() == 0;
      } finally {
        ss.destroyForcibly();
      }
    } catch (IOException notInstalled) {
      return false;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  /** Some systems keep it in a folder that is not on a user's path. */
  private static String program(String name) {
    var inSbin = new File("/usr/sbin", name);
    return inSbin.canExecute() ? inSbin.getPath() : name;
  }
}
