package io.kubestall.cli.targets;

import io.kubestall.analyzers.evidence.DumpFiles;
import io.kubestall.analyzers.evidence.JvmEvidence;
import io.kubestall.cli.shell.Failure;
import io.kubestall.cli.shell.Terminal;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The targets of a command and the flags that go with them, as a picocli mixin. */
public final class Targets {
  @Parameters(paramLabel = "TARGET", description = "A thread dump file, or - for standard input.")
  List<String> words = new ArrayList<>();

  @Mixin Sampling sampling = new Sampling();

  public boolean full() {
    return sampling.full;
  }

  /** How many dumps to take of a running JVM unless the user says. */
  public void usualDumpCount(int count) {
    sampling.usualCount = count;
  }

  /** Reads every target. One that fails does not stop the others. */
  public Gathered gather(Terminal terminal, boolean verbose) throws IOException {
    if (words.isEmpty()) {
      throw new Failure("No target is given", "Name a thread dump file.");
    }
    var targets = new TargetWords(words);
    var jvms = new ArrayList<JvmEvidence>();
    var failures = new ArrayList<>(targets.failures);
    if (!targets.dumpFiles.isEmpty()) {
      jvms.add(DumpFiles.load(targets.dumpFiles));
    }
    if (targets.standardInput) {
      jvms.add(DumpFiles.load("standard input", System.in));
    }
    for (Selector selector : targets.selectors) {
      failures.add(new Failure(selector.word() + ": no such file", "Check the path."));
    }
    return new Gathered(jvms, failures, List.of());
  }
}
