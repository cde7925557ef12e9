package io.kubestall.cli.targets;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kubestall.analyzers.evidence.DumpFiles;
import io.kubestall.analyzers.evidence.JvmEvidence;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** While large files are read, another core loads and links the analysis by a run on a toy. */
final class Rehearsal extends Thread {
  private static final int LARGE_BYTES = 8 << 20;

  private static final String DUMP =
      """
      2026-01-01 12:00:0?
      Full thread dump OpenJDK 64-Bit Server VM:

      "busy" #1 prio=5 cpu=?000ms elapsed=9?s tid=0x1 nid=0x1 runnable [0x1]
         java.lang.Thread.State: RUNNABLE
      \tat toy.Loop.run(Loop.java:1)

      "idle" #2 prio=5 cpu=1ms elapsed=9?s tid=0x2 nid=0x2 waiting on condition [0x2]
         java.lang.Thread.State: WAITING (parking)
      \tat jdk.internal.misc.Unsafe.park(Native Method)
      \t- parking to wait for <0x3> (a toy.Queue)

      JNI global refs: 1
      """;

  private final Consumer<List<JvmEvidence>> command;

  private Rehearsal(Consumer<List<JvmEvidence>> command) {
    super("rehearsal");
    setDaemon(true);
    this.command = command;
  }

  static void startFor(List<Path> files, Consumer<List<JvmEvidence>> command) {
    long bytes = 0;
    for (Path file : files) {
      bytes += file.toFile().length();
    }
    if (bytes >= LARGE_BYTES) {
      new Rehearsal(command).start();
    }
  }

  /** Two dumps with a finding in them, so that the words for one are loaded too. */
  static JvmEvidence toy() {
    String dumps = at('1') + at('2');
    try {
      return DumpFiles.load("toy", new ByteArrayInputStream(dumps.getBytes(UTF_8)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void run() {
    command.accept(List.of(toy()));
  }

  private static String at(char second) {
    return DUMP.replace('?', second);
  }
}
