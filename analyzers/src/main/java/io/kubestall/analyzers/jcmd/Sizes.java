package io.kubestall.analyzers.jcmd;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Sizes as HotSpot prints them: {@code 1405K}, {@code 2M}, {@code 4.26 MB}, {@code 0 bytes}. */
final class Sizes {
  /** Matches one size as one group. The decimal mark follows the JVM's locale. */
  static final String SIZE = "(?<![\\d.])(\\d{1,18}(?:[.,]\\d{1,9})? ?(?:bytes|[KMGT]B?|B))";

  private static final Pattern PARTS = Pattern.compile("([\\d.,]+) ?(.)");

  private Sizes() {}

  static long bytes(String size) {
    Matcher parts = PARTS.matcher(size);
    if (!parts.find()) {
      throw new IllegalArgumentException("Not a size: " + size);
    }
    int power = "KMGT".indexOf(parts.group(2)) + 1;
    return Math.round(Double.parseDouble(parts.group(1).replace(',', '.')) * (1L << (10 * power)));
  }

  /** The size in the first group of the pattern's first match. */
  static @Nullable Long find(Pattern pattern, String text) {
    Matcher matcher = pattern.matcher(text);
    return matcher.find() ? bytes(matcher.group(1)) : null;
  }
}
