package io.kubestall.analyzers.libraries;

import io.kubestall.analyzers.dump.Frame;
import io.kubestall.analyzers.frames.CallStack;

/**
 * A pattern that names a class, such as {@code pool.HikariPool.getConnection}. It fits the end of a
 * frame's name, and so a shaded copy too.
 *
 * @param key the role or action that it gives
 */
record FramePattern(String text, Enum<?> key) {
  /** The outer class's simple name, by which patterns are looked up. */
  static String simpleName(String className) {
    String outer = CallStack.outerClass(className);
    return outer.substring(outer.lastIndexOf('.') + 1);
  }

  static String classOf(String pattern) {
    return pattern.substring(0, pattern.lastIndexOf('.'));
  }

  boolean fits(Frame frame) {
    String name = "." + frame.className() + "." + frame.method();
    return new Glob("*." + text).matches(name);
  }
}
