package shop;

import static shop.Callers.requests;
import static shop.Progress.awaitDone;
import static shop.Progress.stalled;
import static shop.UndertowServer.undertow;

import com.mchange.v2.c3p0.ComboPooledDataSource;
import java.sql.Connection;
import java.sql.SQLException;
import javax.sql.DataSource;

/**
 * A report never closes its connection, so the c3p0 pool is empty and every request waits for a
 * checkout.
 */
public class Reports {
  static void render(DataSource source) throws SQLException {
    Connection connection = source.getConnection();
    connection.createStatement().execute("values (1)");
  }

  public static void main(String[] args) throws Exception {
    var source = new ComboPooledDataSource();
    source.setJdbcUrl("jdbc:hsqldb:mem:shop");
    source.setMaxPoolSize(5);
    undertow(32, () -> render(source));
    requests(25);
    awaitDone(5);
    stalled();
  }
}
