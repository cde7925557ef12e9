package io.kubestall.operator;

import java.time.Duration;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jboss.logging.Logger;

/** Threads for background work, which never keep the operator from stopping. */
public final class Threads {
  private static final Logger LOG = Logger.getLogger(Threads.class);

  private Threads() {}

  public static ScheduledExecutorService scheduler(String name, int count) {
    return Executors.newScheduledThreadPool(count, work -> daemon(name, work));
  }

  /** Not started yet. */
  public static Thread daemon(String name, Runnable work) {
    var thread = new Thread(work, name);
    thread.setDaemon(true);
    return thread;
  }

  /** Repeats the work until it is cancelled, also after it has failed. */
  public static Future<?> repeat(
      ScheduledExecutorService scheduler, Duration pause, Runnable work) {
    return scheduler.scheduleWithFixedDelay(
        () -> {
          try {
            work.run();
          } catch (RuntimeException e) {
            LOG.warnf("Background work failed and will be tried again: %s", e);
          }
        },
        0,
        pause.toMillis(),
        TimeUnit.MILLISECONDS);
  }
}
