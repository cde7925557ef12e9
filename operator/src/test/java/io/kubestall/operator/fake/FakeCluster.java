package io.kubestall.operator.fake;

import io.fabric8.kubernetes.client.KubernetesClient;

/**
 * An API server, a kubelet and a clock, for the operator's logic. A real cluster judges the rest.
 */
public final class FakeCluster implements AutoCloseable {
  public final FakeClock clock = new FakeClock();
  public final FakeApiServer api = new FakeApiServer(clock);
  public final FakeKubelet kubelet = new FakeKubelet(api, clock);
  public final KubernetesClient client = api.connect();

  public FakeNamespace namespace(String name) {
    return new FakeNamespace(this, name);
  }

  @Override
  public void close() {
    client.close();
    api.close();
  }
}
