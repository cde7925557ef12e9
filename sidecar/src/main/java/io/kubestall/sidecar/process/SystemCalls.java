package io.kubestall.sidecar.process;

import java.util.HashMap;
import java.util.Map;

/** The system calls that block on one descriptor or path, by this processor's numbers. */
final class SystemCalls {
  /** Each is a name, then its numbers. */
  private static final Map<Long, String> NAMES =
      switch (System.getProperty("os.arch", "")) {
        case "amd64" ->
            table(
                "read 0 17 19 45 47 299,write 1 18 20 40 44 46 74 75 307,poll 7 271,connect 42,"
                    + "accept 43 288,lock 73,fcntl 72,open 2,openat 257");
        case "aarch64", "riscv64" ->
            table(
                "read 63 65 67 207 212 243,write 64 66 68 71 82 83 206 211 269,poll 73,"
                    + "connect 203,accept 202 242,lock 32,fcntl 25,openat 56");
        default -> Map.of();
      };

  private SystemCalls() {}

  /** Calls that do the same have one name, as {@code recvfrom} is a read. Empty for all others. */
  static String name(long number) {
    return NAMES.getOrDefault(number, "");
  }

  private static Map<Long, String> table(String calls) {
    var names = new HashMap<Long, String>();
    for (String call : Proc.split(calls, ',')) {
      var words = Proc.split(call, ' ');
      words.stream().skip(1).forEach(number -> names.put(Long.valueOf(number), words.get(0)));
    }
    return names;
  }
}
