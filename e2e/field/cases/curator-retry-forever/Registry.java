package shop;

import static shop.Peers.PEER;
import static shop.Progress.done;
import static shop.Threads.start;

import org.apache.curator.framework.CuratorFramework;
import org.apache.curator.framework.CuratorFrameworkFactory;
import org.apache.curator.retry.RetryForever;

/**
 * ZooKeeper is down and Curator's policy is RetryForever, so start-up never gets past its
 * registration.
 */
public class Registry {
  static void register(CuratorFramework zookeeper) throws Exception {
    zookeeper.create().creatingParentsIfNeeded().forPath("/services/shop");
  }

  public static void main(String[] args) throws Exception {
    CuratorFramework zookeeper =
        CuratorFrameworkFactory.newClient(
            "127.0.0.1:" + PEER, 60_000, 1000, new RetryForever(1000));
    zookeeper.start();
    start("ready", Progress::stalled);
    register(zookeeper);
    done();
  }
}
