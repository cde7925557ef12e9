package io.kubestall.sidecar.collect;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kubestall.sidecar.process.JvmProcess;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Instant;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;

/**
 * The sidecar's native program, which holds the zip and may kill this JVM at any moment. It is sent
 * frames: kind, length of the body, a number, a checksum, and the body. See relay.c.
 */
final class Supervisor implements Destination {
  private static final int STEP_BYTES = 8 << 10;
  private static final int PART_BYTES = 32 << 10;

  private final InputStream replies;
  private final DataOutputStream frames;
  private final Deflater deflater = new Deflater(Deflater.BEST_SPEED, true);
  private final ByteArrayOutputStream body = new ByteArrayOutputStream();
  private final CRC32 checksum = new CRC32();

  Supervisor(InputStream replies, OutputStream frames) {
    this.replies = replies;
    this.frames = new DataOutputStream(frames);
  }

  /** Each part ends with a whole deflate block, and has the entry's size and checksum so far. */
  @Override
  public OutputStream open(String name) throws IOException {
    body.write(name.getBytes(UTF_8));
    send('N', 0);
    deflater.reset();
    checksum.reset();
    var deflating = new DeflaterOutputStream(body, deflater, STEP_BYTES, true);
    return new OutputStream() {
      private boolean closed;

      @Override
      public void write(int one) throws IOException {
        write(new byte[] {(byte) one}, 0, 1);
      }

      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        for (int done = 0; done < length; done += STEP_BYTES) {
          int step = Math.min(STEP_BYTES, length - done);
          deflating.write(bytes, offset + done, step);
          checksum.update(bytes, offset + done, step);
          if (body.size() >= PART_BYTES) {
            sendPart('P');
          }
        }
      }

      @Override
      public void close() throws IOException {
        if (!closed) {
          closed = true;
          sendPart('L');
        }
      }

      private void sendPart(char kind) throws IOException {
        deflating.flush();
        send(kind, deflater.getBytesRead());
      }
    };
  }

  @Override
  public void lookFromOutside(JvmProcess jvm, Folder folder) throws IOException {
    send('K', jvm.pid());
    if (replies.read() < 0) {
      throw new EOFException("The sidecar's native program has ended");
    }
  }

  @Override
  public void dumped(Instant roundBeganAt) throws IOException {
    send('R', roundBeganAt.toEpochMilli());
  }

  @Override
  public void finish(boolean whole) throws IOException {
    send('F', whole ? 1 : 0);
  }

  private void send(char kind, long number) throws IOException {
    frames.writeInt(kind);
    frames.writeInt(body.size());
    frames.writeLong(number);
    frames.writeInt((int) checksum.getValue());
    body.writeTo(frames);
    body.reset();
    frames.flush();
  }
}
