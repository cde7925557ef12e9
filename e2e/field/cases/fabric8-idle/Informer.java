package shop;

import static shop.Peers.PEER;
import static shop.Peers.child;
import static shop.Progress.healthy;
import static shop.Reply.http;
import static shop.Threads.keep;

import io.fabric8.kubernetes.client.Config;
import io.fabric8.kubernetes.client.ConfigBuilder;
import io.fabric8.kubernetes.client.KubernetesClientBuilder;

/**
 * Healthy: a fabric8 informer has listed its objects from a stub, and watches for changes that do
 * not come.
 */
public class Informer {
  static final String EMPTY_LIST =
      """
      {"kind": "ConfigMapList", "apiVersion": "v1", "metadata": {"resourceVersion": "1"}, "items": []}""";

  static class Peer {
    public static void main(String[] args) throws Exception {
      http(
          uri ->
              uri.toString().contains("watch=true")
                  ? new Reply(0, "application/json", "", true)
                  : new Reply(0, "application/json", EMPTY_LIST, false));
    }
  }

  public static void main(String[] args) throws Exception {
    System.setProperty("kubernetes.disable.autoConfig", "true");
    child(Peer.class);
    Config config =
        new ConfigBuilder(Config.empty())
            .withMasterUrl("http://127.0.0.1:" + PEER)
            .withNamespace("shop")
            .withOauthToken("dummy")
            .withOnlyHttpWatches(true)
            .build();
    keep(new KubernetesClientBuilder().withConfig(config).build().configMaps().inform());
    healthy();
  }
}
