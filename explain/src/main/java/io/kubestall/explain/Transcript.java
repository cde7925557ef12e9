package io.kubestall.explain;

import java.util.regex.Pattern;

/** Puts an answer together from its pieces, up to a length, and passes them on as they come. */
final class Transcript {
  private static final String THINK = "<think>";
  private static final String THINK_END = "</think>";
  private static final Pattern CONTROLS =
      Pattern.compile("[\\p{Cc}\\u202A-\\u202E\\u2066-\\u2069&&[^\\n\\t]]");

  /** Some servers leave a model's reasoning at the start of its answer, in tags. */
  private enum Part {
    START,
    REASONING,
    ANSWER
  }

  private final Listener listener;
  private final int limit;
  private final StringBuilder answer = new StringBuilder();
  private String undecided = "";
  private Part part = Part.START;
  private boolean truncated;

  Transcript(Listener listener, int limit) {
    this.listener = listener;
    this.limit = limit;
  }

  static String withoutControls(String text) {
    return CONTROLS.matcher(text).replaceAll("");
  }

  /** Tells whether more is to be read. */
  boolean add(Protocol.Piece piece) {
    think(withoutControls(piece.thought()));
    undecided += withoutControls(piece.text());
    if (part == Part.START) {
      undecided = undecided.stripLeading();
      if (undecided.startsWith(THINK)) {
        undecided = undecided.substring(THINK.length());
        part = Part.REASONING;
      } else if (!THINK.startsWith(undecided)) {
        part = Part.ANSWER;
      }
    }
    if (part == Part.REASONING) {
      int end = undecided.indexOf(THINK_END);
      String sure =
          Quoted.head(
              undecided, end >= 0 ? end : Math.max(0, undecided.length() - THINK_END.length()));
      think(sure);
      undecided = undecided.substring(end >= 0 ? end + THINK_END.length() : sure.length());
      part = end >= 0 ? Part.ANSWER : Part.REASONING;
    }
    if (part == Part.ANSWER) {
      say(answer.isEmpty() ? undecided.stripLeading() : undecided);
      undecided = "";
    }
    truncated |= piece.truncated();
    return !piece.last() && !truncated;
  }

  Answer answer() throws ProviderException {
    if (answer.isEmpty()) {
      throw new ProviderException(
          ProviderException.Reason.API, "gave an empty answer. Try another model");
    }
    return new Answer(answer.toString().stripTrailing(), truncated);
  }

  private void think(String piece) {
    if (!piece.isEmpty()) {
      listener.thought(piece);
    }
  }

  private void say(String piece) {
    String fitting = Quoted.head(piece, limit - answer.length());
    truncated |= fitting.length() < piece.length();
    if (!fitting.isEmpty()) {
      answer.append(fitting);
      listener.text(fitting);
    }
  }
}
