package io.kubestall.cli.ai;

import io.kubestall.analyzers.render.Quantities;
import io.kubestall.cli.shell.Terminal;
import io.kubestall.explain.Listener;
import java.time.Duration;
import java.util.concurrent.CancellationException;

/** Shows an answer as it comes: the text, or else the provider's JSON, a message a line. */
final class Streaming implements Listener {
  private final Terminal terminal;
  private final boolean raw;
  private final boolean thinking;
  private final StringBuilder thought = new StringBuilder();
  private boolean midLine;

  Streaming(Terminal terminal, boolean raw, boolean thinking) {
    this.terminal = terminal;
    this.raw = raw;
    this.thinking = thinking;
  }

  @Override
  public void text(String piece) {
    endThought();
    if (!raw) {
      print(piece);
    }
  }

  @Override
  public void message(String json) {
    if (raw) {
      print(json + "\n");
    }
  }

  /** Reasoning goes to standard error, so that a pipe gets the answer alone. */
  @Override
  public void thought(String piece) {
    if (raw || midLine) {
      return;
    }
    if (!thinking) {
      terminal.progress("The model is thinking...");
      return;
    }
    for (int i = 0; i < piece.length(); i++) {
      char next = piece.charAt(i);
      if (next == '\n') {
        endThought();
      } else {
        thought.append(next);
      }
    }
  }

  @Override
  public void retrying(String why, Duration pause) {
    terminal.note("Asking again in " + Quantities.duration(pause) + ": " + why);
  }

  /** Ends the last line, whether or not the answer was whole. */
  void finish() {
    endThought();
    if (midLine) {
      terminal.print("\n");
    }
  }

  private void endThought() {
    if (!thought.isEmpty()) {
      terminal.note("Thinking: " + thought);
      thought.setLength(0);
    }
  }

  private void print(String text) {
    terminal.print(text);
    midLine = !text.endsWith("\n");
    if (terminal.readerLeft()) {
      throw new CancellationException();
    }
  }
}
