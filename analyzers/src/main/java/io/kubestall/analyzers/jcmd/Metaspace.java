package io.kubestall.analyzers.jcmd;

import static io.kubestall.analyzers.jcmd.Sizes.SIZE;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The output of {@code VM.metaspace}.
 *
 * @param classSpaceUsedBytes the part of {@code usedBytes} in the compressed class space
 * @param maxBytes {@code MaxMetaspaceSize}; null where it is unlimited
 */
public record Metaspace(
    long loaders,
    @Nullable Long classes,
    long usedBytes,
    @Nullable Long classSpaceUsedBytes,
    @Nullable Long committedBytes,
    @Nullable Long maxBytes) {

  private static final Pattern TOTAL =
      Pattern.compile("Total Usage [-(] ?(\\d{1,18}) loaders?(?:, (\\d{1,18}) class)?");
  private static final Pattern BOTH_USED = used("Both:");
  private static final Pattern CLASS_USED = used(" {2}Class:");
  private static final Pattern ONLY_USED = used(":\\s{1,20}\\d+ chunks?,");
  private static final String COMMITTED = " +[^\n]{1,20} reserved, +" + SIZE + " \\(";
  private static final Pattern BOTH_COMMITTED = Pattern.compile("Both:" + COMMITTED);
  private static final Pattern ONLY_COMMITTED = Pattern.compile("Virtual space:\\s+" + COMMITTED);
  private static final Pattern MAX = Pattern.compile("MaxMetaspaceSize: " + SIZE);

  /** Empty where the text has no totals. */
  public static Optional<Metaspace> read(String text) {
    Matcher total = TOTAL.matcher(text);
    if (!total.find()) {
      return Optional.empty();
    }
    String totals = text.substring(total.start());
    // Without compressed class pointers there is one space, and its lines have no label.
    boolean twoSpaces = totals.contains("Non-Class:");
    Long used = Sizes.find(twoSpaces ? BOTH_USED : ONLY_USED, totals);
    if (used == null) {
      return Optional.empty();
    }
    return Optional.of(
        new Metaspace(
            Long.parseLong(total.group(1)),
            total.group(2) == null ? null : Long.valueOf(total.group(2)),
            used,
            Sizes.find(CLASS_USED, totals),
            Sizes.find(twoSpaces ? BOTH_COMMITTED : ONLY_COMMITTED, totals),
            Sizes.find(MAX, totals)));
  }

  private static Pattern used(String label) {
    return Pattern.compile(label + "[^\n]{0,200}? " + SIZE + " \\([^)\n]{1,6}\\) used");
  }
}
