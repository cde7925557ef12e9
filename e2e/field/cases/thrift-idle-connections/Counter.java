package shop;

import static shop.Peers.PORT;
import static shop.Peers.child;
import static shop.Peers.up;
import static shop.Progress.healthy;
import static shop.Threads.keep;
import static shop.Threads.start;

import java.net.InetSocketAddress;
import java.util.Map;
import org.apache.thrift.TBaseProcessor;
import org.apache.thrift.TException;
import org.apache.thrift.protocol.TBinaryProtocol;
import org.apache.thrift.protocol.TMessage;
import org.apache.thrift.protocol.TMessageType;
import org.apache.thrift.server.TThreadPoolServer;
import org.apache.thrift.transport.TServerSocket;
import org.apache.thrift.transport.TSocket;

/**
 * Healthy: a Thrift server has a thread for each of twenty connections, all answered and now quiet.
 */
public class Counter {
  static class Processor extends TBaseProcessor<Object> {
    Processor() {
      super(new Object(), Map.of());
    }
  }

  /** Each calls a method that the server does not have, and is told so. */
  static class Clients {
    public static void main(String[] args) throws Exception {
      for (int i = 0; i < 20; i++) {
        call(keep(new TSocket("127.0.0.1", PORT)));
      }
      up();
    }

    static void call(TSocket socket) throws TException {
      socket.open();
      var protocol = new TBinaryProtocol(socket);
      protocol.writeMessageBegin(new TMessage("count", TMessageType.CALL, 1));
      protocol.writeFieldStop();
      socket.flush();
      protocol.readMessageBegin();
    }
  }

  public static void main(String[] args) throws Exception {
    var socket = new TServerSocket(new InetSocketAddress("127.0.0.1", PORT));
    start(
        "thrift",
        new TThreadPoolServer(new TThreadPoolServer.Args(socket).processor(new Processor()))
            ::serve);
    child(Clients.class);
    healthy();
  }
}
