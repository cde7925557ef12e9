package io.kubestall.sidecar.core;

import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.List;
import java.util.Properties;

/**
 * What a core's zip says about itself.
 *
 * @param executable its path in the container, and so below the sysroot
 * @param stopped whether the JVM was stopped by a signal before the core was taken
 */
public record CoreZip(
    long pid,
    String mainClass,
    Instant takenAt,
    String executable,
    String javaHome,
    boolean stopped) {
  public static final String CORE = "core";
  public static final String SYSROOT = "sysroot";
  public static final String FACTS = "core.properties";

  /** Reads what {@link #toProperties} wrote. */
  public static CoreZip parse(String text) throws IOException {
    try {
      var facts = new Properties();
      facts.load(new StringReader(text));
      return new CoreZip(
          Long.parseLong(required(facts, "pid")),
          required(facts, "mainClass"),
          Instant.parse(required(facts, "takenAt")),
          required(facts, "executable"),
          required(facts, "javaHome"),
          Boolean.parseBoolean(required(facts, "stopped")));
    } catch (IllegalArgumentException | DateTimeException e) {
      throw new IOException(FACTS + " is damaged: " + e.getMessage(), e);
    }
  }

  public String toProperties() throws IOException {
    var facts = new Properties();
    facts.setProperty("pid", Long.toString(pid));
    facts.setProperty("mainClass", mainClass);
    facts.setProperty("takenAt", takenAt.toString());
    facts.setProperty("executable", executable);
    facts.setProperty("javaHome", javaHome);
    facts.setProperty("stopped", Boolean.toString(stopped));
    var text = new StringWriter();
    facts.store(text, null);
    return text.toString();
  }

  String readme(List<String> absent) {
    String program = "'" + SYSROOT + executable.replace("'", "'\\''") + "'";
    return """
        # A core of JVM %d, taken at %s

        The core holds the process's whole memory, with every secret in it. Nothing is masked.
        `sysroot` holds the executable and its libraries, at their paths in the container.

        The Java stacks were not read in the pod, where jhsdb would need more memory than is safe.
        This reads them and gives a verdict:

            kubestall core THIS.zip

        Or, in the unpacked folder, with the jhsdb of the JDK that `%s/release` describes:

            SA_ALTROOT=$PWD/sysroot jhsdb jstack --locks --core core --exe %s

        For native frames:

            gdb -iex 'set sysroot sysroot' %s core -ex 'thread apply all bt'
        %s"""
        .formatted(
            pid,
            takenAt,
            SYSROOT + javaHome,
            program,
            program,
            absent.isEmpty()
                ? ""
                : "\nThese files were deleted or unreadable:\n\n    "
                    + String.join("\n    ", absent)
                    + "\n");
  }

  private static String required(Properties facts, String name) {
    String value = facts.getProperty(name);
    if (value == null) {
      throw new IllegalArgumentException("it has no " + name);
    }
    return value;
  }
}
