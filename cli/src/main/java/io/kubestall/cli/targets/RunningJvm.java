package io.kubestall.cli.targets;

/** A JVM that can be named as a target. The main class may be the path of a jar. */
public record RunningJvm(long pid, String mainClass) {}
