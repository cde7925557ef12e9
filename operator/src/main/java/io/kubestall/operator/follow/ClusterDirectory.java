package io.kubestall.operator.follow;

import io.fabric8.kubernetes.api.model.Pod;
import io.fabric8.kubernetes.api.model.Service;
import io.fabric8.kubernetes.api.model.discovery.v1.Endpoint;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.fabric8.kubernetes.client.KubernetesClientException;
import io.kubestall.analyzers.report.Peer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jboss.logging.Logger;

/**
 * Asks the API server for each address, and caches nothing of the cluster. Of another namespace it
 * tells only what the cluster's DNS tells every pod: the Service's name. So a pod that lies about
 * its sockets learns nothing by it.
 */
final class ClusterDirectory implements Directory {
  private static final Logger LOG = Logger.getLogger(ClusterDirectory.class);
  private static final String SERVICE_NAME = "kubernetes.io/service-name";
  private static final String HEADLESS = "service.kubernetes.io/headless";
  private static final int MOST_ENDPOINTS = 1000;

  private final KubernetesClient client;
  private final String namespace;
  private final boolean seesAllNamespaces;
  private final int mostPods;
  private final Function<Pod, Destination.Backend> describe;

  ClusterDirectory(
      KubernetesClient client,
      String namespace,
      boolean seesAllNamespaces,
      int mostPods,
      Function<Pod, Destination.Backend> describe) {
    this.client = client;
    this.namespace = namespace;
    this.seesAllNamespaces = seesAllNamespaces;
    this.mostPods = mostPods;
    this.describe = describe;
  }

  @Override
  public Destination find(String address) {
    try {
      return SocketAddress.parse(address)
          .flatMap(
              socket ->
                  ownService(address, socket)
                      .or(() -> ownPod(address, socket))
                      .or(() -> seesAllNamespaces ? elsewhere(address, socket) : Optional.empty()))
          .orElseGet(() -> Destination.unknown(address));
    } catch (KubernetesClientException e) {
      // A verdict stands without names.
      LOG.warnf("Could not look up %s from namespace %s: %s", address, namespace, e.getMessage());
      return Destination.unknown(address);
    }
  }

  private Optional<Destination> ownService(String address, SocketAddress socket) {
    return Pages.first(client.services().inNamespace(namespace), has(socket))
        .map(service -> behind(address, service.getMetadata().getName()));
  }

  private Destination behind(String address, String service) {
    var endpoints = new ArrayList<Endpoint>();
    var slices = client.discovery().v1().endpointSlices().inNamespace(namespace);
    boolean cut =
        Pages.first(
                slices.withLabel(SERVICE_NAME, service),
                slice -> {
                  endpoints.addAll(Objects.requireNonNullElse(slice.getEndpoints(), List.of()));
                  return endpoints.size() > MOST_ENDPOINTS;
                })
            .isPresent();
    List<String> names =
        endpoints.stream()
            .sorted(Comparator.comparing(ClusterDirectory::isReady))
            .map(Endpoint::getTargetRef)
            .filter(target -> target != null && "Pod".equals(target.getKind()))
            .filter(target -> namespace.equals(target.getNamespace()))
            .map(target -> target.getName())
            .distinct()
            .toList();
    String note =
        cut || endpoints.stream().anyMatch(ClusterDirectory::isReady)
            ? null
            : "the Service has no ready endpoint";
    return new Destination(
        new Peer(address, null, service, namespace, null, note),
        names.stream()
            .limit(mostPods)
            .map(name -> client.pods().inNamespace(namespace).withName(name).get())
            .filter(Objects::nonNull)
            .map(describe)
            .toList(),
        names.size() <= mostPods);
  }

  /** A pod that has ended keeps its address in its status, while another may have it by now. */
  private Optional<Destination> ownPod(String address, SocketAddress socket) {
    var pods = client.pods().inNamespace(namespace).withField("status.podIP", socket.ip());
    return Pages.first(pods.withField("status.phase", "Running"), listensOn(socket))
        .map(
            pod ->
                new Destination(
                    new Peer(
                        address,
                        null,
                        headless(namespace, socket).orElse(null),
                        namespace,
                        null,
                        null),
                    List.of(describe.apply(pod)),
                    true));
  }

  private Optional<Destination> elsewhere(String address, SocketAddress socket) {
    return anyService(socket)
        .map(Service::getMetadata)
        .map(found -> new Peer(address, null, found.getName(), found.getNamespace(), null, null))
        .or(
            () ->
                Pages.first(
                        client.pods().inAnyNamespace().withField("status.podIP", socket.ip()),
                        listensOn(socket))
                    .map(pod -> pod.getMetadata().getNamespace())
                    .flatMap(
                        there ->
                            headless(there, socket)
                                .map(name -> new Peer(address, null, name, there, null, null))))
        .map(peer -> new Destination(peer, List.of(), false));
  }

  private Optional<Service> anyService(SocketAddress socket) {
    var all = client.services().inAnyNamespace();
    try {
      return Pages.first(all.withField("spec.clusterIP", socket.ip()), has(socket));
    } catch (KubernetesClientException e) {
      if (e.getCode() != 400) {
        throw e;
      }
      // The field can be selected from Kubernetes 1.31 on.
      return Pages.first(all, has(socket));
    }
  }

  /** The headless Service whose name resolves to this pod's address. */
  private Optional<String> headless(String in, SocketAddress socket) {
    return Pages.first(
            client.discovery().v1().endpointSlices().inNamespace(in).withLabel(HEADLESS),
            slice ->
                Objects.requireNonNullElse(slice.getEndpoints(), List.<Endpoint>of()).stream()
                    .anyMatch(endpoint -> endpoint.getAddresses().contains(socket.ip())))
        .map(slice -> slice.getMetadata().getLabels().get(SERVICE_NAME));
  }

  private static Predicate<Service> has(SocketAddress socket) {
    return service -> service.getSpec().getClusterIPs().contains(socket.ip());
  }

  /** All pods on a node's network have its address, so only a declared port tells them apart. */
  private static Predicate<Pod> listensOn(SocketAddress socket) {
    return pod ->
        !Boolean.TRUE.equals(pod.getSpec().getHostNetwork())
            || pod.getSpec().getContainers().stream()
                .flatMap(container -> container.getPorts().stream())
                .anyMatch(port -> port.getContainerPort() == socket.port());
  }

  private static boolean isReady(Endpoint endpoint) {
    return endpoint.getConditions() == null
        || !Boolean.FALSE.equals(endpoint.getConditions().getReady());
  }
}
