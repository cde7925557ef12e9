package io.kubestall.cli.ai;

import io.kubestall.analyzers.Analysis;
import io.kubestall.analyzers.render.Page;
import io.kubestall.analyzers.render.ReportText;
import io.kubestall.analyzers.render.Style;
import io.kubestall.analyzers.report.JvmReport;
import io.kubestall.analyzers.rules.Diagnosis;
import io.kubestall.cli.shell.CliCommand;
import io.kubestall.cli.shell.Converters;
import io.kubestall.cli.shell.ExitCode;
import io.kubestall.cli.shell.Failure;
import io.kubestall.cli.shell.Terminal;
import io.kubestall.cli.targets.Gathered;
import io.kubestall.explain.Answer;
import io.kubestall.explain.Briefing;
import io.kubestall.explain.Detail;
import io.kubestall.explain.Limits;
import io.kubestall.explain.Prompt;
import io.kubestall.explain.Provider;
import io.kubestall.explain.ProviderException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What the ai commands share: the analyzers give the verdict, and then a model explains it. */
abstract class ExplainCommand extends CliCommand {
  private static final int LONGEST_ANSWER = 32_000;

  @Mixin ProviderFlags choice = new ProviderFlags();
  @Mixin PromptFlags wording = new PromptFlags();

  @Option(names = "--dry-run", description = "Print the prompt, and send nothing.")
  boolean dryRun;

  @Option(names = "--raw", description = "Print the provider's JSON messages in place of the text.")
  boolean raw;

  @Option(names = "--thinking", description = "Show the model's reasoning on standard error.")
  boolean thinking;

  @Option(
      names = "--timeout",
      paramLabel = "TIME",
      converter = Converters.ToDuration.class,
      description = "How long the whole answer may take (default 10m).")
  Duration timeout = Duration.ofMinutes(10);

  abstract Gathered gather(Terminal terminal) throws IOException;

  /** Whether a JVM that was gathered belongs in the prompt. */
  abstract boolean includes(Diagnosis jvm);

  abstract Prompt.Form form(int jvms);

  @Override
  public final ExitCode run(Terminal terminal) throws IOException {
    // Whatever is wrong with the settings shows before any JVM is touched.
    Provider provider =
        dryRun
            ? null
            : choice.provider(config(), System.getenv(ProviderFlags.KEY_VARIABLE)).orElse(null);
    if (provider == null && !dryRun) {
      terminal.error(new Failure("No API key is set", keyRemedy()));
      return ExitCode.MISSING_KEY;
    }
    Detail detail = wording.detail();
    String question = wording.question(System.in);
    var briefings = new ArrayList<Briefing>();
    ExitCode gathering = brief(detail, briefings, terminal);
    if (briefings.isEmpty()) {
      return gathering;
    }
    Prompt.Form form = wording.brief ? Prompt.Form.SHORT : form(briefings.size());
    Prompt prompt = Prompt.of(briefings, question, form, detail);
    if (provider == null) {
      terminal.print(prompt.system() + "\n\n" + prompt.user() + "\n");
      terminal.note(
          prompt.length() + " of at most " + detail.budget() + " characters; nothing was sent");
      return gathering;
    }
    return gathering.or(ask(provider, prompt, terminal));
  }

  private ExitCode brief(Detail detail, List<Briefing> briefings, Terminal terminal)
      throws IOException {
    Gathered gathered = gather(terminal);
    Page verdicts = terminal.page();
    for (Diagnosis jvm : Analysis.diagnose(gathered.jvms())) {
      JvmReport report = jvm.report();
      String title = ReportText.title(report.pid(), report.name());
      if (includes(jvm)) {
        briefings.add(Briefing.of(title, List.of(jvm), detail));
        verdicts.headline(
            Style.STRONG, title + " is " + report.verdict().label() + ":", report.summary());
      } else {
        terminal.note("Left out, as healthy and below --cpu-threshold: " + title);
      }
    }
    if (!raw && !dryRun) {
      terminal.print(verdicts.toString());
    }
    gathered.failures().forEach(terminal::error);
    return gathered.failures().isEmpty() ? ExitCode.OK : ExitCode.ERROR;
  }

  private ExitCode ask(Provider provider, Prompt prompt, Terminal terminal) throws IOException {
    if (!raw) {
      Page label = terminal.page();
      label.paragraph(
          Style.FAINT,
          "Written by a language model (" + provider.model() + "), which can be wrong:");
      terminal.print("\n" + label);
    }
    terminal.progress("Asking " + provider + "...");
    var streaming = new Streaming(terminal, raw, thinking);
    try {
      Answer answer = provider.ask(prompt, Limits.of(timeout, LONGEST_ANSWER), thinking, streaming);
      streaming.finish();
      if (answer.truncated()) {
        terminal.note("The answer was stopped before its end. Try --short.");
      }
      return ExitCode.OK;
    } catch (CancellationException readerLeft) {
      return ExitCode.OK;
    } catch (ProviderException e) {
      streaming.finish();
      ExitCode code = exitCode(e.reason());
      terminal.error(
          new Failure(
              String.valueOf(e.getMessage()), code == ExitCode.MISSING_KEY ? keyRemedy() : ""));
      return code;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("Interrupted while waiting for the model");
    }
  }

  private static ExitCode exitCode(ProviderException.Reason reason) {
    return switch (reason) {
      case MISSING_KEY -> ExitCode.MISSING_KEY;
      case REFUSED_KEY -> ExitCode.REFUSED_KEY;
      case NETWORK, TIMEOUT -> ExitCode.NETWORK_ERROR;
      case API -> ExitCode.API_ERROR;
    };
  }

  private static String keyRemedy() {
    return "Set " + ProviderFlags.KEY_VARIABLE + ", or api.key in ~/" + ConfigFile.NAME + ".";
  }

  private static ConfigFile config() throws IOException {
    String home =
        Objects.requireNonNullElse(System.getenv("HOME"), System.getProperty("user.home"));
    return ConfigFile.find(Path.of("").toAbsolutePath(), Path.of(home));
  }
}
