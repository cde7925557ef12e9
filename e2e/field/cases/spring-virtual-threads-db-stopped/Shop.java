package shop;

import static shop.Callers.requests;
import static shop.Load.get;
import static shop.Peers.PORT;
import static shop.Peers.freezePeers;
import static shop.Progress.done;
import static shop.Progress.stalled;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/**
 * PostgreSQL is frozen, and every request, each on a virtual thread, waits for a connection that
 * cannot be made.
 */
@SpringBootApplication
@RestController
public class Shop {
  final JdbcTemplate db;

  public Shop(JdbcTemplate db) {
    this.db = db;
    db.execute("create table orders(n int)");
  }

  @GetMapping("/")
  @Transactional
  public String order() {
    db.update("insert into orders values (1)");
    done();
    return "orders: " + db.queryForObject("select count(*) from orders", Long.class);
  }

  public static void main(String[] args) throws Exception {
    SpringApplication.run(
        Shop.class,
        "--server.address=127.0.0.1",
        "--server.port=" + PORT,
        "--spring.threads.virtual.enabled=true",
        "--spring.datasource.hikari.connection-timeout=600000",
        "--spring.datasource.url=jdbc:postgresql://127.0.0.1:5432/postgres?user=dummy&password=dummy");
    for (int i = 0; i < 10; i++) {
      get();
    }
    freezePeers();
    Thread.sleep(1000); // The pool checks a connection that has been idle this long,
    requests(24);
    Thread.sleep(5000); // and drops it when the check has taken this long.
    stalled();
  }
}
