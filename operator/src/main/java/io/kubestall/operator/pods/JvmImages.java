package io.kubestall.operator.pods;

import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.EnvVar;
import io.fabric8.kubernetes.api.model.Pod;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Tells which containers are worth a sidecar that nobody asked for, since one can never be removed.
 * Most images hide their command, so one that says nothing is tried once, and remembered.
 */
@Singleton
public final class JvmImages {
  private static final int MOST_REMEMBERED = 2000;

  /** A JVM that had not started yet must not be overlooked for good. */
  private static final Duration NO_JVM_HOLDS = Duration.ofHours(24);

  private static final Pattern JAVA_WORD =
      Pattern.compile("\\bjava\\b|\\.[jw]ar\\b|-Xm[sx]|-XX:|jdk|jre\\b|temurin|corretto|tomcat");
  private static final Pattern JAVA_VARIABLE =
      Pattern.compile("(^|_)(JAVA|JVM|JDK|SPRING|QUARKUS|CATALINA)_");

  /** Names of images, and of programs, that never start a JVM. */
  private static final Set<String> OTHER_PROGRAMS =
      Set.of(
          "postgres",
          "postgresql",
          "pgbouncer",
          "mysql",
          "mysqld",
          "mariadb",
          "mongo",
          "mongodb",
          "mongod",
          "redis",
          "redis-server",
          "valkey",
          "memcached",
          "rabbitmq",
          "nats",
          "etcd",
          "minio",
          "clickhouse-server",
          "nginx",
          "httpd",
          "haproxy",
          "traefik",
          "caddy",
          "envoy",
          "proxyv2",
          "linkerd2-proxy",
          "cloud-sql-proxy",
          "oauth2-proxy",
          "coredns",
          "prometheus",
          "alertmanager",
          "grafana",
          "fluent-bit",
          "fluentd",
          "vault",
          "busybox",
          "pause",
          "sleep",
          "node",
          "php-fpm",
          "gunicorn",
          "uvicorn",
          "dotnet");

  /** What one tenant runs says nothing of another's pods, nor one command of another. */
  private record Key(String namespace, String image, int command) {}

  private record Seen(boolean jvm, Instant at) {}

  private final Map<Key, Seen> seen =
      new LinkedHashMap<>(16, 0.75f, /* accessOrder= */ true) {
        @Override
        protected boolean removeEldestEntry(Map.Entry<Key, Seen> eldest) {
          return size() > MOST_REMEMBERED;
        }
      };
  private final Clock clock;

  public JvmImages(Clock clock) {
    this.clock = clock;
  }

  /** The pod's containers that may run a JVM; only the likely ones, if there are any. */
  public List<TargetContainer> candidates(Pod pod) {
    List<TargetContainer> possible =
        TargetContainer.all(pod).stream().filter(it -> mayRunJvm(pod, it)).toList();
    List<TargetContainer> likely =
        possible.stream()
            .filter(it -> remembered(pod, it).orElseGet(() -> mentionsJava(it.spec())))
            .toList();
    return likely.isEmpty() ? possible : likely;
  }

  public boolean mayRunJvm(Pod pod, TargetContainer container) {
    return remembered(pod, container)
        .orElseGet(() -> mentionsJava(container.spec()) || !runsOtherProgram(container.spec()));
  }

  /** Notes what a sidecar found. Once an image has run a JVM, finding none is no news of it. */
  public synchronized void found(Pod pod, TargetContainer container, boolean jvm) {
    seen.merge(
        key(pod, container), new Seen(jvm, clock.instant()), (old, now) -> old.jvm() ? old : now);
  }

  private synchronized Optional<Boolean> remembered(Pod pod, TargetContainer container) {
    return Optional.ofNullable(seen.get(key(pod, container)))
        .filter(it -> it.jvm() || it.at().plus(NO_JVM_HOLDS).isAfter(clock.instant()))
        .map(Seen::jvm);
  }

  private static Key key(Pod pod, TargetContainer container) {
    Container spec = container.spec();
    String digest = container.status().getImageID();
    return new Key(
        pod.getMetadata().getNamespace(),
        digest == null || digest.isEmpty() ? spec.getImage() : digest,
        List.of(spec.getCommand(), spec.getArgs()).hashCode());
  }

  /** Injectors of agents give JAVA_TOOL_OPTIONS to any container, so it counts for nothing. */
  private static boolean mentionsJava(Container spec) {
    return Stream.of(List.of(spec.getImage()), spec.getCommand(), spec.getArgs())
            .flatMap(List::stream)
            .anyMatch(JAVA_WORD.asPredicate())
        || spec.getEnv().stream()
            .map(EnvVar::getName)
            .filter(name -> !name.equals("JAVA_TOOL_OPTIONS"))
            .anyMatch(JAVA_VARIABLE.asPredicate());
  }

  private static boolean runsOtherProgram(Container spec) {
    String image = spec.getImage().replaceFirst("@.*", "");
    return Stream.concat(Stream.of(image), spec.getCommand().stream().limit(1))
        .map(path -> path.substring(path.lastIndexOf('/') + 1).replaceFirst(":.*", ""))
        .anyMatch(OTHER_PROGRAMS::contains);
  }
}
