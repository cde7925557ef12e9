package io.kubestall.scenarios;

import com.zaxxer.hikari.HikariDataSource;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpClientResponse;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.RequestOptions;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Files;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import org.apache.catalina.startup.Tomcat;

/**
 * One service of a shop, on port 8080. {@code /order} does its job, and any other path only needs
 * one of its four workers. The job is the argument: {@code stock}, {@code deadlocked-stock}, {@code
 * calls URL}, {@code calls-async URL} or {@code queries JDBC-URL}.
 */
public final class ShopService {
  private static final int PORT = 8080;
  private static final int WORKERS = 4;

  private ShopService() {}

  public static void main(String[] args) throws Exception {
    var stock = new Stock();
    switch (args[0]) {
      case "stock" -> serve(stock::count);
      case "deadlocked-stock" -> {
        stock.deadlock();
        serve(stock::count);
      }
      case "calls" -> serve(() -> call(args[1]));
      case "calls-async" -> serveAsync(args[1]);
      case "queries" -> {
        var pool = new HikariDataSource();
        pool.setJdbcUrl(args[1]);
        pool.setMaximumPoolSize(2);
        query(pool);
        serve(() -> query(pool));
      }
      default -> throw new IllegalArgumentException("No service does " + args[0]);
    }
    System.out.println("READY");
  }

  static void call(String url) throws IOException {
    try (InputStream answer = URI.create(url).toURL().openStream()) {
      answer.transferTo(OutputStream.nullOutputStream());
    }
  }

  private static void query(HikariDataSource pool) throws SQLException {
    try (Connection connection = pool.getConnection();
        Statement statement = connection.createStatement()) {
      statement.execute("select 1");
    }
  }

  private static void serve(Stage.Work job) throws Exception {
    var tomcat = new Tomcat();
    tomcat.setBaseDir(Files.createTempDirectory("tomcat").toString());
    tomcat.setPort(PORT);
    tomcat.getConnector().setProperty("minSpareThreads", "" + WORKERS);
    tomcat.getConnector().setProperty("maxThreads", "" + WORKERS);
    // Callers soon connect anew, and so reach each of a Service's pods.
    tomcat.getConnector().setProperty("maxKeepAliveRequests", "3");
    var context = tomcat.addContext("", null);
    Tomcat.addServlet(context, "orders", new Orders(job));
    context.addServletMappingDecoded("/", "orders");
    tomcat.start();
    Stage.start("await", tomcat.getServer()::await);
  }

  private static void serveAsync(String url) throws Exception {
    Vertx vertx = Vertx.vertx();
    HttpClient client = vertx.createHttpClient();
    vertx
        .createHttpServer()
        .requestHandler(
            request ->
                client
                    .request(new RequestOptions().setMethod(HttpMethod.GET).setAbsoluteURI(url))
                    .compose(call -> call.send().compose(HttpClientResponse::body))
                    .onComplete(
                        done -> request.response().setStatusCode(done.failed() ? 502 : 200).end()))
        .listen(PORT)
        .toCompletionStage()
        .toCompletableFuture()
        .get();
  }

  private static final class Orders extends HttpServlet {
    private final transient Stage.Work job;

    Orders(Stage.Work job) {
      this.job = job;
    }

    @Override
    protected void doGet(HttpServletRequest request, HttpServletResponse response)
        throws IOException {
      try {
        if (request.getRequestURI().equals("/order")) {
          Thread.sleep(50);
          job.run();
        }
        response.getWriter().print("done");
      } catch (Exception e) {
        response.setStatus(HttpServletResponse.SC_BAD_GATEWAY);
      }
    }
  }
}
