package shop;

import static shop.Peers.PORT;
import static shop.Peers.child;
import static shop.Progress.healthy;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.scheduling.annotation.EnableScheduling;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** Healthy: a Spring MVC server answers twenty requests a second, each with a transaction on H2. */
@SpringBootApplication
@RestController
@EnableScheduling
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
    return "orders: " + db.queryForObject("select count(*) from orders", Long.class);
  }

  @Scheduled(fixedDelay = 1000)
  public void sweep() {
    db.update("delete from orders");
  }

  public static void main(String[] args) throws Exception {
    SpringApplication.run(Shop.class, "--server.address=127.0.0.1", "--server.port=" + PORT);
    child(Load.class);
    healthy();
  }
}
