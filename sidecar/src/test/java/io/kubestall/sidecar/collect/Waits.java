package io.kubestall.sidecar.collect;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileInputStream;
import java.io.OutputStream;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;

/**
 * Has a thread in each kind of blocking call, and prints its ports. Its folder has a FIFO named
 * {@code fifo} and a locked file named {@code a b.lock}.
 */
final class Waits {
  static final String PAYLOAD = "the-payload-of-a-request";
  private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();
  private static final List<Object> KEPT = new ArrayList<>();

  private Waits() {}

  public static void main(String[] arguments) throws Exception {
    Path folder = Path.of(arguments[0]);
    var deaf = new ServerSocket(0, 5, LOOPBACK);
    Socket reading = request(deaf);
    start("reads", () -> reading.getInputStream().read());
    Socket polling = request(deaf);
    polling.setSoTimeout(Integer.MAX_VALUE);
    start("polls", () -> polling.getInputStream().read());

    var server = new ServerSocket(0, 7);
    Socket halfClosed = request(server);
    Socket accepted = server.accept();
    accepted.getOutputStream().write(new byte[5]);
    halfClosed.shutdownOutput();
    var flooding = new Socket(LOOPBACK, server.getLocalPort());
    KEPT.addAll(List.of(deaf, halfClosed, accepted, server.accept()));
    start("writes", () -> flood(flooding.getOutputStream()));
    start("accepts", server::accept);

    var nameServer = new DatagramSocket(0, LOOPBACK);
    var resolver = new DatagramSocket();
    resolver.connect(LOOPBACK, nameServer.getLocalPort());
    KEPT.add(nameServer);
    start("resolves", () -> receive(resolver));

    Process shell = new ProcessBuilder("sh", "-c", "cat; true", PAYLOAD).start();
    start("pipes", () -> shell.getInputStream().read());
    start("opens", () -> new FileInputStream(folder.resolve("fifo").toFile()));
    start(
        "locks",
        () -> FileChannel.open(folder.resolve("a b.lock"), StandardOpenOption.WRITE).lock());
    System.out.printf(
        "%d %d %d READY%n", deaf.getLocalPort(), server.getLocalPort(), nameServer.getLocalPort());
  }

  private static Socket request(ServerSocket server) throws Exception {
    var socket = new Socket(LOOPBACK, server.getLocalPort());
    socket.getOutputStream().write(PAYLOAD.getBytes(UTF_8));
    return socket;
  }

  private static Object flood(OutputStream out) throws Exception {
    while (true) {
      out.write(new byte[1 << 16]);
    }
  }

  private static Object receive(DatagramSocket socket) throws Exception {
    var packet = new DatagramPacket(new byte[1], 1);
    socket.receive(packet);
    return packet;
  }

  private static void start(String name, Callable<Object> wait) {
    new Thread(new FutureTask<>(wait), name).start();
  }
}
