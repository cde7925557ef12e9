package io.kubestall.cli.targets;

import picocli.CommandLine.Option;

/** The flags that say what is collected from a running JVM. */
public final class Sampling {
  public static final int USUAL_COUNT = 3;

  @Option(names = "--full", description = "Also collect and show what is expensive.")
  boolean full;

  int usualCount = USUAL_COUNT;
}
