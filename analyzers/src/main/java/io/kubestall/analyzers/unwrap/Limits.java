package io.kubestall.analyzers.unwrap;

/**
 * What a parser refuses to go past.
 *
 * @param inputBytes of one input, after decompression
 * @param lineBytes of one line, but for JSON, which is streamed
 * @param expansion of gzip and zip, as bytes out for each byte in
 * @param memoryBytes of all that is kept, by estimate
 */
public record Limits(long inputBytes, int lineBytes, int expansion, long memoryBytes) {
  public static final int MIB = 1 << 20;
  static final int JSON_DEPTH = 64;

  public static Limits standard() {
    return within(Math.min(2048L * MIB, Runtime.getRuntime().maxMemory() / 5 * 2));
  }

  /** A line is copied as it is unwrapped, so a small memory also means shorter lines. */
  public static Limits within(long memoryBytes) {
    int lineMib = (int) Math.max(1, Math.min(8, memoryBytes / 32 / MIB));
    return new Limits(4096L * MIB, lineMib * MIB, 500, memoryBytes);
  }

  UnusableInputException lineTooLong(String line) {
    return new UnusableInputException(
        line
            + " is longer than the limit of "
            + inMib(lineBytes)
            + ". If this is a log with a dump in it, cut that line out");
  }

  static String inMib(long bytes) {
    return bytes / MIB + " MiB";
  }
}
