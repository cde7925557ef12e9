package io.kubestall.sidecar.process;

import java.util.List;
import java.util.Optional;

/** The stat file of a process or thread. The name is its own choice, brackets and all. */
record Stat(String name, char state, long parent, long cpuNanos) {
  private static final int USER_TIME = 11;

  static Optional<Stat> of(String folder) {
    return parse(Proc.read(folder + "/stat"));
  }

  static Optional<Stat> parse(String line) {
    int open = line.indexOf('(');
    int close = line.lastIndexOf(')');
    if (open < 0 || close < open) {
      return Optional.empty();
    }
    List<String> fields = Proc.split(line.substring(close + 1).strip(), ' ');
    if (fields.size() <= USER_TIME + 1) {
      return Optional.empty();
    }
    long ticks = Proc.number(fields.get(USER_TIME), 0) + Proc.number(fields.get(USER_TIME + 1), 0);
    return Optional.of(
        new Stat(
            line.substring(open + 1, close),
            fields.get(0).charAt(0),
            Proc.number(fields.get(1), 0),
            ticks * Proc.NANOS_PER_TICK));
  }
}
