package io.kubestall.analyzers.rules;

import io.kubestall.analyzers.dump.Frame;
import io.kubestall.analyzers.dump.Lock;
import io.kubestall.analyzers.frames.Action;
import io.kubestall.analyzers.frames.CallStack;
import io.kubestall.analyzers.frames.Role;
import io.kubestall.analyzers.threads.Place;
import io.kubestall.analyzers.threads.Sighting;
import io.kubestall.analyzers.threads.Track;
import io.kubestall.analyzers.waits.Edge;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** The phrases that findings are made of. */
public final class Words {
  private static final int LONGEST_NAME = 64;
  private static final int NAME_TAIL = 25;
  private static final int LONGEST_PAIR = 44;
  private static final int MOST_PLACES = 3;

  private Words() {}

  public static String cut(String text, int length) {
    if (text.length() <= length) {
      return text;
    }
    int end = length - 3;
    return text.substring(0, Character.isLowSurrogate(text.charAt(end)) ? end - 1 : end) + "...";
  }

  /** A long name loses its middle, since the end often has the number that tells it apart. */
  public static String name(Sighting thread) {
    return shortened(thread.name());
  }

  private static String shortened(String name) {
    if (name.length() <= LONGEST_NAME) {
      return name;
    }
    int tail = name.length() - NAME_TAIL;
    return cut(name, LONGEST_NAME - NAME_TAIL)
        + name.substring(Character.isLowSurrogate(name.charAt(tail)) ? tail + 1 : tail);
  }

  /** "The only carrier", "Both carriers", "All 8 carriers". */
  public static String all(int count, String noun) {
    return count == 1
        ? "The only " + noun
        : (count == 2 ? "Both " : "All " + count + " ") + noun + "s";
  }

  /** "a", "a and b", "9 of worker-*", "a and 7 more". */
  public static String names(List<Sighting> threads) {
    int size = threads.size();
    if (size == 1) {
      return name(threads.get(0));
    }
    if (threads.stream().allMatch(thread -> thread.name().equals(threads.get(0).name()))) {
      return size + " threads named " + name(threads.get(0));
    }
    Sighting first = threads.get(0);
    String pair = name(first) + " and " + name(threads.get(1));
    if (size == 2 && pair.length() <= LONGEST_PAIR) {
      return pair;
    }
    if (threads.stream().allMatch(thread -> thread.group().equals(first.group()))) {
      return size + " of " + family(first);
    }
    return size == 2 ? pair : name(first) + " and " + (size - 1) + " more";
  }

  /** "worker-*". */
  public static String family(Sighting thread) {
    return shortened(thread.name().replaceFirst("\\d{1,20}$", "*"));
  }

  /** The names with "is" or "are". */
  public static String namesAre(List<Sighting> threads) {
    return names(threads) + (threads.size() == 1 ? " is" : " are");
  }

  public static String threadsAre(int count) {
    return count == 1 ? "1 thread is" : count + " threads are";
  }

  /** The end of a summary: "; 37 threads are behind them", or nothing. */
  public static String behind(List<Sighting> victims, List<Sighting> culprits) {
    return victims.isEmpty()
        ? ""
        : "; " + threadsAre(victims.size()) + " behind " + (culprits.size() == 1 ? "it" : "them");
  }

  /** " at Ledger.move(Ledger.java:42)", or nothing for a thread without a stack. */
  public static String at(Sighting thread) {
    return thread.stack().location().map(Words::at).orElse("");
  }

  public static String at(Frame frame) {
    return " at " + method(frame) + "(" + frame.source() + ")";
  }

  private static String method(Frame frame) {
    return simple(frame.className()) + "." + frame.method();
  }

  /** The call that the application made, and where that ends. */
  public static String call(Sighting thread) {
    return thread.stack().call().map(call -> "The call is " + call + "; t").orElse("T")
        + "he innermost frame is "
        + thread.stack().frames().get(0);
  }

  /** Words that complete "the thread is". */
  public static String doing(Sighting thread) {
    CallStack stack = thread.stack();
    Action action = thread.action();
    if (thread.awaitedLease().isPresent()) {
      return "waiting for a pooled connection";
    }
    if (stack.isIn(Role.OPENS_CONNECTION)) {
      return "opening a connection for its pool";
    }
    if (stack.isIn(Role.DATABASE_CALL)) {
      return action == Action.CONNECT ? "connecting to a database" : "in a database query";
    }
    if (thread.retries()) {
      return "retrying"
          + stack
              .call()
              .filter(call -> stack.goesThroughLibrary())
              .map(call -> " in " + method(call))
              .orElse("");
    }
    if (action == Action.SOCKET_READ && stack.isIn(Role.HTTP_CALL)) {
      return "in a socket read for an HTTP response";
    }
    if (action == Action.FILE_WRITE && stack.isIn(Role.LOGGING)) {
      return "writing a log line";
    }
    // A bare park or sleep says less than the name of the library's method.
    boolean vague =
        switch (action) {
          case PARK, OBJECT_WAIT, CONDITION, SLEEP, LATCH, SELECT, NATIVE, QUEUE_TAKE -> true;
          default -> action.isHandOff() && thread.isInRemoteCall();
        };
    if (vague && stack.goesThroughLibrary() && !stack.callIsNamed(Role.WRAPPER)) {
      return "in " + method(stack.call().orElseThrow());
    }
    return thread.isRunning() && stack.isIn(Role.REGEX)
        ? "matching a regular expression"
        : action.phrase();
  }

  public static String state(Sighting thread) {
    return name(thread) + " is " + doing(thread) + at(thread);
  }

  /** One line for all the threads that are in one state. */
  public static Stream<String> states(List<Sighting> threads) {
    return Place.crowds(threads.stream()).stream()
        .limit(MOST_PLACES)
        .map(alike -> namesAre(alike) + " " + doing(alike.get(0)) + at(alike.get(0)));
  }

  /** "a ReentrantLock", "the Ledger lock". */
  public static String lock(Lock lock) {
    String type = lock.className();
    if (type.startsWith("java.util.concurrent.locks.")) {
      return "a " + simple(CallStack.outerClass(type));
    }
    if (type.startsWith("java.lang.Class for ")) {
      return "the lock of class " + simple(type);
    }
    boolean nondescript = type.isEmpty() || type.startsWith("[") || type.equals("java.lang.Object");
    return nondescript ? "a lock" : "the " + simple(type) + " lock";
  }

  /** What the edge's waiter needs. */
  public static String wanted(Edge edge) {
    Lock lock = edge.lock();
    return switch (edge.kind()) {
      case MONITOR, LOCK -> lock == null ? "a lock" : lock(lock);
      case READ_LOCK -> "a read-write lock";
      case CLASS_INIT ->
          "the initialization of "
              + (lock == null || lock.className().isEmpty() ? "a class" : simple(lock.className()));
      case JOIN -> "the end of a thread";
      case TASK -> "the result of a task";
      case HAND_OFF ->
          switch (edge.waiter().action()) {
            case QUEUE_PUT -> "room in a queue";
            case PERMIT -> "a permit";
            default -> edge.waiter().isInRemoteCall() ? "a query" : "a result";
          };
      case LEASE -> "a pooled connection";
      case CARRIER -> "its pinned virtual thread";
    };
  }

  public static String edge(Edge edge) {
    String relation = "namely ";
    if (edge.kind() == Edge.Kind.HAND_OFF || edge.owner().stack().has(Role.OPENS_CONNECTION)) {
      relation = "which is up to ";
    } else if (edge.isLock() || edge.kind() == Edge.Kind.LEASE) {
      relation = "held by ";
    }
    return name(edge.waiter())
        + " waits"
        + at(edge.waiter())
        + " for "
        + wanted(edge)
        + ", "
        + relation
        + name(edge.owner())
        + (edge.inferred() ? " (deduced from the stacks)" : "");
  }

  /** Where most of these threads wait. */
  public static Stream<String> crowd(List<Sighting> victims) {
    return Inquiry.grouped(victims.stream(), thread -> thread.stack().location()).values().stream()
        .sorted(Comparator.comparingInt(group -> -group.size()))
        .limit(MOST_PLACES)
        .map(group -> namesAre(group) + " held up" + at(group.get(0)));
  }

  /** "3 dumps over 4 s". */
  public static String span(Track track) {
    int dumps = track.sightings().size();
    return dumps
        + (dumps == 1 ? " dump" : " dumps")
        + track.window().map(window -> " over " + time(window)).orElse("");
  }

  public static String time(Duration duration) {
    if (duration.toSeconds() < 10) {
      return Math.round(duration.toMillis() / 100.0) / 10.0 + " s";
    }
    if (duration.toMinutes() < 2) {
      return duration.toSeconds() + " s";
    }
    return duration.toHours() < 2 ? duration.toMinutes() + " min" : duration.toHours() + " h";
  }

  private static String simple(String className) {
    return className.substring(className.lastIndexOf('.') + 1);
  }
}
