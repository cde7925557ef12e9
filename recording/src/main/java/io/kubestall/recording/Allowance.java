package io.kubestall.recording;

import java.util.HashSet;
import java.util.Set;

/** The limits on a zip from an untrusted source, and how much of them it has used. */
final class Allowance {
  static final int MAX_ENTRIES = 20_000;
  private static final int MAX_NAME = 512;
  private static final long MAX_BYTES = 8L << 30;
  private static final long FREE_BYTES = 64L << 20;
  private static final int MAX_EXPANSION = 400;

  private final long maxBytes;
  private final Set<String> names = new HashSet<>();

  Allowance(long zipBytes) {
    maxBytes = Math.min(MAX_BYTES, FREE_BYTES + zipBytes * MAX_EXPANSION);
  }

  void admit(String name) throws UnusableRecordingException {
    if (name.length() > MAX_NAME
        || name.startsWith("/")
        || ("/" + name + "/").contains("/../")
        || name.chars().anyMatch(c -> c == '\\' || c == ':' || Character.isISOControl(c))) {
      String shown = name.substring(0, Math.min(80, name.length())).replaceAll("\\p{Cc}", "?");
      throw new UnusableRecordingException("has an entry with an unsafe name: " + shown);
    }
    if (!names.add(name)) {
      throw new UnusableRecordingException("has two entries named " + name);
    }
    if (names.size() > MAX_ENTRIES) {
      throw new UnusableRecordingException("has more than " + MAX_ENTRIES + " entries");
    }
  }

  void check(long unpackedBytes) throws UnusableRecordingException {
    if (unpackedBytes < 0 || unpackedBytes > maxBytes) {
      throw new UnusableRecordingException(
          "unpacks to more than " + (maxBytes >> 20) + " MiB, the limit for a zip of its size");
    }
  }
}
