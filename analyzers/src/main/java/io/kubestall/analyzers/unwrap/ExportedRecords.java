package io.kubestall.analyzers.unwrap;

import java.io.IOException;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** The records of one export, held until all are there: a store lists them in any order. */
final class ExportedRecords {
  private final List<LogRecord> records = new ArrayList<>();
  private final MemoryBudget budget;

  ExportedRecords(MemoryBudget budget) {
    this.budget = budget;
  }

  void add(LogRecord record) throws UnusableInputException {
    budget.spend(record.bytes());
    records.add(record);
  }

  boolean isEmpty() {
    return records.isEmpty();
  }

  /** Hands them on, oldest first if they have times. */
  void handTo(Step next) throws IOException {
    for (LogRecord record : records.size() > 1 ? byTime() : records) {
      budget.refund(record.bytes());
      next.accept(record);
    }
    records.clear();
  }

  private record Timed(LocalDateTime time, LogRecord record) {}

  /**
   * A JVM prints many lines in one tick of a store's clock, so their content has to order those.
   */
  private List<LogRecord> byTime() {
    var timed = new ArrayList<Timed>();
    var withinTicks = new Direction();
    for (LogRecord record : records) {
      LocalDateTime time = Timestamps.ofStamp(record.stamp());
      if (time == null) {
        return records;
      }
      if (!timed.isEmpty() && !time.equals(timed.get(timed.size() - 1).time())) {
        withinTicks.interrupt();
      }
      withinTicks.see(record);
      timed.add(new Timed(time, record));
    }
    boolean descends = timed.get(0).time().isAfter(timed.get(timed.size() - 1).time());
    if (withinTicks.leansBackward() || (descends && !withinTicks.leansForward())) {
      Collections.reverse(timed);
    }
    timed.sort(Comparator.comparing(Timed::time));
    return timed.stream().map(Timed::record).toList();
  }
}
