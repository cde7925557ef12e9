package io.kubestall.cli.inspect;

import io.kubestall.analyzers.Analysis;
import io.kubestall.analyzers.evidence.JvmEvidence;
import io.kubestall.analyzers.render.Json;
import io.kubestall.analyzers.render.Page;
import io.kubestall.analyzers.render.Style;
import io.kubestall.analyzers.report.Report;
import io.kubestall.analyzers.rules.Diagnosis;
import io.kubestall.cli.shell.CliCommand;
import io.kubestall.cli.shell.ExitCode;
import io.kubestall.cli.shell.Failure;
import io.kubestall.cli.shell.Format;
import io.kubestall.cli.shell.Screen;
import io.kubestall.cli.shell.Terminal;
import io.kubestall.cli.targets.Gathered;
import io.kubestall.cli.targets.Sampling;
import io.kubestall.cli.targets.Targets;
import io.kubestall.cli.targets.Watch;
import java.io.IOException;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A command that gathers evidence of its targets and prints something about it, once or live. */
abstract class InspectCommand extends CliCommand {
  /** One answer in the forms that it can take. Only the chosen one is worked out. */
  record Answer(
      Consumer<Page> text, Supplier<Map<String, @Nullable Object>> json, ExitCode exitCode) {}

  private record Problem(String message, String remedy) {}

  @Mixin Targets targets = new Targets();
  @Mixin Listing listing = new Listing();

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "text (default) or json; dot for the dependency commands.")
  Format format = Format.TEXT;

  @Option(names = "--live", description = "Refresh after every interval, like top. q quits.")
  boolean live;

  abstract Answer answer(List<Diagnosis> jvms);

  /** Whether {@code --format dot} makes sense. */
  boolean drawsGraph() {
    return false;
  }

  int usualDumpCount() {
    return Sampling.USUAL_COUNT;
  }

  /** A limit that spares readers; programs get everything unless they pass {@code --top}. */
  final int usually(int limit) {
    return format == Format.TEXT ? limit : Integer.MAX_VALUE;
  }

  @Override
  public ExitCode run(Terminal terminal) throws IOException {
    if (!drawsGraph()) {
      format.requireNoGraph();
    }
    targets.usualDumpCount(usualDumpCount());
    if (live) {
      return watch(terminal);
    }
    Gathered gathered = targets.gather(terminal, verbose, early -> rehearse(early, terminal));
    return print(gathered, terminal);
  }

  /** Whether someone at a terminal is told of a cause before the last dump. */
  boolean tellsEarly() {
    return false;
  }

  private void rehearse(List<JvmEvidence> jvms, Terminal terminal) {
    List<Diagnosis> diagnoses = Analysis.diagnose(jvms);
    Report soFar = Diagnosis.reportOf(diagnoses);
    if (tellsEarly()) {
      soFar
          .cause()
          .ifPresent(
              cause ->
                  terminal.aside(
                      "So far: %s (%s): %s"
                          .formatted(
                              soFar.verdict().label(), cause.kind().label(), cause.summary())));
    }
    Answer answer = answer(diagnoses);
    if (format == Format.JSON) {
      json(answer, List.of());
    } else {
      answer.text().accept(new Page(Page.UNLIMITED, false));
    }
  }

  private ExitCode print(Gathered gathered, Terminal terminal) {
    ExitCode exitCode = gathered.failures().isEmpty() ? ExitCode.OK : ExitCode.ERROR;
    if (!gathered.jvms().isEmpty()) {
      List<Diagnosis> jvms = Analysis.diagnose(gathered.jvms());
      Answer answer = answer(jvms);
      exitCode = exitCode.or(answer.exitCode());
      if (format == Format.JSON) {
        terminal.print(json(answer, gathered.failures()));
      } else if (format == Format.DOT) {
        terminal.print(WaitDrawing.of(jvms));
      } else {
        Page page = terminal.page();
        answer.text().accept(page);
        terminal.print(page.toString());
      }
    }
    gathered.failures().forEach(terminal::error);
    return exitCode;
  }

  private String json(Answer answer, List<Failure> failures) {
    var fields = new LinkedHashMap<String, @Nullable Object>(answer.json().get());
    if (!failures.isEmpty()) {
      fields.put(
          "errors",
          failures.stream()
              .map(failure -> new Problem(String.valueOf(failure.getMessage()), failure.remedy()))
              .toList());
    }
    return live ? Json.compact(fields) : Json.indented(fields);
  }

  private ExitCode watch(Terminal terminal) throws IOException {
    Watch watch = targets.watch(terminal, verbose);
    Gathered now = watch.next();
    terminal.hideProgress();
    if (terminal.isScreen() && format == Format.TEXT && !now.jvms().isEmpty()) {
      try (Screen screen = Screen.open(terminal)) {
        for (; !now.jvms().isEmpty(); now = watch.next()) {
          Gathered shown = now;
          screen.draw(page -> frame(shown, page));
        }
      }
    }
    for (; ; now = watch.next()) {
      ExitCode exitCode = print(now, terminal);
      if (now.jvms().isEmpty() || terminal.readerLeft()) {
        return exitCode;
      }
      terminal.print(format == Format.TEXT ? "\n" : "");
    }
  }

  private void frame(Gathered gathered, Page page) {
    LocalTime time = LocalTime.now(ZoneId.systemDefault()).truncatedTo(ChronoUnit.SECONDS);
    page.line(Style.FAINT, "kubestall at " + time + ", q quits");
    gathered.failures().forEach(failure -> Terminal.write(failure, page));
    page.gap();
    answer(Analysis.diagnose(gathered.jvms())).text().accept(page);
  }
}
