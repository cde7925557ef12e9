package shop;

import static shop.Peers.PEER;
import static shop.Peers.child;
import static shop.Progress.awaitDone;
import static shop.Progress.done;
import static shop.Progress.healthy;

import io.lettuce.core.RedisClient;
import io.lettuce.core.api.sync.RedisCommands;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Healthy: two workers wait for jobs in a blocking pop through Lettuce, and there are none. */
public class Jobs {
  static void consume(RedisCommands<String, String> redis) {
    while (true) {
      if (redis.blpop(30, "jobs") != null) {
        done();
      }
    }
  }

  public static void main(String[] args) throws Exception {
    child(RedisPeer.class);
    RedisClient client = RedisClient.create("redis://127.0.0.1:" + PEER);
    ExecutorService consumers = Executors.newFixedThreadPool(2);
    for (int i = 0; i < 2; i++) {
      RedisCommands<String, String> own = client.connect().sync();
      consumers.execute(() -> consume(own));
    }
    RedisCommands<String, String> redis = client.connect().sync();
    for (int i = 0; i < 10; i++) {
      redis.rpush("jobs", "job");
    }
    awaitDone(10);
    healthy();
  }
}
