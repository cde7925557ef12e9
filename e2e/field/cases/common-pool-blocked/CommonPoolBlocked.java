package shop;

import static shop.Callers.requests;
import static shop.Progress.stalled;
import static shop.SilentPeer.silentPeer;
import static shop.TomcatServer.serve;

import com.github.benmanes.caffeine.cache.AsyncLoadingCache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Caffeine's async loaders do network I/O on the common ForkJoinPool; its three workers are stuck,
 * and every request joins a load that cannot start.
 */
public class CommonPoolBlocked {
  static String fetch(int peer, int user) throws IOException {
    try (InputStream in = new URL("http://127.0.0.1:" + peer + "/users/" + user).openStream()) {
      return new String(in.readAllBytes());
    }
  }

  static String profile(AsyncLoadingCache<Integer, String> cache, int user) {
    return cache.get(user).join();
  }

  public static void main(String[] args) throws Exception {
    System.setProperty("java.util.concurrent.ForkJoinPool.common.parallelism", "3");
    int peer = silentPeer();
    AsyncLoadingCache<Integer, String> cache =
        Caffeine.newBuilder().buildAsync((Integer user) -> fetch(peer, user));
    AtomicInteger user = new AtomicInteger();
    serve(200, () -> profile(cache, user.incrementAndGet()));
    requests(40);
    stalled();
  }
}
