package io.kubestall.scenarios;

import com.zaxxer.hikari.HikariDataSource;
import java.sql.Connection;
import java.sql.Statement;
import javax.sql.DataSource;
import org.apache.commons.dbcp2.BasicDataSource;
import org.apache.commons.pool2.BasePooledObjectFactory;
import org.apache.commons.pool2.PooledObject;
import org.apache.commons.pool2.impl.DefaultPooledObject;
import org.apache.commons.pool2.impl.GenericObjectPool;
import org.apache.hc.client5.http.impl.io.PoolingHttpClientConnectionManagerBuilder;
import org.apache.http.client.methods.HttpGet;
import org.apache.http.impl.client.HttpClients;

/** Real pools of two leases each, run dry or used well. */
public final class Leases {
  private static final String DATABASE = "jdbc:h2:mem:shop;DB_CLOSE_DELAY=-1";
  private static final int PATIENCE_MILLIS = 3_600_000;

  private Leases() {}

  public static void main(String[] args) throws Exception {
    switch (args[0]) {
      case "hikari-query" -> {
        DataSource pool = slowQueries();
        Stage.queue("caller", 4, () -> borrow(pool));
      }
      case "query-under-lock" -> {
        DataSource pool = withPause(hikari());
        Stage.start("holder", () -> queryAlone(pool));
        Stage.awaitIn("JdbcStatement.execute", 1);
        Stage.queue("caller", 4, () -> queryAlone(pool));
      }
      case "hikari-leak" -> leak(hikari());
      case "hikari-busy" -> {
        DataSource pool = withPause(hikari());
        Stage.queue("caller", 4, () -> Stage.repeat(() -> query(pool, "CALL PAUSE(20)")));
      }
      case "dbcp" -> {
        var pool = new BasicDataSource();
        pool.setUrl(DATABASE);
        pool.setMaxTotal(2);
        leak(pool);
      }
      case "tomcat-jdbc" -> {
        var pool = new org.apache.tomcat.jdbc.pool.DataSource();
        pool.setDriverClassName("org.h2.Driver");
        pool.setUrl(DATABASE);
        pool.setInitialSize(1);
        pool.setMaxActive(2);
        pool.setMaxWait(PATIENCE_MILLIS);
        leak(pool);
      }
      case "commons-pool" -> {
        var pool = new GenericObjectPool<>(new Buffers());
        pool.setMaxTotal(2);
        exhaust(() -> Peers.keep(pool.borrowObject())); // stalls: commons-pool
      }
      case "httpclient4" -> {
        String url = Peers.url(Peers.listen(50).getLocalPort());
        var client = HttpClients.custom().setMaxConnPerRoute(2).build();
        request(() -> client.execute(new HttpGet(url))); // stalls: httpclient4
      }
      case "httpclient5" -> {
        String url = Peers.url(Peers.listen(50).getLocalPort());
        var pool = PoolingHttpClientConnectionManagerBuilder.create().setMaxConnPerRoute(2).build();
        var client = org.apache.hc.client5.http.impl.classic.HttpClients.createMinimal(pool);
        var get = org.apache.hc.core5.http.io.support.ClassicRequestBuilder.get(url);
        request(() -> client.execute(get.build(), response -> "")); // stalls: httpclient5
      }
      default -> throw new IllegalArgumentException(args[0]);
    }
    Stage.ready();
  }

  private static DataSource hikari() {
    var pool = new HikariDataSource();
    pool.setJdbcUrl(DATABASE);
    pool.setMaximumPoolSize(2);
    pool.setConnectionTimeout(PATIENCE_MILLIS);
    return pool;
  }

  private static DataSource withPause(DataSource pool) throws Exception {
    query(pool, "CREATE ALIAS PAUSE FOR 'java.lang.Thread.sleep(long)'");
    return pool;
  }

  private static DataSource slowQueries() throws Exception {
    DataSource pool = withPause(hikari());
    for (int i = 1; i <= 2; i++) {
      Stage.start("holder-" + i, () -> query(pool, "CALL PAUSE(3600000)"));
    }
    Stage.awaitIn("JdbcStatement.execute", 2);
    return pool;
  }

  private static synchronized void queryAlone(DataSource pool) throws Exception {
    query(pool, "CALL PAUSE(3600000)");
  }

  private static void query(DataSource pool, String sql) throws Exception {
    try (Connection connection = pool.getConnection();
        Statement statement = connection.createStatement()) {
      statement.execute(sql); // stalls: query
    }
  }

  private static void leak(DataSource pool) throws Exception {
    exhaust(() -> borrow(pool));
  }

  private static void borrow(DataSource pool) throws Exception {
    Peers.keep(pool.getConnection()); // stalls: borrow
  }

  private static void exhaust(Stage.Work borrow) throws Exception {
    borrow.run();
    borrow.run();
    Stage.queue("caller", 4, borrow);
  }

  private static void request(Stage.Work call) throws Exception {
    Stage.start("holder-1", call);
    Stage.start("holder-2", call);
    Stage.awaitIn("SocketInputStream.read", 2);
    Stage.queue("caller", 4, call);
  }

  private static final class Buffers extends BasePooledObjectFactory<byte[]> {
    @Override
    public byte[] create() {
      return new byte[1];
    }

    @Override
    public PooledObject<byte[]> wrap(byte[] buffer) {
      return new DefaultPooledObject<>(buffer);
    }
  }
}
