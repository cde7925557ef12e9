package io.kubestall.analyzers.profile;

/** The share of this JVM's heap that one profile may take while it is read. */
final class Budget {
  private static final long HEAP = Math.min(Runtime.getRuntime().maxMemory(), 2L << 30);

  static final int FILE_BYTES = (int) (HEAP / 8);

  /** The most entries of one table: stacks, methods, symbols. */
  static final int ENTRIES = (int) (HEAP / 1024);

  /** A file needs more than its share, or claims to. */
  static final class Exceeded extends RuntimeException {}

  private long left;

  private Budget(long bytes) {
    left = bytes;
  }

  static Budget forTables() {
    return new Budget(HEAP / 4);
  }

  static Budget forStacks() {
    return new Budget(HEAP / 8);
  }

  static void require(boolean fits) {
    if (!fits) {
      throw new Exceeded();
    }
  }

  void spend(long bytes) {
    left -= bytes;
    require(left >= 0);
  }
}
