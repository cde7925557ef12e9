package io.kubestall.cli.targets;

import io.kubestall.analyzers.evidence.JvmEvidence;
import io.kubestall.analyzers.libraries.UserLibraries;
import io.kubestall.cli.shell.Failure;
import io.kubestall.cli.shell.LibraryFlags;
import io.kubestall.cli.shell.Terminal;
import io.kubestall.sidecar.collect.Subject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The targets of a command and the flags that go with them, as a picocli mixin. */
public final class Targets {
  @Parameters(
      paramLabel = "TARGET",
      description =
          "A pid, part of a main class's name, all, a dump file, a folder, - or a recording.")
  List<String> words = new ArrayList<>();

  @Option(
      names = {"-f", "--file"},
      paramLabel = "FILE",
      description = "Replay this recording; the targets then pick among its JVMs.")
  @Nullable String replay;

  @Option(names = "--keep", description = "Keep a recording of each JVM in the working directory.")
  boolean keep;

  @Mixin Sampling sampling = new Sampling();
  @Mixin Location location = new Location();
  @Mixin LibraryFlags libraryFlags = new LibraryFlags();

  /** For a command that parses these flags itself. */
  public void use(LibraryFlags flags) {
    libraryFlags = flags;
  }

  public boolean full() {
    return sampling.full;
  }

  /** How many dumps to take of a running JVM unless the user says. */
  public void usualDumpCount(int count) {
    sampling.usualCount = count;
  }

  /** Reads or samples every target. One that fails does not stop the others. */
  public Gathered gather(Terminal terminal, boolean verbose) throws IOException {
    return gather(terminal, verbose, early -> {});
  }

  /**
   * The same, for a command that is to answer soon after the last dump.
   *
   * @param rehearsal does the command's work, silently, on evidence that is not yet complete
   */
  public Gathered gather(Terminal terminal, boolean verbose, Consumer<List<JvmEvidence>> rehearsal)
      throws IOException {
    TargetWords targets = sorted();
    UserLibraries libraries = libraryFlags.read();
    var failures = new ArrayList<>(targets.failures);
    if (targets.hasFiles()) {
      terminal.progress("Reading...");
    }
    var jvms = new ArrayList<JvmEvidence>();
    List<JvmEvidence> saved = Saved.load(targets, failures);
    // A word beside a recording must not reach a running JVM, even if the recording is missing.
    boolean replays =
        replay != null
            || !targets.recordings.isEmpty()
            || words.stream().anyMatch(word -> word.endsWith(".zip"));
    for (JvmEvidence jvm : replays ? Saved.pick(saved, targets.selectors, failures) : saved) {
      jvms.add(
          libraries.addedTo(sampling.count == null ? jvm : Saved.firstDumps(jvm, sampling.count)));
    }
    if (!replays && !targets.selectors.isEmpty()) {
      List<Subject> subjects =
          location.host(terminal, verbose).subjects(targets.selectors, failures);
      terminal.progress(sampling.progress(subjects.size()));
      Consumer<Path> keeper = keep ? file -> terminal.note("Kept " + file) : null;
      jvms.addAll(
          new Sampler(sampling.plan(), sampling.force, libraries, rehearsal, keeper)
              .sample(subjects, failures));
    }
    return new Gathered(jvms, failures);
  }

  /** Follows the targets, which have to be running. */
  public Watch watch(Terminal terminal, boolean verbose) throws IOException {
    TargetWords targets = sorted();
    if (!targets.failures.isEmpty()) {
      throw targets.failures.get(0);
    }
    if (targets.hasFiles()) {
      throw new Failure("--live follows running JVMs, not files", "Name a pid or a main class.");
    }
    if (sampling.force) {
      throw new Failure("--live takes no cores", "Leave out --force or --live.");
    }
    if (keep) {
      throw new Failure("--live keeps nothing", "Leave out --keep, or use `kubestall record`.");
    }
    UserLibraries libraries = libraryFlags.read();
    var failures = new ArrayList<Failure>();
    List<Subject> subjects = location.host(terminal, verbose).subjects(targets.selectors, failures);
    terminal.progress("Taking the first dump...");
    return new Watch(subjects, sampling, libraries, failures);
  }

  private TargetWords sorted() {
    if (words.isEmpty() && replay == null) {
      throw new Failure(
          "No target is given",
          "Name a pid, part of a main class's name, `all` or a file. `kubestall list` shows the JVMs.");
    }
    var targets = new TargetWords(words, replay);
    if (location.isRemote() && targets.hasFiles()) {
      throw new Failure(
          "--ssh and --cf reach running JVMs, and files are read here", "Leave out the flag.");
    }
    return targets;
  }
}
