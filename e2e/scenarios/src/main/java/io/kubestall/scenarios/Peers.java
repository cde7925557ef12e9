package io.kubestall.scenarios;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Things to wait on that never leave this machine. */
final class Peers {
  private static final List<Object> KEPT = Collections.synchronizedList(new ArrayList<>());

  private Peers() {}

  static ServerSocket listen(int backlog) throws IOException {
    return keep(new ServerSocket(0, backlog, InetAddress.getByAddress(new byte[] {127, 0, 0, 1})));
  }

  /** A connection on which nothing ever arrives. */
  static Socket silent() throws IOException {
    return connect(listen(50));
  }

  static Socket connect(ServerSocket server) throws IOException {
    return keep(new Socket(server.getInetAddress(), server.getLocalPort())); // stalls: connect
  }

  static String url(int port) {
    return "http://127.0.0.1:" + port + "/";
  }

  /** A named pipe, open at both ends, that nobody reads or writes. */
  static String pipe() throws Exception {
    // A random name would start the JDK's entropy source before a scenario could replace it.
    Path pipe = Path.of(System.getProperty("java.io.tmpdir"), "pipe-" + System.nanoTime());
    if (new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor() != 0) {
      throw new IOException("mkfifo could not create " + pipe);
    }
    keep(new RandomAccessFile(pipe.toFile(), "rw"));
    pipe.toFile().deleteOnExit();
    return pipe.toString();
  }

  /** Keeps the garbage collector from closing it. */
  static <T> T keep(T resource) {
    KEPT.add(resource);
    return resource;
  }
}
