package io.kubestall.api;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;

/** How the constants of this package's enums are spelled in a resource. */
public final class WireName {
  private WireName() {}

  /** {@code STATEFUL_SET} gives {@code StatefulSet}. */
  public static String of(Enum<?> constant) {
    return Arrays.stream(constant.name().split("_", -1))
        .map(word -> word.charAt(0) + word.substring(1).toLowerCase(Locale.ROOT))
        .collect(Collectors.joining());
  }
}
