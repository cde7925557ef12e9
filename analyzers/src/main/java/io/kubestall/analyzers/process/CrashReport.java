package io.kubestall.analyzers.process;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The heading that HotSpot writes when it dies, to its hs_err file and to standard output.
 *
 * @param error such as {@code SIGSEGV (0xb)} or {@code java.lang.OutOfMemoryError: Java heap space}
 * @param frame where it happened; empty if the JVM did not say
 */
record CrashReport(String error, String frame) {
  private static final Pattern FATAL =
      Pattern.compile("(?m)^#  ((?:SIG|EXCEPTION_)\\w+|Internal Error \\(.{0,80}?\\))");
  private static final Pattern DETAIL =
      Pattern.compile("(?m)^#  ((?:fatal error|guarantee|assert).{0,200})");
  private static final Pattern NATIVE_MEMORY =
      Pattern.compile("(?m)^# (Native memory allocation .{0,200})");
  private static final Pattern EXIT_ON_OOM =
      Pattern.compile("Terminating due to (java\\.lang\\.OutOfMemoryError.{0,200})");
  private static final Pattern FRAME = Pattern.compile("(?m)^# Problematic frame:\\R# +(.{1,300})");

  static Optional<CrashReport> in(String text) {
    return Stream.of(DETAIL, FATAL, NATIVE_MEMORY, EXIT_ON_OOM)
        .flatMap(pattern -> first(pattern, text).stream())
        .findFirst()
        .map(error -> new CrashReport(error, first(FRAME, text).orElse("")));
  }

  boolean outOfMemory() {
    return error.contains("OutOfMemory") || error.startsWith("Native memory");
  }

  String describe() {
    return error + (frame.isEmpty() ? "" : " in " + frame.replaceAll(" +", " "));
  }

  private static Optional<String> first(Pattern pattern, String text) {
    Matcher found = pattern.matcher(text);
    return found.find() ? Optional.of(found.group(1).strip()) : Optional.empty();
  }
}
