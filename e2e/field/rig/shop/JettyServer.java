package shop;

import java.io.OutputStream;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.thread.QueuedThreadPool;

/** Jetty on loopback, with one blocking handler and no idle timeout. */
final class JettyServer {
  interface Page {
    void write(OutputStream body) throws Exception;
  }

  private JettyServer() {}

  static void jetty(int maxThreads, Page page) throws Exception {
    var server = new Server(new QueuedThreadPool(maxThreads));
    var connector = new ServerConnector(server, 1, 1);
    connector.setHost("127.0.0.1");
    connector.setPort(Peers.PORT);
    connector.setIdleTimeout(0);
    server.addConnector(connector);
    server.setHandler(
        new Handler.Abstract() {
          @Override
          public boolean handle(Request request, Response response, Callback callback)
              throws Exception {
            page.write(Content.Sink.asOutputStream(response));
            Progress.done();
            callback.succeeded();
            return true;
          }
        });
    server.start();
  }
}
