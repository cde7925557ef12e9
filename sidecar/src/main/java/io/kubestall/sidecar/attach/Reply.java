package io.kubestall.sidecar.attach;

import io.kubestall.sidecar.process.JvmProcess;
import java.io.IOException;
import java.io.InputStream;
import java.net.SocketException;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.time.Duration;

/** What a JVM sends on its attach socket. No read waits for longer than the patience. */
final class Reply extends InputStream {
  /** A JVM that is visibly working on a large dump is given this many times the patience. */
  private static final int EXTENSIONS = 10;

  private final SocketChannel channel;
  private final Selector selector;
  private final JvmProcess jvm;
  private final long halfPatienceMillis;

  Reply(SocketChannel channel, JvmProcess jvm, Duration patience) throws IOException {
    this.channel = channel;
    this.jvm = jvm;
    this.halfPatienceMillis = Math.max(1, patience.toMillis() / 2);
    this.selector = Selector.open();
    channel.configureBlocking(false).register(selector, SelectionKey.OP_READ);
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    ByteBuffer buffer = ByteBuffer.wrap(bytes, offset, length);
    try {
      int read = channel.read(buffer);
      while (read == 0 && length > 0) {
        awaitData();
        read = channel.read(buffer);
      }
      return read;
    } catch (SocketException reset) {
      throw new Unreachable(Obstacle.ENDED);
    }
  }

  @Override
  public void close() throws IOException {
    try (channel) {
      selector.close();
    }
  }

  private void awaitData() throws IOException {
    if (ready()) {
      return;
    }
    for (int wait = 0; wait < 2 * EXTENSIONS; wait++) {
      Duration before = jvm.vmThreadBusy();
      if (ready()) {
        return;
      }
      if (jvm.vmThreadBusy().minus(before).toMillis() < halfPatienceMillis / 2) {
        break;
      }
    }
    throw new Unreachable(jvm.stopped() ? Obstacle.STOPPED : Obstacle.NO_ANSWER);
  }

  private boolean ready() throws IOException {
    selector.selectedKeys().clear();
    return selector.select(halfPatienceMillis) > 0 || Thread.currentThread().isInterrupted();
  }
}
