package io.kubestall.analyzers.parse;

/** Counts what a parser keeps, so that it refuses input before the heap runs out. */
final class MemoryBudget {
  private final long limit;
  private long spent;

  MemoryBudget(long limit) {
    this.limit = limit;
  }

  long limit() {
    return limit;
  }

  void refund(long bytes) {
    spent -= bytes;
  }

  void spend(long bytes) throws UnusableInputException {
    spent += bytes;
    if (spent > limit) {
      throw new UnusableInputException(
          "the dumps need more than "
              + Limits.inMib(limit)
              + " of memory. Give fewer dumps at a time, or a larger heap (-Xmx)");
    }
  }
}
