package io.kubestall.cli.targets;

/** A JVM that can be named as a target. The main class may be the path of a jar. */
public record RunningJvm(long pid, String mainClass) {
  /** From what the JDK's tools show: the main class and its arguments, which may be secret. */
  static RunningJvm launchedAs(long pid, String command) {
    return new RunningJvm(pid, command.strip().split("\\s", 2)[0]);
  }
}
