package io.kubestall.analyzers.unwrap;

/** Counts what a parser keeps, so that it refuses input before the heap runs out. */
public final class MemoryBudget {
  private final long limit;
  private long spent;

  public MemoryBudget(long limit) {
    this.limit = limit;
  }

  public long limit() {
    return limit;
  }

  public void refund(long bytes) {
    spent -= bytes;
  }

  public void spend(long bytes) throws UnusableInputException {
    spent += bytes;
    if (spent > limit) {
      throw new UnusableInputException(
          "the dumps need more than "
              + Limits.inMib(limit)
              + " of memory. Give fewer dumps at a time, or a larger heap (-Xmx)");
    }
  }
}
