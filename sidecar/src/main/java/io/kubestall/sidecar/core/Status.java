package io.kubestall.sidecar.core;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The status file of a process. What it lacks is empty or zero. */
record Status(String lines) {
  static Status of(String process) {
    try {
      return new Status(Files.readString(Path.of("/proc", process, "status"), ISO_8859_1));
    } catch (IOException gone) {
      return new Status("");
    }
  }

  /** The memory that no file holds, which is most of a core, and the short gaps in its stacks. */
  long touchedBytes() {
    return 1024
        * (number("RssAnon") + number("RssShmem") + number("VmSwap") + 32 * number("Threads"));
  }

  String text(String key) {
    Matcher line = Pattern.compile("(?md)^" + key + ":\\s*(.*?)(?: kB)?$").matcher(lines);
    return line.find() ? line.group(1) : "";
  }

  long number(String key) {
    return Long.parseLong("0" + text(key));
  }

  long mask(String key) {
    return Long.parseUnsignedLong("0" + text(key), 16);
  }
}
