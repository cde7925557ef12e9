package io.kubestall.cli.core;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.kubestall.analyzers.evidence.JvmEvidence;
import io.kubestall.analyzers.evidence.Recordings;
import io.kubestall.analyzers.render.Quantities;
import io.kubestall.cli.shell.Failure;
import io.kubestall.cli.shell.Scratch;
import io.kubestall.recording.Content;
import io.kubestall.recording.Layout;
import io.kubestall.recording.MissingEvidence;
import io.kubestall.sidecar.collect.Subject;
import io.kubestall.sidecar.core.Sysroot;
import io.kubestall.sidecar.process.JvmProcess;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What {@code --force} adds to a recording: the stacks of unresponsive JVMs, read from their cores.
 */
public final class ForcedStacks {
  private static final String CORE_DUMP = "CoreDump";
  private static final Duration PATIENCE = Duration.ofMinutes(5);
  private static final Set<String> UNRESPONSIVE =
      Set.of("Stopped", "Frozen", MissingEvidence.NO_ANSWER, MissingEvidence.NO_LISTENER);

  /** After any sample that the collector wrote. */
  private static final int NUMBER = 999;

  private ForcedStacks() {}

  /** Entries by name, for each JVM that gave no dump: its stacks, or why there are none. */
  public static Map<String, Content> of(Path recording, List<Subject> subjects) throws IOException {
    var entries = new LinkedHashMap<String, Content>();
    for (JvmEvidence jvm : Recordings.load(recording)) {
      for (Subject subject : subjects) {
        if (Objects.equals(jvm.pid(), subject.pid())
            && jvm.dumps().isEmpty()
            && jvm.missing().stream().anyMatch(gap -> UNRESPONSIVE.contains(gap.reason()))) {
          add(subject, entries);
        }
      }
    }
    return entries;
  }

  private static void add(Subject subject, Map<String, Content> entries) {
    Instant takenAt = Instant.now();
    MissingEvidence gap;
    try {
      entries.put(
          Layout.sample(subject.pid(), Layout.THREAD_DUMPS, NUMBER, takenAt),
          Content.of("Full thread dump read from a core by jhsdb:\n\n" + stacks(subject)));
      gap =
          new MissingEvidence(
              "ThreadCpu",
              MissingEvidence.FROM_CORE,
              "The stacks were read from one core, so they show no CPU times and no progress",
              "Inspect again once the JVM answers.");
    } catch (IOException | Failure e) {
      Failure failure = Failure.of(e);
      gap =
          new MissingEvidence(
              CORE_DUMP, "NoCore", String.valueOf(failure.getMessage()), failure.remedy());
    }
    entries.put(
        Layout.sample(subject.pid(), Layout.MISSING, NUMBER, takenAt), Content.of(gap.toJson()));
  }

  private static String stacks(Subject subject) throws IOException {
    JvmProcess jvm = subject.process();
    if (jvm == null) {
      throw new Failure(
          "--force takes cores only of JVMs on this machine, and only on Linux",
          "Run kubestall where the JVM runs.");
    }
    String gcore = gcore();
    Sysroot files = Sysroot.of(jvm);
    Jhsdb jhsdb =
        Jhsdb.matching(Release.of(jvm.file(files.javaHome() + "/")), ownJdk(jvm, files.javaHome()));
    try (var scratch = new Scratch()) {
      Path core = scratch.file("core." + jvm.pid());
      requireSpace(jvm, scratch.file("."));
      var command =
          new ProcessBuilder(
              gcore, "-o", scratch.file("core").toString(), Long.toString(jvm.pid()));
      command.environment().remove("DEBUGINFOD_URLS");
      Tool.Outcome outcome = Tool.run(command, scratch.file("gcore.txt"), PATIENCE);
      if (!outcome.succeeded() || !Files.exists(core)) {
        throw new Failure(
            "gcore took no core: " + outcome.complaint(),
            "Detach any debugger, and run as root or with kernel.yama.ptrace_scope=0.");
      }
      Path stacks = scratch.file("stacks.txt");
      jhsdb.stacks(core, jvm.file("/"), jvm.file(files.executable()), stacks);
      return new String(Files.readAllBytes(stacks), UTF_8);
    }
  }

  private static String gcore() {
    return Pattern.compile(File.pathSeparator)
        .splitAsStream(System.getenv().getOrDefault("PATH", ""))
        .map(folder -> Path.of(folder, "gcore"))
        .filter(program -> program.isAbsolute() && Files.isExecutable(program))
        .findFirst()
        .orElseThrow(() -> new Failure("gcore is not on the PATH", "Install gdb, which has it."))
        .toString();
  }

  /** The JVM's own JDK, unless running it would run another user's or a container's program. */
  private static List<Path> ownJdk(JvmProcess jvm, String home) throws IOException {
    long self =
        Integer.toUnsignedLong((Integer) Files.getAttribute(Path.of("/proc/self"), "unix:uid"));
    return jvm.uid() == self && Files.isSameFile(jvm.file("/"), Path.of("/"))
        ? List.of(Path.of(home))
        : List.of();
  }

  /** gcore writes the whole address space, touched or not. */
  private static void requireSpace(JvmProcess jvm, Path folder) throws IOException {
    Matcher data =
        Pattern.compile("(?m)^VmSize:\\s*(\\d+)")
            .matcher(Files.readString(Path.of("/proc/" + jvm.pid() + "/status"), ISO_8859_1));
    long needed = data.find() ? 1024 * Long.parseLong(data.group(1)) : 0;
    long free = folder.toFile().getUsableSpace();
    if (needed > free) {
      throw new Failure(
          "The core takes "
              + Quantities.bytes(needed)
              + ", and the temporary folder has "
              + Quantities.bytes(free)
              + " free",
          "Name another with java -Djava.io.tmpdir=FOLDER.");
    }
  }
}
