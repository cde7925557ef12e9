package io.kubestall.operator.policy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.kubestall.operator.Leadership;
import io.kubestall.operator.Settings;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import io.vertx.ext.web.handler.BodyHandler;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.List;

/** Alertmanager's webhook receiver, where the administrator has given it a token. */
@Singleton
final class AlertRoute {
  private static final String PATH = "/alerts";
  private static final long MAX_BYTES = 1 << 20;

  private final PolicyReconciler policies;
  private final ClusterPolicyReconciler clusterPolicies;
  private final Leadership leadership;

  AlertRoute(
      PolicyReconciler policies, ClusterPolicyReconciler clusterPolicies, Leadership leadership) {
    this.clusterPolicies = clusterPolicies;
    this.policies = policies;
    this.leadership = leadership;
  }

  void register(@Observes Router router, Settings settings) {
    Path token = settings.alertToken();
    if (token != null) {
      // Two routes, so that no body is read before the caller is known.
      router.post(PATH).handler(request -> admit(request, token));
      router
          .post(PATH)
          .handler(BodyHandler.create(false).setBodyLimit(MAX_BYTES))
          .blockingHandler(this::receive, false);
    }
  }

  private void admit(RoutingContext request, Path token) {
    if (!authentic(requireNonNullElse(request.request().getHeader("Authorization"), ""), token)) {
      refuse(
          request,
          401,
          "Send the token from the chart's alertReceiver.secretName as a bearer token.");
    } else if (!leadership.leading()) {
      // Alertmanager tries again, and with this connection closed may reach the leader.
      refuse(request, 503, "This replica stands by. Try again.");
    } else {
      request.next();
    }
  }

  private void receive(RoutingContext request) {
    try {
      List<Alert> alerts =
          Alert.in(request.body().isEmpty() ? new byte[0] : request.body().buffer().getBytes());
      long covered =
          alerts.stream()
              .filter(alert -> policies.alert(alert) || clusterPolicies.alert(alert))
              .count();
      request
          .response()
          .putHeader("Content-Type", "application/json")
          .end("{\"firing\":%d,\"covered\":%d}".formatted(alerts.size(), covered));
    } catch (IOException e) {
      refuse(request, 400, "The body is not the JSON of an Alertmanager notification.");
    }
  }

  private static boolean authentic(String header, Path file) {
    try {
      String token = Files.readString(file).strip();
      return !token.isEmpty()
          && MessageDigest.isEqual(header.getBytes(UTF_8), ("Bearer " + token).getBytes(UTF_8));
    } catch (IOException e) {
      return false;
    }
  }

  private static void refuse(RoutingContext request, int code, String message) {
    request
        .response()
        .setStatusCode(code)
        .putHeader("Content-Type", "text/plain")
        .putHeader("Connection", "close")
        .end(message + "\n");
  }
}
