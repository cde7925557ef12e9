package shop;

import static shop.Callers.requests;
import static shop.Progress.stalled;
import static shop.SilentPeer.silentPeer;
import static shop.TomcatServer.serve;

import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;

/**
 * One request loads a Guava cache entry over HTTP with no timeout, and all others wait for that
 * load.
 */
public class LoaderStuck {
  static String fetch(int peer) throws IOException {
    try (InputStream in = new URL("http://127.0.0.1:" + peer + "/flags").openStream()) {
      return new String(in.readAllBytes());
    }
  }

  static String flags(LoadingCache<String, String> cache) throws Exception {
    return cache.get("flags");
  }

  public static void main(String[] args) throws Exception {
    int peer = silentPeer();
    LoadingCache<String, String> cache =
        CacheBuilder.newBuilder()
            .build(
                new CacheLoader<>() {
                  @Override
                  public String load(String key) throws IOException {
                    return fetch(peer);
                  }
                });
    serve(200, () -> flags(cache));
    requests(40);
    stalled();
  }
}
