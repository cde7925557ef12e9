package io.kubestall.operator.follow;

import io.fabric8.kubernetes.api.model.Service;
import io.fabric8.kubernetes.api.model.discovery.v1.EndpointSlice;
import io.kubestall.operator.Yaml;
import io.kubestall.operator.fake.FakeCluster;
import io.kubestall.operator.fake.FakeExec;
import io.kubestall.recording.Layout;
import io.kubestall.recording.RecordingWriter;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Services in the fake cluster, and what the sidecars of their pods record of calls among them. */
final class Mesh {
  private static final int WORKERS = 4;
  private static final String WORKER =
      """
      "http-nio-8080-exec-%d" #%<d prio=5 os_prio=0 cpu=1.00ms tid=0x1 nid=0x%<d runnable [0x1]
         java.lang.Thread.State: RUNNABLE
      \tat java.net.SocketInputStream.socketRead0(Native Method)
      \tat com.shop.%s.call(Shop.java:7)
      \tat javax.servlet.http.HttpServlet.service(HttpServlet.java:626)
      \tat org.apache.catalina.core.StandardWrapperValve.invoke(StandardWrapperValve.java:197)
      \tat org.apache.coyote.AbstractProcessorLight.process(AbstractProcessorLight.java:65)
      \tat java.util.concurrent.ThreadPoolExecutor$Worker.run(ThreadPoolExecutor.java:624)

      """;

  private final FakeCluster cluster;
  private final CopyOnWriteArrayList<String> addresses = new CopyOnWriteArrayList<>();
  private final Map<String, String> calls = new ConcurrentHashMap<>();
  private final Map<String, String> arrivals = new ConcurrentHashMap<>();

  /** Sidecars stop after their first round for as long as this is closed. */
  volatile CountDownLatch secondRound = new CountDownLatch(0);

  Mesh(FakeCluster cluster) {
    this.cluster = cluster;
    cluster.kubelet.onExec(this::record);
  }

  /** Creates the Service, and returns its address. */
  String service(String namespace, String name, boolean ready, String... pods) {
    String ip = ip(namespace + "/" + name);
    String service = "{metadata: {name: %s}, spec: {clusterIP: %s, clusterIPs: [%<s]}}";
    cluster
        .client
        .services()
        .inNamespace(namespace)
        .resource(Yaml.as(Service.class, service.formatted(name, ip)))
        .create();
    String endpoints =
        Stream.of(pods)
            .map(
                pod ->
                    "{addresses: [%s], conditions: {ready: %s}, targetRef: {kind: Pod, namespace: %s, name: %s}}"
                        .formatted(ip(pod), ready, namespace, pod))
            .collect(Collectors.joining(","));
    String slice =
        "{metadata: {name: %s, labels: {kubernetes.io/service-name: %<s}}, endpoints: [%s]}";
    cluster
        .client
        .discovery()
        .v1()
        .endpointSlices()
        .inNamespace(namespace)
        .resource(Yaml.as(EndpointSlice.class, slice.formatted(name, endpoints)))
        .create();
    return ip + ":80";
  }

  String service(String name, String... pods) {
    return service("shop", name, true, pods);
  }

  /** A pod whose workers have all waited 20 s for an address, on calls that reached these pods. */
  void caller(String pod, String address, String... reached) {
    cluster.namespace("shop").run(pod, "caller");
    calls.put(pod, address);
    Stream.of(reached).forEach(callee -> arrivals.put(pod, callee));
  }

  /** Makes the pods older than the waits, as a pod that holds a call is. */
  void age() {
    cluster.clock.advance(Duration.ofMinutes(5));
  }

  String ip(String name) {
    addresses.addIfAbsent(name);
    return "10.1.0." + (addresses.indexOf(name) + 1);
  }

  private void record(FakeExec exec) throws IOException, InterruptedException {
    String image = exec.place().image();
    if (!List.of("caller", "deadlock", "idle").contains(image)) {
      exec.collect();
      return;
    }
    String pod = exec.place().pod();
    RecordingWriter recording = exec.begin();
    for (int round = 0; round < 3; round++) {
      Instant at = cluster.clock.instant().plusSeconds(2L * round);
      recording.add(
          Layout.sample(FakeExec.PID, Layout.SOCKETS, round, at), sockets(pod, image, round));
      recording.add(
          Layout.sample(FakeExec.PID, Layout.THREAD_DUMPS, round, at),
          image.equals("caller") ? dump(pod, round) : FakeExec.dump(image));
      secondRound.await();
    }
    recording.finish(true);
  }

  private static String dump(String pod, int round) {
    String type = pod.replaceFirst("-.*", "").toUpperCase(Locale.ROOT);
    return "2026-03-04 12:00:0%d\nFull thread dump OpenJDK 64-Bit Server VM (25.392-b08 mixed mode):\n\n%sJNI global references: 5\n\n"
        .formatted(
            2 * round,
            IntStream.rangeClosed(1, WORKERS)
                .mapToObj(id -> WORKER.formatted(id, type))
                .collect(Collectors.joining()));
  }

  private String sockets(String pod, String image, int round) {
    long age = 20_000 + 2000L * round;
    var lines = new StringBuilder("table source=sock-diag\nlistener local=0.0.0.0:8080 inode=99\n");
    String connection =
        "connection state=established local=%s peer=%s inode=%d sent=%d received=%d sentAgo=%d receivedAgo=%d\n";
    for (int id = 1; id <= WORKERS; id++) {
      if (calls.containsKey(pod)) {
        lines.append(
            connection.formatted(ip(pod) + ":4000" + id, calls.get(pod), id, 90, 0, age, age));
        lines.append(
            connection.formatted(ip(pod) + ":8080", "10.9.0.1:500" + id, 70 + id, 0, 90, age, age));
        lines.append("thread id=%d call=read kind=tcp inode=%<d\n".formatted(id));
      }
      for (Map.Entry<String, String> call : arrivals.entrySet()) {
        if (call.getValue().equals(pod)) {
          // A healthy pod has answered, and the answer has got lost.
          boolean answered = image.equals("idle");
          lines.append(
              connection.formatted(
                  ip(pod) + ":8080",
                  ip(call.getKey()) + ":4000" + id,
                  50 + id,
                  answered ? 9 : 0,
                  90,
                  answered ? age - 5 : age,
                  age));
        }
      }
    }
    return lines.toString();
  }
}
