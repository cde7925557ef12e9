package io.kubestall.analyzers.parse;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.kubestall.analyzers.dump.JvmThread.Kind;
import io.kubestall.analyzers.dump.JvmThread.State;
import io.kubestall.analyzers.parse.ThreadHeader.Dialect;
import io.kubestall.analyzers.unwrap.Lines;
import org.jspecify.annotations.Nullable;

/** Reads what HotSpot prints after a thread's name, in one pass over its bytes. */
final class HotSpotFields {
  private static final String[] STARTS = {
    " #", " daemon ", " prio=", " os_prio=", " tid=", " cpu="
  };

  private final ThreadDraft thread;
  private final byte[] line;
  private final int end;
  private int at;

  /** Where its value starts, which only IntelliJ's forms need. */
  private int tidAt = -1;

  private boolean hasAddress;
  private boolean hasPriority;
  private boolean hasManagementId;
  private boolean hasBracket;
  private boolean isSap;
  private boolean lacksNativeId;

  private HotSpotFields(ThreadDraft thread, byte[] line, int from, int to) {
    this.thread = thread;
    this.line = line;
    this.at = from;
    this.end = to;
  }

  /** The header of a new thread, if the range, which starts after the closing quote, has them. */
  static @Nullable ThreadHeader read(ThreadDraft thread, byte[] line, int from, int to) {
    var fields = new HotSpotFields(thread, line, from, to);
    if (!fields.startsWell()) {
      return null;
    }
    while (fields.nextWord()) {
      fields.readWord();
    }
    boolean hotSpot =
        fields.hasAddress || fields.isSap || (fields.hasPriority && !fields.hasManagementId);
    return hotSpot ? new ThreadHeader(thread, fields.settle()) : null;
  }

  /** Reads the fields of a header that have come on a line of their own. */
  static void readRest(ThreadDraft thread, String text) {
    byte[] line = (" " + text).getBytes(ISO_8859_1);
    var fields = new HotSpotFields(thread, line, 0, line.length);
    while (fields.nextWord()) {
      fields.readWord();
    }
    fields.settle();
  }

  private boolean startsWell() {
    for (String start : STARTS) {
      if (has(start)) {
        return true;
      }
    }
    return false;
  }

  private boolean nextWord() {
    int space = at;
    while (space < end && line[space] != ' ') {
      space++;
    }
    at = space + 1;
    return at < end;
  }

  private void readWord() {
    switch (line[at]) {
      case '#' -> {
        at++;
        thread.id = number();
      }
      case '[' -> {
        at++;
        isSap |= has("reset ");
        hasBracket |= !has("reset ");
        // Before tid it holds the native id, which a carrier has nowhere else.
        thread.nativeId = tidAt < 0 ? number() : thread.nativeId;
      }
      case 't' -> {
        if (take("tid=")) {
          hasAddress |= has("0x");
          tidAt = at;
          thread.address = has("0x") ? number() : null;
        }
      }
      case 'n' -> {
        if (take("nid=")) {
          lacksNativeId |= has("NA");
          thread.nativeId = number();
        }
      }
      case 'c' -> thread.cpu = take("cpu=") ? Numbers.durationAt(line, at, end) : thread.cpu;
      case 'e' ->
          thread.elapsed = take("elapsed=") ? Numbers.durationAt(line, at, end) : thread.elapsed;
      case 'p' -> hasPriority |= take("prio=");
      case 'o' -> hasPriority |= take("os_prio=");
      case 'I' -> hasManagementId |= take("Id=");
      case 'd' -> thread.daemon |= take("daemon");
      case 'O' -> thread.inVmWait |= take("Object.wait()");
      case 'r' -> thread.likelyState = take("runnable") ? State.RUNNABLE : thread.likelyState;
      case 'm' -> thread.likelyState = take("monitor entry") ? State.BLOCKED : thread.likelyState;
      default -> {}
    }
  }

  private Dialect settle() {
    if (thread.nativeId == null && lacksNativeId) {
      // IntelliJ's debugger: tid is the thread's id, and the name ends in an object number.
      thread.id = tid();
      thread.address = null;
      int number = thread.name.lastIndexOf('@');
      if (number >= 0 && Numbers.at(thread.name, number + 1) != null) {
        thread.name = thread.name.substring(0, number);
      }
      return Dialect.MANAGEMENT;
    }
    if (thread.nativeId != null && thread.nativeId == 0 && Long.valueOf(0).equals(tid())) {
      // IntelliJ's export, which makes both up.
      thread.nativeId = null;
      thread.address = null;
      return Dialect.MANAGEMENT;
    }
    if (thread.id == null && !thread.daemon && thread.nativeId != null && !hasBracket) {
      thread.kind = Kind.VM;
    }
    return Dialect.HOTSPOT;
  }

  private @Nullable Long tid() {
    at = tidAt;
    return tidAt < 0 ? null : number();
  }

  private boolean has(String text) {
    return Lines.has(line, at, end, text);
  }

  private boolean take(String text) {
    boolean found = has(text);
    at += found ? text.length() : 0;
    return found;
  }

  private @Nullable Long number() {
    int radix = take("0x") ? 16 : 10;
    int from = at;
    int next = from;
    long value = 0;
    for (int digit; next < end && (digit = Numbers.digit(line[next])) < radix; next++) {
      value = value * radix + digit;
    }
    at = next;
    return next == from ? null : value;
  }
}
