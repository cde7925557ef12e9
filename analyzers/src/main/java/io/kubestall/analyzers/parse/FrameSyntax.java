package io.kubestall.analyzers.parse;

import io.kubestall.analyzers.dump.Frame;
import org.jspecify.annotations.Nullable;

/** The ways in which a frame is written. Each method gives null for text that is not one. */
final class FrameSyntax {
  static final String NATIVE = "Native Method";
  static final String UNKNOWN = "Unknown Source";

  private FrameSyntax() {}

  /** {@code at a.B.c(module/B.java:1)}, {@code loader/module/a.B.c(B.java:1)} or jhsdb's form. */
  static @Nullable Frame parse(String line) {
    if (line.contains(" @bci=") || line.contains(" bci:")) {
      return debugger(line);
    }
    String text = line.startsWith("at ") ? line.substring(3).strip() : line;
    int close = text.lastIndexOf(')');
    int open = text.lastIndexOf('(', close);
    if (open < 0) {
      return null;
    }
    String source = text.substring(open + 1, close);
    return frame(methodIn(text.substring(0, open)), source.substring(source.lastIndexOf('/') + 1));
  }

  /** SAP's JVM adds the method's descriptor, and a web page swallows {@code <init>} as a tag. */
  private static String methodIn(String name) {
    int open = name.indexOf('(');
    if (open > 0 && !name.endsWith(")") && name.indexOf(' ') < 0) {
      return name.substring(0, open);
    }
    return name.endsWith(".") ? name + "<init>" : name;
  }

  /** {@code at a/B.c(B.java:1(Compiled Code))}, in the usual form. */
  static String fromJavacore(String text) {
    return text.replace("(Compiled Code)", "").replace('/', '.');
  }

  /** {@code - a.B.c(int) @bci=3, line=1 (Compiled frame)}, which names no file. */
  private static @Nullable Frame debugger(String line) {
    int open = line.indexOf('(');
    if (open < 0) {
      return null;
    }
    String name = line.substring(line.lastIndexOf(' ', open) + 1, open);
    Long number = Numbers.after(line, line.contains(" line=") ? " line=" : " line:");
    Frame frame = frame(name, name.contains("$$Lambda") ? UNKNOWN : NATIVE);
    if (frame == null || number == null) {
      return frame;
    }
    String simple = frame.className().substring(frame.className().lastIndexOf('.') + 1);
    String outer = simple.indexOf('$') > 0 ? simple.substring(0, simple.indexOf('$')) : simple;
    return new Frame(frame.className(), frame.method(), outer + ".java:" + number);
  }

  private static @Nullable Frame frame(String name, String source) {
    int dot = name.lastIndexOf('.');
    if (dot <= 0 || dot == name.length() - 1) {
      return null;
    }
    int slash = name.lastIndexOf('/', dot);
    if (slash >= 0 && Character.isDigit(name.charAt(slash + 1))) {
      // The address of a hidden class, such as a lambda's, is part of its name.
      slash = name.lastIndexOf('/', slash - 1);
    }
    String className = name.substring(slash + 1, dot);
    return className.indexOf(' ') >= 0
        ? null
        : new Frame(className, name.substring(dot + 1), source);
  }
}
