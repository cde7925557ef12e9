package io.kubestall.cli.ai;

import io.kubestall.analyzers.rules.Diagnosis;
import io.kubestall.cli.shell.Terminal;
import io.kubestall.cli.targets.Gathered;
import io.kubestall.cli.targets.Targets;
import io.kubestall.explain.Prompt;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code kubestall ai}. */
@Command(
    description = {
      "Have a language model explain the verdict",
      "Without flags or ~/"
          + ConfigFile.NAME
          + " it asks Ollama on this machine. Exit codes: 2 no key, 3 network error, 4 key refused, 5 API error."
    })
public final class AiCommand extends ExplainCommand {
  @Mixin Targets targets = new Targets();

  @Override
  Gathered gather(Terminal terminal) throws IOException {
    return targets.gather(terminal, verbose);
  }

  @Override
  boolean includes(Diagnosis jvm) {
    return true;
  }

  @Override
  Prompt.Form form(int jvms) {
    return jvms > 1 ? Prompt.Form.OVERVIEW : Prompt.Form.EXPLANATION;
  }
}
