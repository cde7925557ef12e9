package io.kubestall.analyzers.frames;

/** Whose code a frame runs. */
public enum Origin {
  APPLICATION,
  FRAMEWORK,
  JDK
}
