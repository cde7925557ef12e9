package io.kubestall.analyzers.jcmd;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The output of {@code Compiler.queue}.
 *
 * @param active what is being compiled
 * @param queues what waits, by compiler: {@code C1}, {@code C2}
 */
public record CompilerQueue(List<Task> active, Map<String, List<Task>> queues) {

  /**
   * One method to compile.
   *
   * @param tier null without tiered compilation
   * @param osr whether it replaces a running loop
   * @param blocking whether a thread waits for the result
   * @param bytecodeBytes null for a native method
   */
  public record Task(
      long id,
      @Nullable Integer tier,
      String method,
      boolean osr,
      boolean blocking,
      boolean synchronizedMethod,
      @Nullable Integer bytecodeBytes) {}

  private static final Pattern QUEUE =
      Pattern.compile("(?:Contents of )?(\\S+) compile queue:?", Pattern.CASE_INSENSITIVE);
  private static final Pattern TASK =
      Pattern.compile(
          "(?:.{0,40}CompilerThread\\d*+)? *+(\\d{1,18}) ([%s!bn ]*+)(?:(\\d|-) ++)?"
              + "(\\S++)(?: @ \\d++)? \\((?:(\\d{1,9}) bytes|native)\\).*");

  /** Empty where the text names no queue. */
  public static Optional<CompilerQueue> read(String text) {
    var active = new ArrayList<Task>();
    var queues = new LinkedHashMap<String, List<Task>>();
    List<Task> section = active;
    for (String line : text.lines().map(String::strip).toList()) {
      Matcher matcher = QUEUE.matcher(line);
      if (matcher.matches()) {
        section = new ArrayList<>();
        queues.put(matcher.group(1), Collections.unmodifiableList(section));
      } else if (matcher.usePattern(TASK).matches()) {
        section.add(task(matcher));
      }
    }
    return queues.isEmpty()
        ? Optional.empty()
        : Optional.of(new CompilerQueue(List.copyOf(active), Collections.unmodifiableMap(queues)));
  }

  public int queued() {
    return queues.values().stream().mapToInt(List::size).sum();
  }

  private static Task task(Matcher line) {
    String flags = line.group(2);
    String tier = line.group(3);
    return new Task(
        Long.parseLong(line.group(1)),
        tier == null || tier.equals("-") ? null : Integer.valueOf(tier),
        line.group(4).replace("::", "."),
        flags.contains("%"),
        flags.contains("b"),
        flags.contains("s"),
        line.group(5) == null ? null : Integer.valueOf(line.group(5)));
  }
}
