package io.kubestall.analyzers.unwrap;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Tells from which lines follow which whether a log runs forward or newest first. */
final class Direction {
  private static final int SURE = 3;
  private static final int MAX_CHANNELS = 1000;

  /** The parts of a dump whose order tells something. */
  private enum Part {
    BANNER,
    HEADER,
    STATE,
    /** A frame that is always on top of its stack. */
    TOP_FRAME,
    FRAME,
    END,
    DEADLOCK,
    DEADLOCK_TOTAL;

    boolean isInThread() {
      return this == HEADER || this == STATE || this == TOP_FRAME || this == FRAME;
    }
  }

  private final SourceNames sources = new SourceNames();
  private final Map<String, Part> lastByChannel = new HashMap<>();
  private int votes;

  /**
   * From the order of sections, which a store may turn round while it keeps that of their lines.
   */
  private int sectionVotes;

  /** Whether the record looks like part of a dump. */
  boolean see(LogRecord record) {
    String text = record.hasMarks() ? PastedCharacters.repair(record.text()) : record.text();
    Landmark mark = text.equals(record.text()) ? record.landmark() : Landmark.in(text);
    Part part = partOf(mark.kind(), text);
    if (part != null) {
      if (lastByChannel.size() > MAX_CHANNELS) {
        interrupt();
      }
      String prefix = mark.kind() == Landmark.Kind.NONE ? "" : text.substring(0, mark.at());
      Part last = lastByChannel.put(record.behind(prefix, "", sources).channel(), part);
      if (last == Part.BANNER && part == Part.HEADER) {
        votes += SURE;
      } else if (last != null) {
        int vote = (comesBefore(last, part) ? 1 : 0) - (comesBefore(part, last) ? 1 : 0);
        boolean inThread = last.isInThread() && part.isInThread();
        votes += inThread ? vote : 0;
        sectionVotes += inThread ? 0 : vote;
      }
    }
    return part != null || mark.kind() != Landmark.Kind.NONE || text.endsWith(")");
  }

  /** The next record is not known to follow the last. */
  void interrupt() {
    lastByChannel.clear();
  }

  boolean isSure() {
    return Math.abs(votes) >= SURE;
  }

  boolean leansForward() {
    return (votes == 0 ? sectionVotes : votes) > 0;
  }

  boolean leansBackward() {
    return (votes == 0 ? sectionVotes : votes) < 0;
  }

  private static boolean comesBefore(Part first, Part second) {
    return switch (first) {
      case BANNER -> second == Part.HEADER;
      case HEADER -> second == Part.TOP_FRAME || second == Part.END;
      case STATE -> second == Part.TOP_FRAME || second == Part.FRAME;
      case DEADLOCK -> second == Part.TOP_FRAME || second == Part.FRAME;
      case FRAME -> second == Part.DEADLOCK_TOTAL;
      case END -> second == Part.DEADLOCK;
      case TOP_FRAME, DEADLOCK_TOTAL -> false;
    };
  }

  private static @Nullable Part partOf(Landmark.Kind kind, String text) {
    return switch (kind) {
      case BANNER -> Part.BANNER;
      case HEADER -> Part.HEADER;
      case STATE -> Part.STATE;
      case END -> Part.END;
      case DEADLOCK -> Part.DEADLOCK;
      case DEADLOCK_TOTAL -> Part.DEADLOCK_TOTAL;
      case FRAME -> isTopFrame(text) ? Part.TOP_FRAME : Part.FRAME;
      case NONE -> text.endsWith(")") && isTopFrame(text) ? Part.TOP_FRAME : null;
      case LOCK, OTHER_START -> null;
    };
  }

  private static boolean isTopFrame(String text) {
    return (text.contains("Native Method") || text.contains(" @bci=0 "))
        && (text.contains("Unsafe.park(")
            || text.contains("Object.wait")
            || text.contains("Thread.sleep"));
  }
}
