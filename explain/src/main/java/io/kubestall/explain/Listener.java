package io.kubestall.explain;

import java.time.Duration;

/** Hears an answer as it arrives. No piece holds a terminal escape. */
public interface Listener {
  Listener NONE = new Listener() {};

  default void text(String piece) {}

  /** A piece of the model's reasoning, which is no part of the answer. */
  default void thought(String piece) {}

  /** One JSON message, as the provider sent it. */
  default void message(String json) {}

  /** The request failed before any answer, and is sent again after the pause. */
  default void retrying(String why, Duration pause) {}
}
