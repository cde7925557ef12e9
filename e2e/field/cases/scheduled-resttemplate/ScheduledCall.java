package shop;

import static shop.Progress.stalled;
import static shop.SilentPeer.silentPeer;

import java.time.Duration;
import org.springframework.scheduling.concurrent.ThreadPoolTaskScheduler;
import org.springframework.web.client.RestTemplate;

/**
 * A scheduled task calls RestTemplate with no read timeout, and holds the scheduler's only thread,
 * so no task runs again.
 */
public class ScheduledCall {
  static void refreshRates(RestTemplate rest, int peer) {
    rest.getForObject("http://127.0.0.1:" + peer + "/rates", String.class);
  }

  public static void main(String[] args) throws Exception {
    int peer = silentPeer();
    RestTemplate rest = new RestTemplate();
    ThreadPoolTaskScheduler scheduler = new ThreadPoolTaskScheduler();
    scheduler.setThreadNamePrefix("scheduling-");
    scheduler.initialize();
    scheduler.scheduleWithFixedDelay(Progress::done, Duration.ofMillis(200));
    scheduler.scheduleWithFixedDelay(() -> refreshRates(rest, peer), Duration.ofMillis(500));
    stalled();
  }
}
