package io.kubestall.cli.ai;

import io.kubestall.cli.shell.Converters;
import io.kubestall.cli.shell.Failure;
import io.kubestall.explain.Detail;
import io.kubestall.explain.Prompt;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that shape the prompt. */
final class PromptFlags {
  @Option(
      names = "--question",
      paramLabel = "TEXT",
      description = "What to ask; - reads it from standard input.")
  @Nullable String question;

  @Option(names = "--short", description = "Ask for at most three sentences.")
  boolean brief;

  @Option(
      names = "--budget",
      paramLabel = "N",
      converter = Converters.ToPositive.class,
      description = "The most characters of the prompt (default ${DEFAULT-VALUE}).")
  int budget = Detail.DEFAULT.budget();

  @Option(
      names = "--top",
      paramLabel = "N",
      converter = Converters.ToNatural.class,
      description = "Distinct stacks of each JVM (default ${DEFAULT-VALUE}); 0 is all that fit.")
  int top = Detail.DEFAULT.stacks();

  @Option(
      names = "--stack-depth",
      paramLabel = "N",
      converter = Converters.ToNatural.class,
      description = "Frames of each stack (default ${DEFAULT-VALUE}); 0 is all.")
  int stackDepth = Detail.DEFAULT.depth();

  @Option(names = "--no-native", description = "Leave out threads that have no Java stack.")
  boolean noNative;

  @Option(
      names = "--intelligent-filter",
      negatable = true,
      defaultValue = "true",
      fallbackValue = "true",
      description = "Fold JDK and framework frames (the default).")
  boolean folded = true;

  Detail detail() {
    if (budget < Detail.SMALLEST_BUDGET) {
      throw new Failure(
          "A --budget of " + budget + " leaves no room for evidence",
          "Give at least " + Detail.SMALLEST_BUDGET + ".");
    }
    return new Detail(budget, orAll(top), orAll(stackDepth), folded, !noNative);
  }

  @Nullable String question(InputStream standardInput) throws IOException {
    if (question == null) {
      return null;
    }
    String text = question.equals("-") ? read(standardInput) : question.strip();
    if (text.isEmpty()) {
      throw new Failure("The question is empty", "Write one, or leave --question out.");
    }
    if (text.length() > Prompt.LONGEST_QUESTION) {
      throw new Failure(
          "The question is longer than " + Prompt.LONGEST_QUESTION + " characters",
          "Shorten it. Thread dumps go in as targets, not as part of the question.");
    }
    if (text.contains("\uFFFD")) {
      throw new Failure(
          "The question holds characters that could not be decoded",
          "Pass it as UTF-8 on standard input, with --question -.");
    }
    return text;
  }

  private static String read(InputStream input) throws IOException {
    return TypedText.decode(input.readNBytes(8 * Prompt.LONGEST_QUESTION)).strip();
  }

  private static int orAll(int limit) {
    return limit == 0 ? Integer.MAX_VALUE : limit;
  }
}
