package io.kubestall.scenarios;

import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import org.apache.catalina.startup.Tomcat;

/** An embedded Tomcat under load from twelve clients, whose requests end or do not. */
public final class WebServer {
  private static final int CLIENTS = 12;

  private WebServer() {}

  public static void main(String[] args) throws Exception {
    boolean stuck = args[0].equals("stuck") || args[0].equals("waiting");
    var arrived = new CountDownLatch(stuck ? CLIENTS : 10 * CLIENTS);
    var tomcat = new Tomcat();
    tomcat.setBaseDir(Files.createTempDirectory("tomcat").toString());
    tomcat.setPort(0);
    tomcat.getConnector().setProperty("address", "127.0.0.1");
    var context = tomcat.addContext("", null);
    Tomcat.addServlet(context, "shop", new Shop(args[0], arrived));
    context.addServletMappingDecoded("/", "shop");
    tomcat.start();
    int port = tomcat.getConnector().getLocalPort();
    for (int i = 1; i <= CLIENTS; i++) {
      Stage.start("client-" + i, () -> request(port, stuck));
    }
    arrived.await();
    Stage.ready();
  }

  /** Clients of a stuck server leave at once, so that only the server's threads are stuck. */
  private static void request(int port, boolean once) throws Exception {
    if (once) {
      Socket socket = Peers.keep(new Socket(InetAddress.getLoopbackAddress(), port));
      socket.getOutputStream().write("GET / HTTP/1.0\r\n\r\n".getBytes(StandardCharsets.US_ASCII));
      return;
    }
    while (true) {
      try (InputStream page = URI.create(Peers.url(port)).toURL().openStream()) {
        page.transferTo(OutputStream.nullOutputStream());
      }
    }
  }

  private static final class Shop extends HttpServlet {
    private final String variant;
    private final CountDownLatch arrived;

    Shop(String variant, CountDownLatch arrived) {
      this.variant = variant;
      this.arrived = arrived;
    }

    @Override
    protected void doGet(HttpServletRequest request, HttpServletResponse response)
        throws IOException {
      if (variant.equals("stuck")) {
        InputStream backend = Peers.silent().getInputStream();
        arrived.countDown();
        response.getOutputStream().write(backend.read()); // stalls: stuck
      }
      if (variant.equals("waiting")) {
        arrived.countDown();
        new Semaphore(0).acquireUninterruptibly(); // stalls: waiting
      }
      if (variant.equals("computing")) {
        price();
      } else {
        Stage.unchecked(() -> Thread.sleep(30)).run();
      }
      response.getWriter().print("in stock");
      arrived.countDown();
    }
  }

  private static void price() {
    long end = System.nanoTime() + 20_000_000;
    while (System.nanoTime() < end) {
      Thread.onSpinWait();
    }
  }
}
