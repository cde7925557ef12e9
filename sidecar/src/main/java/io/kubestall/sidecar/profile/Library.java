package io.kubestall.sidecar.profile;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.kubestall.sidecar.process.JvmProcess;
import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.regex.Pattern;

/**
 * async-profiler's library, offered to a JVM under a name in its /tmp until this is closed.
 *
 * <p>Two copies in one process would fight over signals and hooks. So the name is the same for
 * every collector: glibc answers a name that it has loaded before with that copy, whatever has
 * become of the file, and of the sidecar that brought it.
 */
final class Library implements Closeable {
  private static final String OURS = "kubestall-libasyncProfiler";
  private static final Pattern PROFILER =
      Pattern.compile("(?i)async-?profiler[^/]*\\.so|libjavaProfiler");
  private static final long SIGPROF_BIT = 1L << 26;
  private static final int ELF_HEADER = 64;
  private static final int ELF_SEGMENT = 56;
  private static final int STACK_SEGMENT = 0x6474e551;
  private static final int READ_AND_WRITE = 6;

  private final String path;
  private final Path file;

  private Library(JvmProcess jvm) {
    path = "/tmp/." + OURS + "-" + jvm.ownPid() + ".so";
    file = jvm.file(path);
  }

  static Library offerTo(JvmProcess jvm) throws IOException {
    boolean loaded = isLoaded(jvm);
    var library = new Library(jvm);
    // Made anew each time, so that the JVM never loads what another user has put there.
    Files.deleteIfExists(library.file);
    try {
      if (loaded) {
        library.holdName();
      } else {
        library.provide();
      }
      return library;
    } catch (IOException e) {
      library.close();
      throw e;
    }
  }

  /**
   * Puts a stand-in at the name, unless a file is there. No loader accepts it, so it cannot become
   * a second copy. It tells HotSpot, which reads the file first, that the stacks need no change.
   */
  void holdName() throws IOException {
    ByteBuffer elf = ByteBuffer.allocate(ELF_HEADER + ELF_SEGMENT).order(ByteOrder.LITTLE_ENDIAN);
    elf.put(new byte[] {0x7f, 'E', 'L', 'F', 2, 1, 1}); // 64 bits, little endian, of no file type
    elf.putLong(32, ELF_HEADER).putShort(54, (short) ELF_SEGMENT).putShort(56, (short) 1);
    elf.putInt(ELF_HEADER, STACK_SEGMENT).putInt(ELF_HEADER + 4, READ_AND_WRITE);
    if (!Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
      Files.write(file, elf.array(), StandardOpenOption.CREATE_NEW);
    }
  }

  /** As the JVM sees it. */
  String path() {
    return path;
  }

  @Override
  public void close() {
    file.toFile().delete();
  }

  /** A link into the sidecar's own files works where /tmp is noexec. The CLI has only a copy. */
  private void provide() throws IOException {
    String program = System.getProperty("kubestall.native", "");
    Path installed = Path.of(program).resolveSibling(OURS + ".so");
    if (!program.isEmpty() && Files.exists(installed)) {
      Files.createSymbolicLink(
          file, Path.of("/proc/" + ProcessHandle.current().pid() + "/root" + installed));
      return;
    }
    String processor = System.getProperty("os.arch");
    String folder = processor.replace("amd64", "x64").replace("aarch64", "arm64");
    try (InputStream packed =
        Library.class.getResourceAsStream("/linux-" + folder + "/libasyncProfiler.so")) {
      if (packed == null) {
        throw new Refusal(
            "LibraryNotLoaded",
            "There is no async-profiler for " + processor,
            "It is built for x64 and arm64.");
      }
      Files.copy(packed, file);
    }
  }

  /** Whether our copy is in the JVM. Refuses a JVM that has another profiler. */
  private static boolean isLoaded(JvmProcess jvm) throws IOException {
    boolean loaded = false;
    try (BufferedReader maps = Files.newBufferedReader(proc(jvm, "maps"), ISO_8859_1)) {
      for (String line = maps.readLine(); line != null; line = maps.readLine()) {
        if (line.contains(OURS)) {
          loaded = true;
        } else if (line.contains(" r-xp ") && PROFILER.matcher(line).find()) {
          throw otherProfiler("The JVM has loaded " + line.substring(line.lastIndexOf('/') + 1));
        }
      }
    }
    if (!loaded && catchesProfilingSignal(jvm)) {
      throw otherProfiler("Another profiler in the JVM handles SIGPROF");
    }
    return loaded;
  }

  private static boolean catchesProfilingSignal(JvmProcess jvm) throws IOException {
    for (String line : Files.readAllLines(proc(jvm, "status"), ISO_8859_1)) {
      if (line.startsWith("SigCgt:")) {
        return (Long.parseLong(line.substring(line.length() - 8), 16) & SIGPROF_BIT) != 0;
      }
    }
    return false;
  }

  private static Path proc(JvmProcess jvm, String name) {
    return Path.of("/proc/" + jvm.pid(), name);
  }

  private static Refusal otherProfiler(String message) {
    return new Refusal(
        "OtherProfiler", message, "Use that profiler, or restart the JVM without it.");
  }
}
