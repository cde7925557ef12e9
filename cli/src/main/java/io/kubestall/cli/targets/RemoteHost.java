package io.kubestall.cli.targets;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.kubestall.cli.shell.Failure;
import io.kubestall.sidecar.collect.Subject;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Another machine, whose own jcmd is run through a remote shell. */
final class RemoteHost implements Host {
  /** For logging in and starting jcmd, which waits 10 s by itself for a JVM to start listening. */
  private static final Duration ALLOWANCE = Duration.ofSeconds(30);

  /** An agent in these would be loaded into jcmd too, and fail on the port that the JVM has. */
  private static final String CLEAN = "unset JAVA_TOOL_OPTIONS _JAVA_OPTIONS JDK_JAVA_OPTIONS; ";

  private static final String FOUND = "jcmd is ";

  /** One line, which every login shell passes on. The last two places are Cloud Foundry's. */
  private static final String LIST =
      CLEAN
          + "for j in \"$(command -v jcmd)\" \"$JAVA_HOME/bin/jcmd\" /usr/lib/jvm/*/bin/jcmd"
          + " \"$HOME\"/app/.java-buildpack/*/bin/jcmd \"$HOME\"/app/META-INF/.sap_java_buildpack/*/bin/jcmd;"
          + " do if [ -x \"$j\" ]; then echo; echo \""
          + FOUND
          + "$j\"; exec \"$j\" -l; fi; done";

  private static final Pattern LISTED = Pattern.compile("(\\d{1,18}) (.*)");

  private final RemoteShell shell;
  private String jcmd = "";
  private @Nullable List<RunningJvm> jvms;

  RemoteHost(RemoteShell shell) {
    this.shell = shell;
  }

  @Override
  public List<RunningJvm> jvms() throws IOException {
    if (jvms == null) {
      jvms = list();
    }
    return jvms;
  }

  @Override
  public Subject subject(RunningJvm jvm) {
    return new Subject(
        jvm.pid(), jvm.mainClass(), (command, patience) -> run(jvm.pid(), command, patience));
  }

  private List<RunningJvm> list() throws IOException {
    var found = new ArrayList<RunningJvm>();
    for (String line : new String(shell.run(LIST, List.of(), ALLOWANCE), UTF_8).lines().toList()) {
      Matcher listed = LISTED.matcher(line);
      if (jcmd.isEmpty()) {
        // Whatever comes earlier is the login's banner.
        jcmd = line.startsWith(FOUND) ? line.substring(FOUND.length()) : "";
      } else if (listed.matches()) {
        found.add(RunningJvm.launchedAs(Long.parseLong(listed.group(1)), listed.group(2)));
      }
    }
    if (jcmd.isEmpty()) {
      throw new Failure(
          "No jcmd was found through " + shell,
          "Put a JDK's bin folder on the PATH there, or set JAVA_HOME. The command in --ssh has to"
              + " take a shell command as its last argument.");
    }
    found.removeIf(RemoteHost::isOwnTool);
    found.sort(Comparator.comparingLong(RunningJvm::pid));
    return found;
  }

  /** The shell may well lead back to this machine. */
  private static boolean isOwnTool(RunningJvm jvm) {
    long self = ProcessHandle.current().pid();
    return jvm.mainClass().endsWith("sun.tools.jcmd.JCmd")
        || jvm.equals(RunningJvm.launchedAs(self, System.getProperty("sun.java.command", "")));
  }

  private InputStream run(long pid, String command, Duration patience) throws IOException {
    byte[] output;
    try {
      List<String> line = List.of(jcmd, Long.toString(pid), command);
      output = shell.run(CLEAN + "exec \"$@\"", line, patience.plus(ALLOWANCE));
    } catch (InterruptedIOException silent) {
      throw silent;
    } catch (IOException e) {
      throw JdkComplaint.explain(String.valueOf(e.getMessage()));
    }
    // jcmd opens with the pid. Before JDK 17 it ends with 0 even when the JVM refuses.
    String head = new String(output, 0, Math.min(output.length, 1 << 16), ISO_8859_1);
    Matcher opening = Pattern.compile("(?m)^" + pid + ":\\r?\\n").matcher(head);
    int start = opening.find() ? opening.end() : 0;
    if (head.startsWith("java.lang.IllegalArgumentException", start)) {
      throw new IOException(head.substring(start).strip());
    }
    return new ByteArrayInputStream(output, start, output.length - start);
  }
}
