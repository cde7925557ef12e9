package io.kubestall.operator.fake;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.ContainerState;
import io.fabric8.kubernetes.api.model.ContainerStatus;
import io.fabric8.kubernetes.api.model.ContainerStatusBuilder;
import io.fabric8.kubernetes.api.model.EphemeralContainer;
import io.fabric8.kubernetes.api.model.Pod;
import io.fabric8.mockwebserver.http.MockResponse;
import io.fabric8.mockwebserver.http.RecordedRequest;
import io.kubestall.operator.Yaml;
import io.kubestall.operator.pods.TargetContainer;
import io.kubestall.operator.status.Conditions;
import java.net.URLDecoder;
import java.time.Clock;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Matcher;
import java.util.stream.Stream;

/** Starts sidecars and answers execs in them. */
public final class FakeKubelet {
  private static final String POD = "(/api/v1/namespaces/[^/]+/pods/[^/?]+)";

  private final FakeApiServer api;
  private final Clock clock;
  private final List<FakeExec> execs = new CopyOnWriteArrayList<>();
  private volatile FakeExec.Script script = FakeExec::collect;
  private volatile String sidecarState = "{running: {}}";

  FakeKubelet(FakeApiServer api, Clock clock) {
    this.api = api;
    this.clock = clock;
    api.route("PATCH " + POD + "/ephemeralcontainers.*", this::addSidecar);
    api.route("GET " + POD + "/exec\\?(.*)", (match, request) -> exec(match));
    api.route(
        "GET " + POD + "/log.*",
        (match, request) -> new MockResponse().setResponseCode(200).setBody(""));
  }

  /** What sidecars do from now on, in place of {@link FakeExec#collect}. */
  public void onExec(FakeExec.Script next) {
    script = next;
  }

  /** The state, in YAML, that new sidecars get in place of running. */
  public void startSidecarsAs(String state) {
    sidecarState = state;
  }

  /** Every exec so far. */
  public List<FakeExec> execs() {
    return execs;
  }

  /** The status of a container that has just started, and is ready. */
  ContainerStatus started(Container container) {
    return new ContainerStatusBuilder()
        .withName(container.getName())
        .withContainerID("containerd://" + UUID.randomUUID())
        .withRestartCount(0)
        .withStarted(true)
        .withReady(true)
        .withNewState()
        .withNewRunning(Conditions.time(clock.instant()))
        .endState()
        .build();
  }

  private MockResponse addSidecar(Matcher match, RecordedRequest request) {
    EphemeralContainer sidecar =
        FakeApiServer.JSON
            .unmarshal(request.getUtf8Body(), Pod.class)
            .getSpec()
            .getEphemeralContainers()
            .get(0);
    return api.edit(
        match.group(1),
        Pod.class,
        pod ->
            pod.edit()
                .editSpec()
                .addToEphemeralContainers(sidecar)
                .endSpec()
                .editStatus()
                .addNewEphemeralContainerStatus()
                .withName(sidecar.getName())
                .withState(Yaml.as(ContainerState.class, sidecarState))
                .endEphemeralContainerStatus()
                .endStatus()
                .build());
  }

  private MockResponse exec(Matcher match) {
    Pod pod = api.read(match.group(1), Pod.class);
    String sidecar = values(match.group(2), "container").get(0);
    String target =
        pod.getSpec().getEphemeralContainers().stream()
            .filter(container -> container.getName().equals(sidecar))
            .findFirst()
            .orElseThrow()
            .getTargetContainerName();
    String image =
        TargetContainer.all(pod).stream()
            .filter(container -> container.name().equals(target))
            .findFirst()
            .orElseThrow()
            .spec()
            .getImage();
    var place =
        new FakeExec.Place(
            pod.getMetadata().getNamespace(), pod.getMetadata().getName(), target, image);
    var exec = new FakeExec(place, values(match.group(2), "command"), clock);
    execs.add(exec);
    return new MockResponse().withWebSocketUpgrade(exec.playing(script));
  }

  private static List<String> values(String query, String name) {
    return Stream.of(query.split("&", -1))
        .filter(pair -> pair.startsWith(name + "="))
        .map(pair -> URLDecoder.decode(pair.substring(name.length() + 1), UTF_8))
        .toList();
  }
}
