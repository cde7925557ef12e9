package shop;

import static shop.Progress.done;
import static shop.Threads.start;

import java.sql.Connection;
import java.sql.DriverManager;
import liquibase.database.Database;
import liquibase.database.DatabaseFactory;
import liquibase.database.jvm.JdbcConnection;
import liquibase.lockservice.LockService;
import liquibase.lockservice.LockServiceFactory;

/**
 * A process that was killed left Liquibase's lock row set, so start-up sleeps and retries and never
 * finishes.
 */
public class StaleChangelogLock {
  static void migrate(LockService locks) throws Exception {
    locks.waitForLock();
    done();
  }

  public static void main(String[] args) throws Exception {
    System.setProperty("liquibase.analytics.enabled", "false");
    Connection connection = DriverManager.getConnection("jdbc:h2:mem:shop");
    Database database =
        DatabaseFactory.getInstance()
            .findCorrectDatabaseImplementation(new JdbcConnection(connection));
    LockService locks = LockServiceFactory.getInstance().getLockService(database);
    locks.init();
    connection
        .createStatement()
        .execute(
            "update databasechangeloglock set locked = true, lockedby = 'old-pod', lockgranted = now()");
    connection.commit();
    start("ready", Progress::stalled);
    migrate(locks);
  }
}
