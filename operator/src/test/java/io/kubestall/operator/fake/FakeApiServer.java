package io.kubestall.operator.fake;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.fabric8.kubernetes.api.model.GenericKubernetesResource;
import io.fabric8.kubernetes.client.Config;
import io.fabric8.kubernetes.client.ConfigBuilder;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.fabric8.kubernetes.client.KubernetesClientBuilder;
import io.fabric8.kubernetes.client.server.mock.KubernetesCrudDispatcher;
import io.fabric8.kubernetes.client.utils.KubernetesSerialization;
import io.fabric8.mockwebserver.MockWebServer;
import io.fabric8.mockwebserver.crud.AttributeSet;
import io.fabric8.mockwebserver.dsl.HttpMethod;
import io.fabric8.mockwebserver.http.Buffer;
import io.fabric8.mockwebserver.http.Headers;
import io.fabric8.mockwebserver.http.MockResponse;
import io.fabric8.mockwebserver.http.RecordedRequest;
import io.kubestall.operator.Yaml;
import io.kubestall.operator.status.Conditions;
import io.kubestall.testkit.Project;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * fabric8's mock server on loopback, with the CRDs' defaults and the test's clock. It has no
 * validation, RBAC or admission, and ignores field selectors on Events.
 */
public final class FakeApiServer implements AutoCloseable {
  static final KubernetesSerialization JSON = new KubernetesSerialization();
  private static final Map<String, JsonNode> SCHEMAS = schemas();

  // Held here, since a logger that is collected forgets its level.
  private static final Logger REQUEST_LOG = Logger.getLogger(MockWebServer.class.getName());

  static {
    REQUEST_LOG.setLevel(Level.WARNING);
  }

  private record Route(
      Pattern request, BiFunction<Matcher, RecordedRequest, MockResponse> answer) {}

  private final List<Route> routes = new CopyOnWriteArrayList<>();
  private final MockWebServer server = new MockWebServer();
  private final Resources resources = new Resources();
  private final Clock clock;

  FakeApiServer(Clock clock) {
    this.clock = clock;
    server.setDispatcher(resources);
    server.start(InetAddress.getLoopbackAddress(), 0);
  }

  /**
   * Answers the requests whose "METHOD /path?query" matches, ahead of earlier routes, until the
   * result is run.
   */
  public Runnable route(String request, BiFunction<Matcher, RecordedRequest, MockResponse> answer) {
    var route = new Route(Pattern.compile(request), answer);
    routes.add(0, route);
    return () -> routes.remove(route);
  }

  /** A client that knows of this server alone. */
  KubernetesClient connect() {
    return new KubernetesClientBuilder()
        .withConfig(
            new ConfigBuilder(Config.empty())
                .withMasterUrl("http://127.0.0.1:" + server.getPort())
                .withHttp2Disable(true)
                .withRequestRetryBackoffLimit(0)
                .build())
        .build();
  }

  <T> T read(String path, Class<T> type) {
    return JSON.unmarshal(resources.handleGet(path).getBody().readUtf8(), type);
  }

  <T> MockResponse edit(String path, Class<T> type, UnaryOperator<T> change) {
    synchronized (resources) {
      Buffer body = new Buffer().writeUtf8(JSON.asJson(change.apply(read(path, type))));
      return resources.handleUpdate(
          new RecordedRequest("HTTP/1.1", HttpMethod.PUT, path, Headers.builder().build(), body));
    }
  }

  @Override
  public void close() {
    server.shutdown();
  }

  private static void fillDefaults(JsonNode value, JsonNode schema) {
    if (value instanceof ObjectNode object) {
      for (var field : schema.path("properties").properties()) {
        if (!object.has(field.getKey()) && field.getValue().has("default")) {
          object.set(field.getKey(), field.getValue().get("default").deepCopy());
        }
        fillDefaults(object.path(field.getKey()), field.getValue());
      }
    }
  }

  private static Map<String, JsonNode> schemas() {
    var schemas = new HashMap<String, JsonNode>();
    try (var files = Files.list(Project.file("charts/kubestall/files/crds"))) {
      for (Path file : files.toList()) {
        JsonNode crd =
            JSON.convertValue(
                Yaml.as(Map.class, Files.readString(file).replaceAll("(?m)^---$", "")),
                JsonNode.class);
        schemas.put(
            crd.at("/spec/names/kind").asText(), crd.at("/spec/versions/0/schema/openAPIV3Schema"));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return schemas;
  }

  private final class Resources extends KubernetesCrudDispatcher {
    private String created = "";

    @Override
    public synchronized MockResponse dispatch(RecordedRequest request) {
      for (Route route : routes) {
        Matcher match = route.request().matcher(request.getMethod() + " " + request.getPath());
        if (match.matches()) {
          return route.answer().apply(match, request);
        }
      }
      return super.dispatch(request);
    }

    @Override
    public MockResponse handleGet(String path) {
      return super.handleGet(
          path.contains("/events?") ? path.replaceAll("fieldSelector=[^&]*&?", "") : path);
    }

    @Override
    public MockResponse handleCreate(RecordedRequest request) {
      MockResponse response = super.handleCreate(request);
      return response.code() == 201 ? response.setBody(created) : response;
    }

    @Override
    public boolean isStatusSubresourceEnabledForResource(String path) {
      return path.startsWith("/apis/kubestall.io/");
    }

    @Override
    public void processEvent(
        String path,
        AttributeSet pathAttributes,
        @Nullable AttributeSet before,
        @Nullable GenericKubernetesResource resource,
        @Nullable String state) {
      if (before == null && resource != null) {
        resource.getMetadata().setCreationTimestamp(Conditions.time(clock.instant()));
        JsonNode whole = JSON.convertValue(resource, JsonNode.class);
        if (SCHEMAS.containsKey(resource.getKind())) {
          fillDefaults(whole, SCHEMAS.get(resource.getKind()));
        }
        created = whole.toString();
        super.processEvent(path, pathAttributes, null, resource, created);
      } else {
        super.processEvent(path, pathAttributes, before, resource, state);
      }
    }
  }
}
