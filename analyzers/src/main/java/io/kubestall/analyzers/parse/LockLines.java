package io.kubestall.analyzers.parse;

import io.kubestall.analyzers.dump.Awaited.How;
import io.kubestall.analyzers.dump.Lock;
import io.kubestall.analyzers.unwrap.UnusableInputException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The lines among a thread's frames that say what it holds and what it waits for. */
final class LockLines {
  private static final String LOCKED = "locked ";
  private static final String CLASS_INIT = "waiting on the Class initialization monitor for ";
  private static final List<Wait> WAITS =
      List.of(
          new Wait("parking to wait for", How.PARK),
          new Wait("waiting to lock", How.MONITOR_ENTER),
          new Wait("waiting on", How.OBJECT_WAIT),
          // JDK 11 prints this for any Object.wait(). The state tells if it is being taken back.
          new Wait("waiting to re-lock in wait()", How.OBJECT_WAIT),
          new Wait("blocked on", How.MONITOR_ENTER));

  /** What a JVM prints where it has no object to name. */
  private static final List<String> NO_OBJECT =
      List.of("<no object reference", "<no locals", "scalar replaced>", "<unknown", "<null>");

  private record Wait(String words, How how) {}

  private LockLines() {}

  /** Whether it is such a line, with its dash or without. */
  static boolean namesALock(String text) {
    int at = afterDash(text);
    Wait wait = waitAt(text, at);
    int words =
        wait != null ? wait.words().length() : text.startsWith(LOCKED, at) ? LOCKED.length() : 0;
    return words > 0
        && (at > 0
            || text.startsWith(CLASS_INIT)
            || isObject(text.substring(words).stripLeading()));
  }

  /** Says false for a line that speaks of a lock and could not be read. */
  static boolean read(String text, ThreadDraft thread) throws UnusableInputException {
    int at = afterDash(text);
    if (text.regionMatches(true, at, LOCKED, 0, LOCKED.length())) {
      Lock lock = lockAt(text, at + LOCKED.length(), thread);
      // Dropwizard follows "waiting on X" with "locked X", before any frame, whoever holds X.
      if (!thread.hasHashes || thread.depth() > 0 || lock == null || !lock.equals(thread.awaited)) {
        thread.holdInLastFrame(lock);
      }
      return lock != null || namesNoObject(text);
    }
    if (text.startsWith(CLASS_INIT, at)) {
      String className = LockSyntax.className(text.substring(at + CLASS_INIT.length()));
      thread.await(How.CLASS_INIT, new Lock(className, className));
      return true;
    }
    Wait wait = waitAt(text, at);
    if (wait == null) {
      return !text.startsWith("wait", at) && !text.startsWith("park", at);
    }
    Lock lock = lockAt(text, at + wait.words().length(), thread);
    thread.await(wait.how(), lock);
    LockSyntax.readOwner(text, thread);
    return lock != null || namesNoObject(text);
  }

  /** Reads an entry of the list of java.util.concurrent locks. */
  static boolean readSynchronizer(String text, ThreadDraft thread) throws UnusableInputException {
    int at = afterDash(text);
    at += text.regionMatches(true, at, LOCKED, 0, LOCKED.length()) ? LOCKED.length() : 0;
    Lock lock = lockAt(text, at, thread);
    thread.hold(lock, null);
    return lock != null || text.startsWith("None", at);
  }

  /** Writers that are no JVM pad an identity hash as if it were an address, but not everywhere. */
  private static @Nullable Lock lockAt(String text, int at, ThreadDraft thread) {
    Lock lock = LockSyntax.parse(text, at);
    if (lock == null
        || !thread.hasHashes
        || !lock.id().startsWith("0x")
        || lock.id().length() != 10) {
      return lock;
    }
    Long hash = Numbers.at(lock.id(), 0);
    return hash == null ? lock : new Lock(Long.toHexString(hash), lock.className());
  }

  private static boolean isObject(String text) {
    return text.startsWith("<")
        || text.startsWith("(a ")
        || text.matches("[\\w.$]++@\\p{XDigit}++");
  }

  private static boolean namesNoObject(String text) {
    for (String words : NO_OBJECT) {
      if (text.contains(words)) {
        return true;
      }
    }
    return false;
  }

  private static @Nullable Wait waitAt(String text, int at) {
    for (Wait wait : WAITS) {
      if (text.startsWith(wait.words(), at)) {
        return wait;
      }
    }
    return null;
  }

  private static int afterDash(String text) {
    int at = text.startsWith("- ") ? 2 : 0;
    while (at < text.length() && text.charAt(at) == ' ') {
      at++;
    }
    return at;
  }
}
