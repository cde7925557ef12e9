package io.kubestall.cli.core;

import io.kubestall.analyzers.Analysis;
import io.kubestall.analyzers.evidence.DumpFiles;
import io.kubestall.analyzers.evidence.JvmEvidence;
import io.kubestall.analyzers.evidence.Samples;
import io.kubestall.analyzers.libraries.UserLibraries;
import io.kubestall.analyzers.render.Json;
import io.kubestall.analyzers.render.Page;
import io.kubestall.analyzers.render.ReportJson;
import io.kubestall.analyzers.render.ReportText;
import io.kubestall.analyzers.report.Finding;
import io.kubestall.analyzers.report.FindingKind;
import io.kubestall.analyzers.report.JvmReport;
import io.kubestall.analyzers.report.Report;
import io.kubestall.analyzers.report.Severity;
import io.kubestall.cli.shell.CliCommand;
import io.kubestall.cli.shell.ExitCode;
import io.kubestall.cli.shell.Format;
import io.kubestall.cli.shell.LibraryFlags;
import io.kubestall.cli.shell.Scratch;
import io.kubestall.cli.shell.Terminal;
import io.kubestall.sidecar.core.CoreZip;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code kubestall core}. */
@Command(description = "Give the verdict on a core dump that the operator took")
public final class CoreCommand extends CliCommand {
  @Parameters(paramLabel = "FILE", description = "The core's zip.")
  Path file = Path.of("");

  @Option(names = "--format", paramLabel = "FORMAT", description = "text (the default) or json.")
  Format format = Format.TEXT;

  @Option(
      names = "--jdk",
      paramLabel = "FOLDER",
      description =
          "The JDK whose jhsdb reads the core. Default: the installed one that matches best.")
  @Nullable Path jdk;

  @Option(
      names = "--unpack",
      paramLabel = "FOLDER",
      description = "Unpack into this new folder and keep it, with the stacks in stacks.txt.")
  @Nullable Path unpack;

  @Mixin LibraryFlags libraryFlags = new LibraryFlags();

  @Override
  public ExitCode run(Terminal terminal) throws IOException {
    format.requireNoGraph();
    JvmReport jvm;
    try (var scratch = new Scratch()) {
      jvm = analyze(unpack == null ? scratch.file("core") : unpack, terminal);
    }
    var report = new Report(List.of(jvm));
    if (format == Format.JSON) {
      terminal.print(Json.indented(ReportJson.fields(report)));
    } else {
      Page page = terminal.page();
      ReportText.write(report, false, page);
      terminal.print(page.toString());
    }
    return ExitCode.of(jvm);
  }

  private JvmReport analyze(Path folder, Terminal terminal) throws IOException {
    UserLibraries libraries = libraryFlags.read();
    terminal.progress("Unpacking...");
    CoreZip facts = Unpacking.unpack(file, folder);
    Path sysroot = folder.toAbsolutePath().resolve(CoreZip.SYSROOT);
    Release release = Release.of(Unpacking.below(sysroot, facts.javaHome()));
    Jhsdb jhsdb = jdk == null ? Jhsdb.matching(release, List.of()) : Jhsdb.in(jdk);
    if (!jhsdb.release().equals(release)) {
      terminal.note("Reading a core of " + release + " with the jhsdb of " + jhsdb.release());
    }
    terminal.progress("Reading the stacks...");
    Path stacks = folder.resolve("stacks.txt");
    jhsdb.stacks(
        folder.resolve(CoreZip.CORE),
        sysroot,
        Unpacking.below(sysroot, facts.executable()),
        stacks);
    JvmEvidence read = DumpFiles.load(List.of(stacks));
    var evidence =
        new JvmEvidence(
            facts.pid(),
            facts.mainClass(),
            facts.takenAt(),
            read.dumps(),
            Samples.NONE,
            Samples.NONE,
            read.missing(),
            read.partial());
    JvmReport jvm = Analysis.analyze(List.of(libraries.addedTo(evidence))).jvms().get(0);
    return facts.stopped() ? stopped(jvm) : jvm;
  }

  /** The stacks of a stopped JVM look as well as they did before. */
  private static JvmReport stopped(JvmReport jvm) {
    var findings = new ArrayList<>(jvm.findings());
    findings.add(
        new Finding(
            FindingKind.UNRESPONSIVE,
            Severity.CRITICAL,
            "The JVM was stopped by a signal when its core was taken",
            List.of(),
            0,
            null,
            "Resume it with `kill -CONT`, and find out what sent SIGSTOP.",
            List.of("The kernel showed it in state T (stopped)")));
    return new JvmReport(
        jvm.pid(), jvm.name(), jvm.dumps(), findings, jvm.missingEvidence(), jvm.partial());
  }
}
