package shop;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;

/**
 * The other side of a program's connections. It runs in other JVMs, to stay out of the evidence.
 */
final class Peers {
  /** Where the program serves. Each has a network namespace of its own, so ports are fixed. */
  static final int PORT = 8080;

  /** Where the program's peer serves. */
  static final int PEER = 9099;

  interface Conversation {
    void hold(Socket socket) throws Exception;
  }

  private Peers() {}

  /** Runs a class in a JVM of its own, and returns once that is {@link #up}. */
  static void child(Class<?> main, String... args) throws IOException {
    if (spawn(main, args).inputReader().lines().noneMatch("UP"::equals)) {
      throw new IOException(main + " ended");
    }
  }

  static Process spawn(Class<?> main, String... args) throws IOException {
    var command = new ArrayList<>(List.of("java", "-Xmx256m", "-XX:+UseSerialGC"));
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:-UsePerfData", "-Djava.io.tmpdir=."));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
    command.addAll(List.of(args));
    return Threads.keep(
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start());
  }

  /** Stops every process that this one started. Their sockets stay open. */
  static void freezePeers() throws IOException, InterruptedException {
    var command = new ArrayList<>(List.of("sh", "-c", "kill -STOP \"$@\"", "kill"));
    ProcessHandle.current().descendants().forEach(peer -> command.add(Long.toString(peer.pid())));
    new ProcessBuilder(command).start().waitFor();
  }

  /** In a child: tells the parent that it is up, and lives as long as the parent does. */
  static void up() throws IOException {
    System.out.println("UP");
    System.in.read();
    Runtime.getRuntime().halt(0);
  }

  /** In a child: the kernel completes connections to this socket, accepted or not. */
  static ServerSocket bind() throws IOException {
    return Threads.keep(new ServerSocket(PEER, 500, InetAddress.getLoopbackAddress()));
  }

  /** In a child: gives each connection a thread, and never closes one. */
  static void listen(Conversation conversation) throws IOException {
    ServerSocket server = bind();
    Threads.start(
        "acceptor",
        () -> {
          while (true) {
            Socket socket = Threads.keep(server.accept());
            Threads.start("connection", () -> conversation.hold(socket));
          }
        });
    up();
  }
}
