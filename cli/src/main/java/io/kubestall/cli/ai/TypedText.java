package io.kubestall.cli.ai;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** A short text that someone saved in an editor or piped from a shell. */
final class TypedText {
  private TypedText() {}

  /** UTF-8, or UTF-16 as Windows writes it; without a byte-order mark. */
  static String decode(byte[] bytes) {
    Charset charset = UTF_8;
    if (bytes.length >= 2 && (bytes[0] == (byte) 0xFE || bytes[0] == 0)) {
      charset = StandardCharsets.UTF_16BE;
    } else if (bytes.length >= 2 && (bytes[0] == (byte) 0xFF || bytes[1] == 0)) {
      charset = StandardCharsets.UTF_16LE;
    }
    return new String(bytes, charset).replace("\uFEFF", "");
  }
}
