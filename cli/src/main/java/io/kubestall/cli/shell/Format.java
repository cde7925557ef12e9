package io.kubestall.cli.shell;

import java.util.Locale;

/** What {@code --format} chooses. */
public enum Format {
  TEXT,
  JSON,
  DOT;

  /** Refuses the Graphviz form, for a command that has no graph to draw. */
  public void requireNoGraph() {
    if (this == DOT) {
      throw new Failure(
          "This command has no graph to draw",
          "Use --format text or json, or `kubestall dependency-graph --format dot`.");
    }
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
