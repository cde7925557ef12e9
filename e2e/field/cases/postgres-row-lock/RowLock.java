package shop;

import static shop.Callers.requests;
import static shop.Progress.awaitDone;
import static shop.Progress.done;
import static shop.Progress.stalled;
import static shop.Threads.start;
import static shop.TomcatServer.serve;

import com.zaxxer.hikari.HikariDataSource;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;

/**
 * A batch sleeps inside a transaction that locked a row; requests for that row hold the other
 * connections, and the rest wait for the pool.
 */
public class RowLock {
  static final HikariDataSource SOURCE = new HikariDataSource();
  static final JdbcTemplate DB = new JdbcTemplate(SOURCE);

  static class Batch {
    static void run() {
      new TransactionTemplate(new JdbcTransactionManager(SOURCE))
          .executeWithoutResult(status -> reprice());
    }

    static void reprice() {
      DB.update("update stock set n = 100");
      done();
      try {
        Thread.sleep(600_000);
      } catch (InterruptedException e) {
        throw new IllegalStateException(e);
      }
    }
  }

  static class Stock {
    static void take() {
      DB.update("update stock set n = n - 1");
    }
  }

  public static void main(String[] args) throws Exception {
    SOURCE.setJdbcUrl("jdbc:postgresql://127.0.0.1:5432/postgres?user=dummy&password=dummy");
    SOURCE.setConnectionTimeout(600_000);
    DB.execute("create table stock as select 1 n");
    start("nightly-batch", Batch::run);
    awaitDone(1);
    serve(200, Stock::take);
    requests(40);
    stalled();
  }
}
