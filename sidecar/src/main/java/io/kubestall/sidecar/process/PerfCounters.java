package io.kubestall.sidecar.process;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** The counters that HotSpot keeps in its hsperfdata file, which it updates even while it hangs. */
public final class PerfCounters {
  private static final int MAGIC = 0xcafec0c0;
  private static final int MAX_BYTES = 2 << 20;

  /** G1 allocates in whole regions, so a small heap is exhausted with megabytes still unused. */
  private static final long FEW_REGIONS = 8 << 20;

  /** Other text counters hold the command line, and so secrets. */
  private static final Pattern HARMLESS_TEXT =
      Pattern.compile("sun\\.gc\\..*|sun\\.rt\\.jvmCapabilities|java\\.property\\.java\\.version");

  private final Map<String, String> values = new TreeMap<>();

  private PerfCounters() {}

  /** None where the JVM keeps no such file: -XX:-UsePerfData, no /tmp, or a user with no name. */
  public static PerfCounters of(JvmProcess jvm) {
    try (DirectoryStream<Path> users =
        Files.newDirectoryStream(
            jvm.file("/tmp"), path -> path.toString().contains("/hsperfdata_"))) {
      for (Path user : users) {
        Path file = user.resolve(Long.toString(jvm.ownPid()));
        if (Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
          try (InputStream input = Files.newInputStream(file)) {
            return parse(input.readNBytes(MAX_BYTES));
          }
        }
      }
    } catch (IOException | DirectoryIteratorException unreadable) {
      // As good as absent.
    }
    return new PerfCounters();
  }

  /** Keeps the counters ahead of any damage. */
  static PerfCounters parse(byte[] bytes) {
    var counters = new PerfCounters();
    ByteBuffer data = ByteBuffer.wrap(bytes);
    try {
      if (data.getInt(0) == MAGIC) {
        data.order(data.get(4) == 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        int entry = data.getInt(24);
        for (int left = data.getInt(28); left > 0 && data.getInt(entry) > 0; left--) {
          String name = text(bytes, entry + data.getInt(entry + 4));
          int value = entry + data.getInt(entry + 16);
          if (data.get(entry + 12) == 'J') {
            counters.values.put(name, Long.toString(data.getLong(value)));
          } else if (HARMLESS_TEXT.matcher(name).matches()) {
            counters.values.put(name, text(bytes, value));
          }
          entry += data.getInt(entry);
        }
      }
    } catch (IndexOutOfBoundsException damaged) {
      // A JVM that is starting has not filled the file yet.
    }
    return counters;
  }

  /** Empty where there are no counters to tell by. */
  public Optional<Boolean> acceptsAttach() {
    return Optional.ofNullable(values.get("sun.rt.jvmCapabilities"))
        .map(flags -> flags.startsWith("1"));
  }

  /** Whether a command that allocates on the heap could be the one that exhausts it. */
  public boolean heapNearlyFull() {
    long capacity = number("sun.gc.generation.1.space.0.maxCapacity");
    long free = capacity - number("sun.gc.generation.1.space.0.used");
    return free < Math.max(capacity / 20, Math.min(capacity / 4, FEW_REGIONS)) && capacity > 0;
  }

  /** As {@code name=value} lines. */
  public String describe() {
    var lines = new StringBuilder();
    values.forEach((name, value) -> lines.append(name).append('=').append(value).append('\n'));
    return lines.toString();
  }

  private long number(String name) {
    return Proc.number(values.getOrDefault(name, ""), 0);
  }

  private static String text(byte[] bytes, int start) {
    int end = start;
    while (end - start < 200 && bytes[end] >= ' ') {
      end++;
    }
    return new String(bytes, start, end - start, ISO_8859_1);
  }
}
