package io.kubestall.operator.sidecar;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Picks thread dumps out of a container's log, as the kubelet gives it with timestamps. Only lines
 * in a dump's own shape are kept, so what the application logs meanwhile stays out of the
 * recording. Each dump goes into a file as it is read.
 */
final class LogDumps {
  private static final Pattern DATE = Pattern.compile("\\d{4}-\\d\\d-\\d\\d \\d\\d:\\d\\d:\\d\\d$");
  private static final int MOST_DUMPS = 1000;
  private static final String START = "Full thread dump ";
  private static final String LAST_THREAD = "JNI global ref";
  private static final List<String> THREAD_LINES =
      List.of(
          "\"",
          "\tat ",
          "\t- ",
          "   java.lang.Thread.State: ",
          "   Carrying virtual thread",
          "   Mounted virtual thread",
          "   No compile task",
          "   Compiling: ",
          "   Locked ownable",
          LAST_THREAD);
  private static final List<String> REPORT_LINES =
      List.of(
          "\"",
          "\tat ",
          "\t- ",
          "Found ",
          "=====",
          "  waiting ",
          "  which is held by ",
          "  in JNI, ",
          "Java stack information");

  /**
   * One dump.
   *
   * @param loggedAt when its first line reached the log
   * @param whole whether the JVM has printed all of it
   */
  record Dump(Instant loggedAt, Path file, boolean whole) {}

  private final List<Dump> dumps = new ArrayList<>();
  private final IntFunction<Path> files;
  private Writer text = Writer.nullWriter();
  private @Nullable Instant start;
  private boolean threadsEnded;
  private String date = "";

  private LogDumps(IntFunction<Path> files) {
    this.files = files;
  }

  /** {@code files} gives each dump's file by its number. */
  static List<Dump> in(LogLines log, IntFunction<Path> files) throws IOException {
    var reader = new LogDumps(files);
    try {
      for (String line = log.next(); line != null; line = log.next()) {
        reader.read(line);
      }
    } finally {
      reader.end(false);
    }
    return reader.dumps;
  }

  private void read(String entry) throws IOException {
    int gap = entry.indexOf(' ');
    String line = entry.substring(gap + 1);
    if (line.startsWith(START)) {
      end(threadsEnded);
      start = dumps.size() < MOST_DUMPS ? time(entry.substring(0, Math.max(0, gap))) : null;
      if (start != null) {
        text = Files.newBufferedWriter(files.apply(dumps.size()));
        text.append(date).append(line).append('\n');
      }
    } else if (start != null && threadsEnded && line.equals("Heap")) {
      end(true);
    } else if (start != null && belongs(line)) {
      text.append(line).append('\n');
      threadsEnded |= line.startsWith(LAST_THREAD);
    } else {
      // The JVM's date may follow a line that the application had not ended.
      Matcher found = DATE.matcher(line);
      if (found.find()) {
        date = found.group() + "\n";
      }
    }
  }

  private boolean belongs(String line) {
    // A thread's name may hold a line break, which leaves the rest of its header on a line of its
    // own.
    return line.isEmpty()
        || line.contains(" tid=0x")
        || (threadsEnded ? REPORT_LINES : THREAD_LINES).stream().anyMatch(line::startsWith);
  }

  private void end(boolean whole) throws IOException {
    if (start != null) {
      dumps.add(new Dump(start, files.apply(dumps.size()), whole));
    }
    start = null;
    threadsEnded = false;
    text.close();
  }

  private static @Nullable Instant time(String stamp) {
    try {
      return OffsetDateTime.parse(stamp).toInstant();
    } catch (DateTimeParseException e) {
      return null;
    }
  }
}
