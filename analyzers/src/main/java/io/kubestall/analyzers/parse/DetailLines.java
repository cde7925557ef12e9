package io.kubestall.analyzers.parse;

import io.kubestall.analyzers.dump.Awaited.How;
import io.kubestall.analyzers.dump.JvmThread.State;
import io.kubestall.analyzers.parse.ThreadHeader.Dialect;
import io.kubestall.analyzers.unwrap.UnusableInputException;

/** The lines under a header that only one writer or a few print. */
final class DetailLines {
  private static final String RELEASE = " to release lock on ";

  private DetailLines() {}

  /** Whether the line was one of them. */
  static boolean read(String text, Dialect dialect, ThreadDraft thread)
      throws UnusableInputException {
    if (thread.depth() == 0 && beforeFrames(text, dialect, thread)) {
      return true;
    }
    if (text.startsWith("waiting for ") && text.contains(RELEASE)) {
      // IntelliJ's debugger.
      int lock = text.lastIndexOf(RELEASE) + RELEASE.length();
      thread.await(How.MONITOR_ENTER, LockSyntax.parse(text, lock));
      return true;
    }
    boolean bare = dialect.hasBareFrames() && text.endsWith(")");
    boolean mixedMode = text.endsWith(" frame)") && text.contains(" bci:");
    thread.byDebugger |= mixedMode;
    return (bare || mixedMode) && thread.addFrame(text);
  }

  private static boolean beforeFrames(String text, Dialect dialect, ThreadDraft thread)
      throws UnusableInputException {
    return switch (dialect) {
      case HOTSPOT -> thread.state == State.UNKNOWN && restOfHeader(text, thread);
      case MANAGEMENT -> management(text, thread);
      case HADOOP -> hadoop(text, thread);
      case JCONSOLE -> text.startsWith("Stack trace:") || text.startsWith("Total blocked:");
      default -> false;
    };
  }

  /** SAP's JVM takes three lines for a header, and a mail may wrap any. */
  private static boolean restOfHeader(String text, ThreadDraft thread) {
    if (thread.nativeId == null && text.contains("nid=") && !text.startsWith("\"")) {
      HotSpotFields.readRest(thread, text.substring(text.lastIndexOf('"') + 1));
      return true;
    }
    return text.startsWith("io= ");
  }

  private static boolean management(String text, ThreadDraft thread) throws UnusableInputException {
    if (text.startsWith("on ")) {
      thread.await(How.OBJECT_WAIT, LockSyntax.parse(text, 3));
    } else if (!text.startsWith("owned by ")) {
      return false;
    }
    LockSyntax.readOwner(" " + text, thread);
    return true;
  }

  private static boolean hadoop(String text, ThreadDraft thread) throws UnusableInputException {
    if (text.startsWith("State: ")) {
      thread.state = ThreadDraft.stateAt(text, "State: ".length());
    } else if (text.startsWith("Waiting on ") || text.startsWith("Blocked on ")) {
      thread.await(How.OBJECT_WAIT, LockSyntax.parse(text, "Waiting on ".length()));
    } else if (text.startsWith("Blocked by ")) {
      int name = text.indexOf(" (");
      thread.ownerId = Numbers.after(text, "Blocked by ");
      thread.ownerName =
          name < 0 ? null : text.substring(name + 2, Math.max(name + 2, text.length() - 1));
    } else {
      return text.startsWith("Blocked ") || text.startsWith("Waited ") || text.equals("Stack:");
    }
    return true;
  }
}
