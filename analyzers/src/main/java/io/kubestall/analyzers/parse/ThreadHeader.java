package io.kubestall.analyzers.parse;

import io.kubestall.analyzers.dump.Awaited.How;
import io.kubestall.analyzers.dump.JvmThread.Kind;
import io.kubestall.analyzers.dump.JvmThread.State;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The line that starts a thread, in any of the text formats. */
record ThreadHeader(ThreadDraft thread, Dialect dialect) {

  /** Who wrote it. */
  enum Dialect {
    HOTSPOT,
    /** ThreadInfo, as printed by the JDK, VisualVM, Actuator, IntelliJ and others. */
    MANAGEMENT,
    /** {@code jstack -F} before JDK 9, which gives no names. */
    FORCED,
    /** {@code Thread.dump_to_file}. */
    PLAIN,
    JCONSOLE
  }

  private static final String[] HOTSPOT_STARTS = {" #", " daemon ", " prio=", " os_prio=", " tid="};

  // Held apart so that reading a HotSpot dump compiles no pattern.
  private static final class Patterns {
    static final Pattern THREAD_INFO =
        Pattern.compile(
            "\"( daemon)?(?: prio=\\d{1,2})? [Ii]d=(\\d{1,18})(?: Group=.{0,200}?)? (?:in |state=)?"
                + "(?=NEW|RUNNABLE|BLOCKED|WAITING|TIMED_WAITING|TERMINATED)");
    static final Pattern PLAIN_TAIL =
        Pattern.compile("( virtual)?(?: ([A-Z_]{3,13}) \\d{4}-\\S{1,40})?");
    static final Pattern FORCED =
        Pattern.compile("Thread (?:t@)?(\\d{1,18}): \\(state = (\\w{1,30})\\)");
  }

  /** Whether the text starts as a header with a quoted name does. */
  static boolean opensName(String text) {
    return text.startsWith("\"") || plainNameStart(text) > 0;
  }

  /** The header that this whole text is, which may span lines. */
  static @Nullable ThreadHeader parse(String text, StackPool pool) throws UnusableInputException {
    if (text.startsWith("\"")) {
      return quoted(text, pool);
    }
    if (text.startsWith("#")) {
      return plain(text, pool);
    }
    return text.startsWith("Thread ") ? forced(text, pool) : null;
  }

  boolean lacksPlainState() {
    return dialect == Dialect.PLAIN && thread.state == State.UNKNOWN;
  }

  /** Reads {@code BLOCKED on a.B@1f owned by ...}. */
  static void readStatus(String status, ThreadDraft thread) throws UnusableInputException {
    thread.state = ThreadDraft.stateAt(status, 0);
    int on = status.indexOf(" on ");
    if (on >= 0) {
      int lock = status.startsWith("lock=", on + 4) ? on + 9 : on + 4;
      thread.await(How.OBJECT_WAIT, LockSyntax.parse(status, lock));
      LockSyntax.readOwner(status, thread);
    }
  }

  private static @Nullable ThreadHeader quoted(String text, StackPool pool)
      throws UnusableInputException {
    int close = text.lastIndexOf('"');
    if (close == 0) {
      return null;
    }
    String tail = text.substring(close + 1);
    if (isHotSpot(tail)) {
      return hotSpot(new ThreadDraft(text.substring(1, close), pool), tail);
    }
    if (tail.startsWith(" - Thread t@")) {
      var thread = new ThreadDraft(text.substring(1, close), pool);
      thread.id = Numbers.after(tail, "t@");
      return new ThreadHeader(thread, Dialect.MANAGEMENT);
    }
    Matcher info = Patterns.THREAD_INFO.matcher(text);
    if (!info.find(1)) {
      return null;
    }
    var thread = new ThreadDraft(text.substring(1, info.start()), pool);
    thread.daemon = info.group(1) != null;
    thread.id = Long.valueOf(info.group(2));
    readStatus(text.substring(info.end()), thread);
    return new ThreadHeader(thread, Dialect.MANAGEMENT);
  }

  private static boolean isHotSpot(String tail) {
    for (String start : HOTSPOT_STARTS) {
      if (tail.startsWith(start)) {
        return tail.contains(" tid=0x") || (tail.contains("prio=") && !tail.contains(" Id="));
      }
    }
    return false;
  }

  private static ThreadHeader hotSpot(ThreadDraft thread, String tail) {
    Long tid = null;
    boolean bracket = false;
    for (int at = 1; at > 0 && at < tail.length(); at = tail.indexOf(' ', at) + 1) {
      switch (tail.charAt(at)) {
        case '#' -> thread.id = Numbers.at(tail, at + 1);
        case '[' -> {
          bracket = true;
          // Before tid it holds the native id, which a carrier has nowhere else.
          thread.nativeId = tid == null ? Numbers.at(tail, at + 1) : thread.nativeId;
        }
        case 't' -> tid = tail.startsWith("tid=", at) ? Numbers.at(tail, at + 4) : tid;
        default -> readWord(tail, at, thread);
      }
    }
    if (thread.nativeId == null && tail.contains(" nid=NA")) {
      // IntelliJ's debugger: tid is the thread's id, and the name ends in an object number.
      thread.id = tid;
      int at = thread.name.lastIndexOf('@');
      if (at >= 0 && Numbers.at(thread.name, at + 1) != null) {
        thread.name = thread.name.substring(0, at);
      }
      return new ThreadHeader(thread, Dialect.MANAGEMENT);
    }
    if (tid != null && tid == 0 && thread.nativeId != null && thread.nativeId == 0) {
      // IntelliJ's export, which makes both up.
      thread.nativeId = null;
      return new ThreadHeader(thread, Dialect.MANAGEMENT);
    }
    if (thread.id == null && !thread.daemon && thread.nativeId != null && !bracket) {
      thread.kind = Kind.VM;
    }
    return new ThreadHeader(thread, Dialect.HOTSPOT);
  }

  private static void readWord(String tail, int at, ThreadDraft thread) {
    if (tail.startsWith("cpu=", at)) {
      thread.cpu = Numbers.durationAt(tail, at + 4);
    } else if (tail.startsWith("elapsed=", at)) {
      thread.elapsed = Numbers.durationAt(tail, at + 8);
    } else if (tail.startsWith("nid=", at)) {
      thread.nativeId = Numbers.at(tail, at + 4);
    } else if (tail.startsWith("daemon", at)) {
      thread.daemon = true;
    } else if (tail.startsWith("runnable", at)) {
      thread.likelyState = State.RUNNABLE;
    } else if (tail.startsWith("Object.wait()", at)) {
      thread.inVmWait = true;
    } else if (tail.startsWith("monitor entry", at)) {
      thread.likelyState = State.BLOCKED;
    }
  }

  private static int plainNameStart(String text) {
    int at = 1;
    while (at < text.length() && Character.isDigit(text.charAt(at))) {
      at++;
    }
    return text.startsWith("#") && at > 1 && text.startsWith(" \"", at) ? at + 2 : 0;
  }

  private static @Nullable ThreadHeader plain(String text, StackPool pool) {
    int name = plainNameStart(text);
    int close = text.lastIndexOf('"');
    if (name == 0 || close < name) {
      return null;
    }
    Matcher tail = Patterns.PLAIN_TAIL.matcher(text.substring(close + 1));
    if (!tail.matches()) {
      return null;
    }
    var thread = new ThreadDraft(text.substring(name, close), pool);
    thread.id = Numbers.at(text, 1);
    thread.kind = tail.group(1) == null ? Kind.PLATFORM : Kind.VIRTUAL;
    thread.state = tail.group(2) == null ? State.UNKNOWN : ThreadDraft.stateAt(tail.group(2), 0);
    return new ThreadHeader(thread, Dialect.PLAIN);
  }

  private static @Nullable ThreadHeader forced(String text, StackPool pool) {
    Matcher header = Patterns.FORCED.matcher(text);
    if (!header.matches()) {
      return null;
    }
    var thread = new ThreadDraft("Thread " + header.group(1), pool);
    thread.nativeId = Long.valueOf(header.group(1));
    // Its BLOCKED is the VM's own word for any thread that is not running.
    thread.likelyState = header.group(2).startsWith("IN_") ? State.RUNNABLE : State.UNKNOWN;
    return new ThreadHeader(thread, Dialect.FORCED);
  }
}
