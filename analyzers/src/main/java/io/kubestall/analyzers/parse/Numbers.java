package io.kubestall.analyzers.parse;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.kubestall.analyzers.unwrap.Lines;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Reads the number that follows a label. Each method gives null where there is none. */
final class Numbers {
  private Numbers() {}

  /** A decimal number, or a hexadecimal one after {@code 0x}. */
  static @Nullable Long after(String text, String label) {
    int at = text.indexOf(label);
    return at < 0 ? null : at(text, at + label.length());
  }

  static @Nullable Long at(String text, int position) {
    int radix = text.startsWith("0x", position) ? 16 : 10;
    int from = radix == 16 ? position + 2 : position;
    long value = 0;
    int at = from;
    for (int digit; at < text.length() && (digit = digit(text.charAt(at))) < radix; at++) {
      value = value * radix + digit;
    }
    return at == from ? null : value;
  }

  /** A time such as {@code 12.5ms} or {@code 12,5s}; seconds unless it says otherwise. */
  static @Nullable Duration durationAt(byte[] text, int from, int to) {
    int at = from;
    double digits = 0;
    double scale = 0;
    for (; at < to; at++) {
      byte next = text[at];
      if (next >= '0' && next <= '9') {
        digits = digits * 10 + (next - '0');
        scale *= 10;
      } else if (next == '.' || next == ',') {
        scale = 1;
      } else {
        break;
      }
    }
    if (at == from || at == to) {
      return null;
    }
    if (Lines.has(text, at, to, " [reset ")) {
      // SAP's JVM has the unit after a second figure.
      while (at < to && text[at] != ']') {
        at++;
      }
      at += "] ".length();
    }
    double unit = Lines.has(text, at, to, "ms") ? 1e6 : 1e9;
    return Duration.ofNanos(Math.round(digits * unit / (scale == 0 ? 1 : scale)));
  }

  static @Nullable Duration durationAt(String text, int from) {
    byte[] rest = text.substring(from).getBytes(ISO_8859_1);
    return durationAt(rest, 0, rest.length);
  }

  /** The value of a digit of any radix up to 16, and more than that for another character. */
  static int digit(int character) {
    if (character >= '0' && character <= '9') {
      return character - '0';
    }
    int lower = character | 0x20;
    return lower >= 'a' && lower <= 'f' ? lower - 'a' + 10 : Integer.MAX_VALUE;
  }
}
