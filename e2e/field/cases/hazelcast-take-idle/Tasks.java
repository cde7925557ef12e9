package shop;

import static shop.Progress.awaitDone;
import static shop.Progress.done;
import static shop.Progress.healthy;
import static shop.Threads.pool;
import static shop.Threads.task;

import com.hazelcast.collection.IQueue;
import com.hazelcast.config.Config;
import com.hazelcast.config.JoinConfig;
import com.hazelcast.core.Hazelcast;
import java.util.concurrent.ExecutorService;

/** Healthy: three workers wait in take on an empty Hazelcast queue. */
public class Tasks {
  static void work(IQueue<String> tasks) throws InterruptedException {
    while (true) {
      tasks.take();
      done();
    }
  }

  public static void main(String[] args) throws Exception {
    var config = new Config();
    config.setProperty("hazelcast.phone.home.enabled", "false");
    config.setProperty("hazelcast.local.localAddress", "127.0.0.1");
    JoinConfig join = config.getNetworkConfig().getJoin();
    join.getAutoDetectionConfig().setEnabled(false);
    join.getMulticastConfig().setEnabled(false);
    IQueue<String> tasks = Hazelcast.newHazelcastInstance(config).getQueue("tasks");
    ExecutorService workers = pool("worker", 3);
    for (int i = 0; i < 3; i++) {
      workers.execute(task(() -> work(tasks)));
    }
    for (int i = 0; i < 10; i++) {
      tasks.put("task");
    }
    awaitDone(10);
    healthy();
  }
}
