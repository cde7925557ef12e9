package io.kubestall.analyzers.unwrap;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Turns a log round that runs newest first. It holds records back until their content shows the
 * direction; a log that runs forward then streams through.
 */
final class NewestFirst implements Step {
  /** How much is held back while nothing shows the direction. */
  private static final long WINDOW_BYTES = Limits.MIB / 2;

  /** Of a log that runs backward, no more records than this are kept after a dump's. */
  private static final int MAX_GAP = 256;

  private final Direction direction = new Direction();
  private final Deque<LogRecord> held = new ArrayDeque<>();
  private final MemoryBudget budget;
  private final Step next;
  private long heldBytes;
  private boolean forward;
  private boolean backward;
  private int gap;

  NewestFirst(MemoryBudget budget, Step next) {
    this.budget = budget;
    this.next = next;
  }

  @Override
  public void accept(LogRecord record) throws IOException {
    if (forward) {
      next.accept(record);
      return;
    }
    gap = direction.see(record) ? 0 : Math.min(gap + 1, MAX_GAP);
    if (backward && gap == MAX_GAP) {
      return;
    }
    held.add(record);
    heldBytes += record.bytes();
    if (backward) {
      budget.spend(record.bytes());
    } else if (direction.isSure() && direction.leansBackward()) {
      backward = true;
      budget.spend(heldBytes);
    } else {
      forward = direction.isSure();
      while (!held.isEmpty() && (forward || heldBytes > WINDOW_BYTES)) {
        handOn(held.removeFirst());
      }
    }
  }

  @Override
  public void finish() throws IOException {
    while (!held.isEmpty()) {
      handOn(backward || direction.leansBackward() ? held.removeLast() : held.removeFirst());
    }
    next.finish();
  }

  @Override
  public boolean isTransparent() {
    return forward && next.isTransparent();
  }

  private void handOn(LogRecord record) throws IOException {
    heldBytes -= record.bytes();
    budget.refund(backward ? record.bytes() : 0);
    next.accept(record);
  }
}
