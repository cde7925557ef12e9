package io.kubestall.analyzers.parse;

/** Something in the input that was not understood, how often, and the first case of it. */
public record Doubt(Kind kind, int count, String example) {
  /** What was not understood. */
  public enum Kind {
    HEADER("line looks like the start of a thread", "lines look like the starts of threads"),
    FRAME("line looks like a frame", "lines look like frames"),
    LOCK("line looks like a lock", "lines look like locks"),
    DEADLOCK("line announces a deadlock whose cycle", "lines announce deadlocks whose cycles"),
    LOST_THREAD(
        "thread that the dump counts is not in it", "threads that the dump counts are not in it"),
    MIXED("stack is mixed with a logged stack trace", "stacks are mixed with logged stack traces"),
    NO_STACK("thread has no stack", "threads have no stack"),
    NO_LOCK("thread is BLOCKED with no readable lock", "threads are BLOCKED with no readable lock");

    private final String one;
    private final String many;

    Kind(String one, String many) {
      this.one = one;
      this.many = many;
    }

    /** Whether a JVM itself prints this now and then, of a thread that is just changing state. */
    public boolean canPass() {
      return this == NO_STACK || this == NO_LOCK;
    }
  }

  /** As a clause. */
  public String describe() {
    String unread =
        switch (kind) {
          case HEADER, FRAME, LOCK -> " but could not be read";
          case DEADLOCK -> " could not be read";
          default -> "";
        };
    return count
        + " "
        + (count == 1 ? kind.one : kind.many)
        + unread
        + (example.isEmpty() ? "" : count == 1 ? ": " + example : ", such as: " + example);
  }
}
