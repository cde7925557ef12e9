package io.kubestall.analyzers.jcmd;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The latest collections, which {@code VM.info} lists with their times.
 *
 * @param share of the time since the first of them began, the part that they took
 */
public record GcHistory(int collections, double share) {
  private static final String SECONDS = "(\\d{1,12}(?:[.,]\\d{1,9})?)";
  private static final Pattern NOW = Pattern.compile("elapsed time: " + SECONDS + " seconds");
  private static final Pattern EVENT =
      Pattern.compile(
          "^Event: " + SECONDS + " (?:GC heap|\\{heap) (before|after)",
          Pattern.MULTILINE | Pattern.CASE_INSENSITIVE);

  /** Empty where the text has no such list. */
  public static Optional<GcHistory> read(String info) {
    Matcher now = NOW.matcher(info);
    if (!now.find() || !info.contains("\nGC Heap ")) {
      return Optional.empty();
    }
    int collections = 0;
    double first = Double.NaN;
    double begun = Double.NaN;
    double last = seconds(now);
    double took = 0;
    for (Matcher event = EVENT.matcher(info); event.find(); ) {
      double time = seconds(event);
      last = Math.max(last, time);
      if (event.group(2).equalsIgnoreCase("before")) {
        begun = time;
        first = Double.isNaN(first) ? time : first;
      } else if (time >= begun) {
        collections++;
        took += time - begun;
        begun = Double.NaN;
      }
    }
    return Optional.of(
        new GcHistory(collections, last > first ? Math.min(1, took / (last - first)) : 0));
  }

  private static double seconds(Matcher time) {
    return Double.parseDouble(time.group(1).replace(',', '.'));
  }
}
