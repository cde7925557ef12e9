package shop;

import static shop.Peers.PEER;
import static shop.Peers.child;
import static shop.Peers.up;
import static shop.Progress.healthy;
import static shop.Threads.keep;
import static shop.Threads.start;

import org.apache.curator.framework.CuratorFramework;
import org.apache.curator.framework.CuratorFrameworkFactory;
import org.apache.curator.framework.recipes.leader.LeaderLatch;
import org.apache.curator.retry.RetryNTimes;
import org.apache.curator.test.TestingServer;

/** Healthy: a standby waits on a Curator leader latch, while another process leads. */
public class Standby {
  static LeaderLatch enterElection() throws Exception {
    CuratorFramework zookeeper =
        CuratorFrameworkFactory.newClient("127.0.0.1:" + PEER, new RetryNTimes(5, 1000));
    zookeeper.start();
    zookeeper.blockUntilConnected();
    var latch = new LeaderLatch(zookeeper, "/leader");
    latch.start();
    return latch;
  }

  static class Leader {
    public static void main(String[] args) throws Exception {
      keep(new TestingServer(PEER));
      enterElection().await();
      up();
    }
  }

  public static void main(String[] args) throws Exception {
    child(Leader.class);
    LeaderLatch latch = enterElection();
    start("election", latch::await);
    healthy();
  }
}
