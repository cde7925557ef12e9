package io.kubestall.analyzers.unwrap;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Joins the pieces into which a container runtime has cut a long line. */
final class PartialLines {
  private final Map<String, List<LogRecord>> begun = new LinkedHashMap<>();
  private final Limits limits;
  private final MemoryBudget budget;
  private long heldBytes;

  PartialLines(Limits limits, MemoryBudget budget) {
    this.limits = limits;
    this.budget = budget;
  }

  /** The whole line that this record ends, or null if more is to come. */
  @Nullable LogRecord join(LogRecord record) throws UnusableInputException {
    if (!record.partial() && (begun.isEmpty() || !begun.containsKey(record.channel()))) {
      return record;
    }
    budget.spend(record.bytes());
    heldBytes += record.bytes();
    if (heldBytes > limits.lineBytes()) {
      throw limits.lineTooLong("a line that was logged in pieces");
    }
    List<LogRecord> pieces = begun.computeIfAbsent(record.channel(), channel -> new ArrayList<>());
    pieces.add(record);
    if (record.partial()) {
      return null;
    }
    begun.remove(record.channel());
    return whole(pieces);
  }

  /** The lines whose last pieces never came. */
  List<LogRecord> drain() {
    var lines = new ArrayList<LogRecord>();
    for (List<LogRecord> pieces : begun.values()) {
      lines.add(whole(pieces));
    }
    begun.clear();
    return lines;
  }

  private LogRecord whole(List<LogRecord> pieces) {
    var text = new StringBuilder();
    for (LogRecord piece : pieces) {
      text.append(piece.text());
      budget.refund(piece.bytes());
      heldBytes -= piece.bytes();
    }
    return pieces.get(0).withText(text.toString());
  }
}
