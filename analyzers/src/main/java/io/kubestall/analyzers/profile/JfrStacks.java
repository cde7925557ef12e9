package io.kubestall.analyzers.profile;

import io.kubestall.analyzers.render.Printable;
import java.io.EOFException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import one.convert.Arguments;
import one.convert.JfrConverter;
import one.jfr.StackTrace;
import one.jfr.event.Event;
import one.jfr.event.EventAggregator;
import one.jfr.event.EventCollector;

/** Weighs the stacks of a JFR file, async-profiler's or the flight recorder's. */
final class JfrStacks extends JfrConverter {
  private static final int DEEPEST = 1000;
  private static final int LONGEST_NAME = 300;

  /** Keeps every sum of weights within a long. */
  private static final long HEAVIEST = 999_999_999_999L;

  private static final byte NATIVE_METHOD = 3;
  private static final Pattern LOCK_CLASS = Pattern.compile("Lock\\$|Semaphore\\$|StampedLock");

  private final Description description;
  private final Map<List<String>, Long> weights = new HashMap<>();
  private final Budget budget = Budget.forStacks();

  private JfrStacks(byte[] file, Description description) throws IOException {
    super(new BoundedReader(file), arguments(description));
    this.description = description;
  }

  /** Each stack runs from the outermost frame inwards. */
  static Map<List<String>, Long> read(byte[] file, Description description) throws IOException {
    var stacks = new JfrStacks(file, description);
    stacks.convert();
    if (stacks.jfr.incomplete()) {
      throw new EOFException();
    }
    return stacks.weights;
  }

  private static Arguments arguments(Description description) {
    var arguments = new Arguments();
    arguments.alloc = description.event().equals("alloc");
    arguments.lock = description.event().equals("lock");
    arguments.dot = true;
    arguments.norm = true;
    return arguments;
  }

  @Override
  protected EventCollector createCollector(Arguments arguments) {
    return new EventAggregator(false, 0) {
      private final Set<Integer> sampledThreads = new HashSet<>();

      /** The flight recorder weighs a thread's first sample with all that it ever allocated. */
      @Override
      public void collect(Event event) {
        Budget.require(sampledThreads.size() < Budget.ENTRIES);
        if (!(arguments.alloc && description.byJfr() && sampledThreads.add(event.tid))) {
          super.collect(event);
        }
      }

      @Override
      public void collect(Event event, long samples, long value) {
        Budget.require(size() < Budget.ENTRIES);
        super.collect(event, samples, value);
      }
    };
  }

  /** Ids mean something only within their chunk. */
  @Override
  protected void convertChunk() {
    var names = new HashMap<Long, String>();
    collector.forEach(
        (event, samples, value) -> {
          StackTrace trace = jfr.stackTraces.get(event.stackTraceId);
          long weight = weight(samples, value);
          if (trace != null && trace.methods.length > 0 && weight > 0) {
            List<String> stack = frames(trace, names);
            String subject = event.classId() == 0 ? "" : text(getClassName(event.classId()));
            if (belongs(trace, stack.get(stack.size() - 1), subject)) {
              if (!subject.isEmpty()) {
                stack.add(subject + Collapsed.CLASS);
              }
              weights.merge(stack, Math.min(weight, HEAVIEST), (a, b) -> Math.min(a + b, HEAVIEST));
            }
          }
        });
  }

  private long weight(long samples, long value) {
    if (args.lock) {
      return Math.round(value * 1e6 / jfr.ticksPerSec);
    }
    return args.alloc ? Math.round(value / 1024.0) : samples;
  }

  /** The flight recorder also notes threads that are idle: parked, or waiting in native code. */
  private boolean belongs(StackTrace trace, String innermost, String subject) {
    if (!description.byJfr()) {
      return true;
    }
    return switch (description.event()) {
      case "lock" -> !innermost.contains("Unsafe.park") || LOCK_CLASS.matcher(subject).find();
      case "cpu", "itimer" -> trace.types[0] != NATIVE_METHOD;
      default -> true;
    };
  }

  private List<String> frames(StackTrace trace, Map<Long, String> names) {
    int depth = Math.min(trace.methods.length, DEEPEST);
    budget.spend(100 + 4L * depth);
    var stack = new ArrayList<String>(depth + 1);
    for (int i = depth - 1; i >= 0; i--) {
      byte type = trace.types[i];
      stack.add(
          names.computeIfAbsent(
              trace.methods[i],
              id -> text(getMethodName(id, type)) + (isNativeFrame(type) ? "" : Collapsed.JAVA)));
    }
    return stack;
  }

  /** A name may hold anything, and must stay one frame of one line. */
  private String text(String name) {
    budget.spend(100 + 2L * name.length());
    String printable = Printable.of(name.substring(0, Math.min(name.length(), LONGEST_NAME)));
    return printable.isBlank() ? "unknown" : printable.replace(';', ':');
  }
}
