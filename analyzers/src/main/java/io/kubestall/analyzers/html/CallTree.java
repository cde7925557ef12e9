package io.kubestall.analyzers.html;

import com.fasterxml.jackson.core.JsonGenerator;
import io.kubestall.analyzers.dump.Frame;
import io.kubestall.analyzers.evidence.Sample;
import io.kubestall.analyzers.frames.Catalog;
import java.io.IOException;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A profile's collapsed stacks, {@code outer;inner 12}, merged into the tree of a flame graph. */
final class CallTree {
  static final int MOST_CALLS = 30_000;

  private static final int ROOT = -1;
  private static final Pattern COUNT = Pattern.compile("(?m) ([1-9]\\d{0,11})\\h*+$");
  private static final Pattern MARKS = Pattern.compile("_\\[\\w]$|[./]0x\\p{XDigit}++(?=\\.)");
  private static final Pattern JAVA_METHOD =
      Pattern.compile("(?!.*\\.(?:so|dylib)\\b)([^\\s:/\\[][^\\s:]*)\\.([^\\s:.]+)(?::\\d+)?");

  /** A line's frames lie between {@code start} and {@code end} of its sample's text. */
  private record Line(int start, int end, long samples) {}

  private record Call(int caller, int name) {}

  private final Numbering<String> names = new Numbering<>();
  private final Map<Call, Integer> calls = new LinkedHashMap<>();
  private final long[] samples = new long[MOST_CALLS];
  private long total;
  private long shortened;

  private CallTree() {}

  /** Reads the newest profile. Heavy stacks go in first, so only light ones are ever shortened. */
  static CallTree of(List<Sample> profiles) {
    var tree = new CallTree();
    if (!profiles.isEmpty()) {
      String text = profiles.get(profiles.size() - 1).text();
      tree.heaviestLines(text).forEach(line -> tree.add(text, line));
    }
    return tree;
  }

  boolean isEmpty() {
    return total == 0;
  }

  /** A call comes after its caller, which is -1 for an outermost one. */
  void write(Catalog catalog, JsonGenerator json) throws IOException {
    json.writeStartObject();
    json.writeNumberField("total", total);
    json.writeNumberField("shortened", shortened);
    json.writeObjectFieldStart("calls");
    var tree = new Columns<>(List.copyOf(calls.entrySet()), json);
    tree.plain("caller", call -> call.getKey().caller());
    tree.plain("method", call -> call.getKey().name());
    tree.plain("samples", call -> samples[call.getValue()]);
    json.writeEndObject();
    json.writeObjectFieldStart("methods");
    var methods = new Columns<>(names.values(), json);
    methods.plain(
        "name",
        name ->
            javaFrame(name).map(frame -> frame.className() + "." + frame.method()).orElse(name));
    methods.shared(
        "origin",
        name -> javaFrame(name).map(frame -> catalog.originOf(frame).name()).orElse("NATIVE"));
    json.writeEndObject();
    json.writeEndObject();
  }

  private void add(String text, Line line) {
    int caller = ROOT;
    for (int start = line.start(), end = start; start < line.end(); start = ++end) {
      while (end < line.end() && text.charAt(end) != ';') {
        end++;
      }
      String name = withoutMarks(text.substring(start, end));
      boolean full = calls.size() == MOST_CALLS;
      if (full && !(names.has(name) && calls.containsKey(new Call(caller, names.of(name))))) {
        shortened += line.samples();
        return;
      }
      caller = calls.computeIfAbsent(new Call(caller, names.of(name)), call -> calls.size());
      samples[caller] += line.samples();
    }
  }

  /** Counts every line that ends in a count, and returns as many as could fit, heaviest first. */
  private List<Line> heaviestLines(String text) {
    Comparator<Line> byWeight =
        Comparator.comparingLong(Line::samples).thenComparingInt(line -> -line.start());
    var lines = new PriorityQueue<>(byWeight);
    Matcher count = COUNT.matcher(text);
    for (int from = 0; count.find(); from = count.end()) {
      int start = count.start();
      while (start > from && text.charAt(start - 1) != '\n') {
        start--;
      }
      var line = new Line(start, count.start(), Long.parseLong(count.group(1)));
      total += line.samples();
      lines.add(line);
      if (lines.size() > MOST_CALLS) {
        shortened += lines.remove().samples();
      }
    }
    return lines.stream().sorted(byWeight.reversed()).toList();
  }

  /** One method is one frame, however it was compiled and wherever its lambda class lies. */
  private static String withoutMarks(String frame) {
    return frame.endsWith("]") || frame.contains("0x")
        ? MARKS.matcher(frame).replaceAll("")
        : frame;
  }

  private static Optional<Frame> javaFrame(String name) {
    Matcher method = JAVA_METHOD.matcher(name);
    return method.matches()
        ? Optional.of(new Frame(method.group(1).replace('/', '.'), method.group(2), ""))
        : Optional.empty();
  }
}
