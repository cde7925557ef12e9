package io.kubestall.analyzers.parse;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.kubestall.analyzers.dump.Awaited.How;
import io.kubestall.analyzers.dump.JvmThread.Kind;
import io.kubestall.analyzers.dump.JvmThread.State;
import io.kubestall.analyzers.unwrap.Lines;
import io.kubestall.analyzers.unwrap.UnusableInputException;
import java.util.Objects;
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
    JCONSOLE,
    /** Hadoop's {@code /stacks}, which HBase, Hive and others have taken over. */
    HADOOP,
    /** The stacks under the JVM's report on a deadlock. */
    REPORT;

    /** Whether its frames have no {@code at}. */
    boolean hasBareFrames() {
      return this == PLAIN || this == JCONSOLE || this == HADOOP;
    }
  }

  // Held apart so that reading a HotSpot dump compiles no pattern.
  private static final class Patterns {
    static final String STATE = "(?=NEW|RUNNABLE|BLOCKED|WAITING|TIMED_WAITING|TERMINATED)";
    static final Pattern THREAD_INFO =
        Pattern.compile(
            "\"( daemon)?(?: prio=\\d{1,2})? [Ii]d=(\\d{1,18})(?:( [^\"]{0,200}?)??[ =]"
                + STATE
                + "| cpu=\\d++ ns.*)");
    static final Pattern UNQUOTED = Pattern.compile("(.{1,1000}) id=(\\d{1,18}) state=" + STATE);
    static final Pattern HADOOP = Pattern.compile("Thread (\\d{1,18}) \\((.{0,1000})\\):");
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
    if (text.startsWith("Thread ") && text.endsWith(")")) {
      return forced(text, pool);
    }
    if (text.startsWith("Thread ") && text.endsWith("):")) {
      return hadoop(text, pool);
    }
    return text.contains(" state=") ? unquoted(text, pool) : null;
  }

  /** The header that this line is, if it is all of one in HotSpot's usual form. */
  static @Nullable ThreadHeader usual(Lines lines, StackPool pool) {
    byte[] line = lines.buffer();
    int open = lines.start();
    int close = lines.end() - 1;
    if (close <= open || line[open] != '"' || line[close] != ']') {
      return null;
    }
    while (line[close] != '"') {
      close--;
    }
    // SAP's JVM has quoted values among its fields, and an equals sign before each.
    return close == open || (lines.has(" prio=", close + 1) && lines.find("=\"", open) < close)
        ? null
        : HotSpotFields.read(
            new ThreadDraft(lines.text(open + 1, close), pool), line, close + 1, lines.end());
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
    }
    LockSyntax.readOwner(status, thread);
  }

  private static @Nullable ThreadHeader quoted(String text, StackPool pool)
      throws UnusableInputException {
    // SAP's JVM has quoted values among its fields.
    int sap = text.indexOf(" [reset ");
    int close = text.lastIndexOf('"', sap < 0 ? text.length() : sap);
    if (close == 0) {
      return null;
    }
    String tail = text.substring(close + 1);
    byte[] fields = tail.getBytes(ISO_8859_1);
    ThreadHeader hotSpot =
        HotSpotFields.read(
            new ThreadDraft(text.substring(1, close), pool), fields, 0, fields.length);
    if (hotSpot != null) {
      return hotSpot;
    }
    if (tail.startsWith(" - Thread t@")) {
      var thread = new ThreadDraft(text.substring(1, close), pool);
      thread.id = Numbers.after(tail, "t@");
      return new ThreadHeader(thread, Dialect.MANAGEMENT);
    }
    if (tail.startsWith(" [Internal]")) {
      // Arthas, of the JVM's own threads.
      var thread = new ThreadDraft(text.substring(1, close), pool);
      thread.kind = Kind.VM;
      return new ThreadHeader(thread, Dialect.MANAGEMENT);
    }
    Matcher info = Patterns.THREAD_INFO.matcher(text);
    if (!info.find(1)) {
      return null;
    }
    var thread = new ThreadDraft(text.substring(1, info.start()), pool);
    String extras = Objects.requireNonNullElse(info.group(3), "");
    thread.daemon = info.group(1) != null;
    thread.id = Long.valueOf(info.group(2));
    thread.hasHashes = true;
    int time = extras.indexOf(" time=");
    thread.cpu = time < 0 ? null : Numbers.durationAt(extras, time + " time=".length());
    readStatus(text.substring(info.end()), thread);
    return new ThreadHeader(thread, Dialect.MANAGEMENT);
  }

  /** Dropwizard's before version 3.1. */
  private static @Nullable ThreadHeader unquoted(String text, StackPool pool) {
    Matcher fields = Patterns.UNQUOTED.matcher(text);
    if (!fields.lookingAt()) {
      return null;
    }
    var thread = new ThreadDraft(fields.group(1), pool);
    thread.id = Long.valueOf(fields.group(2));
    thread.hasHashes = true;
    thread.state = ThreadDraft.stateAt(text, fields.end());
    return new ThreadHeader(thread, Dialect.MANAGEMENT);
  }

  private static @Nullable ThreadHeader hadoop(String text, StackPool pool) {
    Matcher header = Patterns.HADOOP.matcher(text);
    if (!header.matches()) {
      return null;
    }
    var thread = new ThreadDraft(header.group(2), pool);
    thread.id = Long.valueOf(header.group(1));
    return new ThreadHeader(thread, Dialect.HADOOP);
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
