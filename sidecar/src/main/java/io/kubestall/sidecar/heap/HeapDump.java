package io.kubestall.sidecar.heap;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kubestall.sidecar.attach.Attach;
import io.kubestall.sidecar.request.Declined;
import io.kubestall.sidecar.request.DumpOrder;
import io.kubestall.sidecar.request.Flags;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;

/** {@code sidecar heap-dump}: streams a JVM's heap as a gzip of an HPROF file. */
public final class HeapDump {
  private static final Duration PATIENCE = Duration.ofSeconds(6);
  private static final Duration WATCH = Duration.ofMillis(10);
  private static final int BLOCK = 1 << 16;

  private final DumpOrder order;
  private final Attach attach;

  private HeapDump(DumpOrder order) {
    this.order = order;
    this.attach = new Attach(order.jvm());
  }

  /** Writes nothing unless the JVM has finished its dump. */
  public static void write(OutputStream out, DumpOrder order, Flags flags)
      throws Declined, IOException {
    boolean all =
        switch (flags.text("--objects", "")) {
          case "Live" -> false;
          case "All" -> true;
          default -> throw new IllegalArgumentException("--objects is Live or All");
        };
    long tmpLimit =
        flags.has("--tmp-limit-bytes")
            ? DumpOrder.positive(flags, "--tmp-limit-bytes")
            : Long.MAX_VALUE;
    new HeapDump(order).write(out, all, tmpLimit);
  }

  private void write(OutputStream out, boolean all, long tmpLimit) throws Declined, IOException {
    long used = HeapUsage.in(answer("GC.heap_info", PATIENCE));
    List<Format> formats = Format.offeredIn(answer("help GC.heap_dump", PATIENCE));
    DumpFolder.sweep(order.jvm());
    Room room = Room.of(order.jvm(), used, tmpLimit);
    Format format = choose(formats, used, room);
    try (InputStream dump = take(format, all, room)) {
      if (format.compressed()) {
        copy(dump, out);
      } else {
        var gzip = new QuickGzip(out);
        copy(dump, gzip);
        gzip.finish();
      }
    }
  }

  /** The first format that is safe. If none is, the refusal is that of the first. */
  private Format choose(List<Format> formats, long used, Room room) throws Declined {
    order.requireAllowanceFor(Format.compressedBytes(used));
    var refusals = new ArrayList<Declined>();
    for (Format format : formats) {
      try {
        room.require(format.diskBytes(used));
        order.requireTimeFor(order.timeFor(used, format.bytesPerSecond()).plusMillis(500));
        return format;
      } catch (Declined e) {
        refusals.add(e);
      }
    }
    throw refusals.get(0);
  }

  /** The file has no name any more when this returns, so it goes however this process ends. */
  private InputStream take(Format format, boolean all, Room room) throws Declined, IOException {
    try (var folder = new DumpFolder(order.jvm())) {
      String command = "GC.heap_dump " + (all ? "-all " : "") + format.option() + folder.dumpPath();
      var dumping = new FutureTask<>(() -> answer(command, order.timeLeft().multipliedBy(2)));
      var asker = new Thread(dumping, "heap-dump");
      asker.setDaemon(true);
      asker.start();
      String answer = watch(dumping, folder, room);
      if (!answer.contains("Heap dump file created")) {
        throw new Declined(
            "DumpFailed",
            "The JVM wrote no whole dump: " + answer,
            "Inspect again; the message is the JVM's own.");
      }
      if (format.compressed() && folder.bytes() > order.maxBytes()) {
        throw order.tooLarge("The dump takes " + DumpOrder.mebibytes(folder.bytes()));
      }
      return folder.openDump();
    }
  }

  /**
   * A JVM cannot be told to stop a dump. One that outgrows the room has its files emptied under it
   * until it is done, which loses the dump and saves the pod.
   */
  private String watch(Future<String> dumping, DumpFolder folder, Room room)
      throws Declined, IOException {
    boolean outgrown = false;
    while (!order.timeLeft().isNegative()) {
      outgrown |= folder.bytes() > room.bytes();
      if (outgrown) {
        folder.truncate();
      }
      try {
        String answer = dumping.get(WATCH.toMillis(), TimeUnit.MILLISECONDS);
        if (outgrown) {
          break;
        }
        return answer;
      } catch (TimeoutException stillDumping) {
        // Look at the files again.
      } catch (ExecutionException e) {
        throw e.getCause() instanceof IOException failure ? failure : new IOException(e);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new InterruptedIOException("Interrupted during the heap dump");
      }
    }
    throw outgrown
        ? room.outgrown()
        : DumpOrder.outOfTime("The JVM did not finish its dump within the time limit");
  }

  private String answer(String command, Duration patience) throws IOException {
    try (InputStream reply = attach.run(command, patience)) {
      return new String(reply.readNBytes(8192), UTF_8).strip();
    }
  }

  private static void copy(InputStream from, OutputStream to) throws IOException {
    byte[] block = new byte[BLOCK];
    for (int length = from.read(block); length >= 0; length = from.read(block)) {
      to.write(block, 0, length);
    }
  }

  private static final class QuickGzip extends GZIPOutputStream {
    QuickGzip(OutputStream out) throws IOException {
      super(out, BLOCK);
      def.setLevel(Deflater.BEST_SPEED);
    }
  }
}
