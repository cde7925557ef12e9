package io.kubestall.scenarios;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;

/**
 * Has as many TCP connections as its argument says. Limits on open files being what they are, it
 * holds both ends of 8,000, and the rest wait in accept queues with a request each.
 */
public final class ManyConnections {
  private static final int HELD_PAIRS = 8000;
  private static final int BACKLOG = 4000;
  private static final List<Object> KEPT = new ArrayList<>();

  private ManyConnections() {}

  public static void main(String[] arguments) throws IOException {
    ServerSocketChannel server = listen();
    for (int i = 0; i < HELD_PAIRS; i++) {
      KEPT.add(SocketChannel.open(server.getLocalAddress()));
      KEPT.add(server.accept());
    }
    for (int i = 0; i < Integer.parseInt(arguments[0]) - 2 * HELD_PAIRS; i++) {
      server = i % BACKLOG == 0 ? listen() : server;
      try (SocketChannel client = SocketChannel.open(server.getLocalAddress())) {
        client.write(ByteBuffer.allocate(1));
      }
    }
    System.out.println("READY");
    while (!KEPT.isEmpty()) {
      LockSupport.park();
    }
  }

  private static ServerSocketChannel listen() throws IOException {
    ServerSocketChannel server =
        ServerSocketChannel.open()
            .bind(
                new InetSocketAddress(InetAddress.getLoopbackAddress(), 1000 + KEPT.size()),
                BACKLOG);
    KEPT.add(server);
    return server;
  }
}
