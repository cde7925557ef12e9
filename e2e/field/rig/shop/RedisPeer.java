package shop;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** Just enough of Redis for one list and a quiet subscription. */
final class RedisPeer {
  private static final BlockingQueue<String> JOBS = new LinkedBlockingQueue<>();

  private RedisPeer() {}

  public static void main(String[] args) throws IOException {
    Peers.listen(RedisPeer::converse);
  }

  private static void converse(Socket socket) throws IOException, InterruptedException {
    var in = new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8));
    for (String header = in.readLine(); header != null; header = in.readLine()) {
      var command = new ArrayList<String>();
      while (command.size() < Integer.parseInt(header.substring(1))) {
        in.readLine();
        command.add(in.readLine());
      }
      socket.getOutputStream().write((answer(command) + "\r\n").getBytes(UTF_8));
    }
  }

  private static String answer(List<String> command) throws InterruptedException {
    return switch (command.get(0)) {
      case "PING" -> "+PONG";
      case "CLIENT" -> "+OK";
      case "SUBSCRIBE" -> "*3\r\n" + bulk("subscribe") + "\r\n" + bulk(command.get(1)) + "\r\n:1";
      case "RPUSH" -> JOBS.add(command.get(2)) ? ":1" : ":0";
      case "BLPOP" -> {
        String job = JOBS.poll(Long.parseLong(command.get(2)), TimeUnit.SECONDS);
        yield job == null ? "*-1" : "*2\r\n" + bulk(command.get(1)) + "\r\n" + bulk(job);
      }
      default -> "-ERR unknown command '" + command.get(0) + "'";
    };
  }

  private static String bulk(String text) {
    return "$" + text.length() + "\r\n" + text;
  }
}
