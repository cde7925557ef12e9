package shop;

import static shop.Peers.PEER;
import static shop.Peers.child;
import static shop.Progress.awaitDone;
import static shop.Progress.done;
import static shop.Progress.healthy;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import redis.clients.jedis.JedisPooled;
import redis.clients.jedis.JedisPubSub;

/** Healthy: two workers wait for jobs in a blocking pop through Jedis, and a third for messages. */
public class Jobs {
  static void work(JedisPooled redis) {
    while (true) {
      if (redis.blpop(30, "jobs") != null) {
        done();
      }
    }
  }

  public static void main(String[] args) throws Exception {
    child(RedisPeer.class);
    JedisPooled redis = new JedisPooled("127.0.0.1", PEER);
    ExecutorService workers = Executors.newFixedThreadPool(3);
    workers.execute(() -> redis.subscribe(new JedisPubSub() {}, "news"));
    for (int i = 0; i < 2; i++) {
      workers.execute(() -> work(redis));
    }
    for (int i = 0; i < 10; i++) {
      redis.rpush("jobs", "job");
    }
    awaitDone(10);
    healthy();
  }
}
