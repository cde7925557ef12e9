package io.kubestall.cli.ai;

import io.kubestall.analyzers.report.Verdict;
import io.kubestall.analyzers.rules.Diagnosis;
import io.kubestall.cli.shell.Converters;
import io.kubestall.cli.shell.Failure;
import io.kubestall.cli.shell.LibraryFlags;
import io.kubestall.cli.shell.Terminal;
import io.kubestall.cli.targets.Gathered;
import io.kubestall.cli.targets.Targets;
import io.kubestall.explain.Prompt;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code kubestall ai full}. */
@Command(description = "Have a language model compare all busy or ill JVMs")
public final class AiFullCommand extends ExplainCommand {
  @Parameters(paramLabel = "TARGET", description = "The JVMs to choose from; by default all.")
  List<String> words = new ArrayList<>();

  @Option(
      names = "--cpu-threshold",
      paramLabel = "PERCENT",
      description = "Leave out healthy JVMs that use less of one core (default 1).")
  double cpuThreshold = 1;

  @Option(
      names = {"-n", "--dump-count"},
      paramLabel = "N",
      converter = Converters.ToPositive.class,
      description = "Thread dumps of each JVM.")
  @Nullable Integer dumpCount;

  @Option(
      names = {"-i", "--interval"},
      paramLabel = "TIME",
      converter = Converters.ToDuration.class,
      description = "Time between dumps.")
  @Nullable Duration interval;

  @Mixin LibraryFlags libraryFlags = new LibraryFlags();

  @Override
  Gathered gather(Terminal terminal) throws IOException {
    if (!Double.isFinite(cpuThreshold) || cpuThreshold < 0) {
      throw new Failure(
          "--cpu-threshold is not a percentage", "Give a number from 0, such as 0.5.");
    }
    var arguments = new ArrayList<String>();
    if (dumpCount != null) {
      arguments.add("--dump-count=" + dumpCount);
    }
    if (interval != null) {
      arguments.add("--interval=" + interval.toMillis() / 1000.0);
    }
    arguments.add("--");
    arguments.addAll(words.isEmpty() ? List.of("all") : words);
    var targets = new Targets();
    new CommandLine(targets).setExpandAtFiles(false).parseArgs(arguments.toArray(String[]::new));
    targets.use(libraryFlags);
    return targets.gather(terminal, verbose);
  }

  /** A deadlocked JVM uses no CPU at all, so the threshold holds only for healthy ones. */
  @Override
  boolean includes(Diagnosis jvm) {
    if (jvm.report().verdict() != Verdict.HEALTHY) {
      return true;
    }
    Optional<Double> cores =
        jvm.timeline().tracks().stream()
            .flatMap(track -> track.cpuShare().stream())
            .reduce(Double::sum);
    return cores.isEmpty() || cores.get() * 100 >= cpuThreshold;
  }

  @Override
  Prompt.Form form(int jvms) {
    return Prompt.Form.OVERVIEW;
  }
}
