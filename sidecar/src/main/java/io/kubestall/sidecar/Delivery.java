package io.kubestall.sidecar;

import io.kubestall.recording.JsonText;
import io.kubestall.recording.MissingEvidence;
import io.kubestall.sidecar.attach.Pause;
import io.kubestall.sidecar.attach.Unreachable;
import io.kubestall.sidecar.request.Declined;
import io.kubestall.sidecar.request.DumpOrder;
import io.kubestall.sidecar.request.Flags;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.zip.CRC32;

/**
 * Sends a dump within its order's size and time, and then a receipt, since the exec stream that
 * carries it can be cut with no error.
 */
final class Delivery extends OutputStream {
  private static final long LARGE_BYTES = 16 << 20;
  private static final Duration LINGER = Duration.ofSeconds(2);

  /** What a command has, past the deadline, to give a better reason than a stalled reader. */
  private static final Duration GRACE = Duration.ofSeconds(1);

  /** Writes one kind of dump. */
  interface Source {
    void writeTo(OutputStream out, DumpOrder order, Flags flags) throws Declined, IOException;
  }

  private final OutputStream out;
  private final long maxBytes;
  private final CRC32 checksum = new CRC32();
  private long bytes;

  private Delivery(OutputStream out, long maxBytes) {
    this.out = out;
    this.maxBytes = maxBytes;
  }

  static void run(Source source, Flags flags, OutputStream out) throws Declined, IOException {
    DumpOrder order = DumpOrder.of(flags);
    exitAtDeadline(order);
    var delivery = new Delivery(out, order.maxBytes());
    try {
      source.writeTo(delivery, order, flags);
      out.flush();
    } catch (Unreachable e) {
      MissingEvidence gap = e.obstacle().keeps("Dump");
      throw new Declined(gap.reason(), gap.message(), gap.remedy());
    } catch (IOException e) {
      if (delivery.bytes > order.maxBytes()) {
        throw order.tooLarge("The dump was cut off at the limit");
      }
      throw e;
    }
    System.err.println(
        new JsonText()
            .number("bytes", delivery.bytes)
            .number("crc32", delivery.checksum.getValue()));
    // When a command ends, the connection is closed on what is still on its way, and that is lost.
    if (delivery.bytes > LARGE_BYTES) {
      Pause.of(LINGER);
    }
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] block, int offset, int length) throws IOException {
    bytes += length;
    if (bytes > maxBytes) {
      throw new IOException("More than " + maxBytes + " bytes");
    }
    checksum.update(block, offset, length);
    out.write(block, offset, length);
  }

  /** A write to a reader that has stalled cannot be interrupted. */
  private static void exitAtDeadline(DumpOrder order) {
    var watchdog =
        new Thread(
            () -> {
              for (Duration left = order.timeLeft().plus(GRACE);
                  !left.isNegative();
                  left = order.timeLeft().plus(GRACE)) {
                LockSupport.parkNanos(left.toNanos());
              }
              System.err.println(
                  DumpOrder.outOfTime("The dump was not delivered within the time limit").toJson());
              System.exit(1);
            },
            "deadline");
    watchdog.setDaemon(true);
    watchdog.start();
  }
}
