package io.kubestall.sidecar.core;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kubestall.sidecar.process.JvmProcess;
import io.kubestall.sidecar.request.Declined;
import io.kubestall.sidecar.request.DumpOrder;
import io.kubestall.sidecar.request.Flags;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** {@code sidecar core-dump}: streams a zip of a JVM's core and the files that a debugger needs. */
public final class CoreDump {
  /** Compressing sets the pace, unless the reader is slower still. */
  private static final long BYTES_PER_SECOND = 30 << 20;

  /** Even with no probe, a JVM that serves requests is not held for longer. */
  private static final Duration LONGEST_PAUSE = Duration.ofMinutes(5);

  private static final int BLOCK = 1 << 16;

  private CoreDump() {}

  /** Nothing is written to any disk, so the JVM stands still until its core has been sent. */
  public static void write(OutputStream out, DumpOrder order, Flags flags)
      throws Declined, IOException {
    JvmProcess jvm = order.jvm();
    long bytes = Status.of(Long.toString(jvm.pid())).touchedBytes();
    boolean stopped = jvm.stopped();
    // A stopped JVM fails its probe whatever is done to it.
    DumpOrder bounds =
        stopped ? new DumpOrder(jvm, order.maxBytes(), Optional.empty(), order.deadline()) : order;
    bounds.requireAllowanceFor(bytes / 10);
    bounds.requireTimeFor(bounds.timeFor(bytes, BYTES_PER_SECOND).plusMillis(500));
    Duration pause =
        Collections.min(
            List.of(
                order.timeLeft(),
                bounds.maxPause().orElse(stopped ? order.timeLeft() : LONGEST_PAUSE)));

    Instant takenAt = Instant.now();
    var zip = new QuickZip(out);
    Sysroot sysroot;
    try (var writer = new CoreWriter(jvm, pause)) {
      InputStream core = writer.awaitStart();
      sysroot = Sysroot.of(jvm);
      zip.add(CoreZip.CORE, core);
      writer.awaitEnd();
    }
    var absent = new ArrayList<String>();
    for (Map.Entry<String, Path> file : sysroot.files().entrySet()) {
      if (!Files.isRegularFile(file.getValue()) || !Files.isReadable(file.getValue())) {
        absent.add(file.getKey());
        continue;
      }
      try (InputStream content = Files.newInputStream(file.getValue())) {
        zip.add(CoreZip.SYSROOT + file.getKey(), content);
      }
    }
    var facts =
        new CoreZip(
            jvm.pid(), jvm.mainClass(), takenAt, sysroot.executable(), sysroot.javaHome(), stopped);
    zip.add(CoreZip.FACTS, facts.toProperties());
    zip.add("README.md", facts.readme(absent));
    zip.finish();
  }

  private static final class QuickZip extends ZipOutputStream {
    private final byte[] block = new byte[BLOCK];

    QuickZip(OutputStream out) {
      super(out);
      buf = new byte[BLOCK];
      setLevel(Deflater.BEST_SPEED);
    }

    void add(String name, String text) throws IOException {
      add(name, new ByteArrayInputStream(text.getBytes(UTF_8)));
    }

    void add(String name, InputStream content) throws IOException {
      putNextEntry(new ZipEntry(name));
      for (int length = content.read(block); length >= 0; length = content.read(block)) {
        write(block, 0, length);
      }
      closeEntry();
    }
  }
}
