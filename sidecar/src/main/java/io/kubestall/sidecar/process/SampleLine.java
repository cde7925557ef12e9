package io.kubestall.sidecar.process;

/** A line of the sockets sample: a word, then {@code name=value} fields. */
final class SampleLine {
  private final StringBuilder line;

  SampleLine(String word) {
    line = new StringBuilder(word);
  }

  /** Left out if empty. Only a line's last field may hold spaces. */
  SampleLine text(String name, String value) {
    if (!value.isEmpty()) {
      line.append(' ').append(name).append('=');
      for (int i = 0; i < value.length(); i++) {
        line.append(Character.isISOControl(value.charAt(i)) ? '?' : value.charAt(i));
      }
    }
    return this;
  }

  /** Left out if negative. */
  SampleLine number(String name, long value) {
    return value < 0 ? this : text(name, Long.toString(value));
  }

  @Override
  public String toString() {
    return line + "\n";
  }
}
