package io.kubestall.operator.policy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.kubestall.api.Trigger;
import io.kubestall.api.Triggers;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;

/** A firing alert that names a pod. */
record Alert(String name, String namespace, String pod, String summary) {

  /**
   * Those in a notification from Alertmanager. Resolved alerts, and those of no pod, are left out.
   */
  static List<Alert> in(byte[] notification) throws IOException {
    JsonNode alerts = new ObjectMapper().readTree(notification).path("alerts");
    if (!alerts.isArray()) {
      throw new IOException("it has no list of alerts");
    }
    return alerts
        .valueStream()
        .filter(alert -> alert.path("status").asText().equals("firing"))
        .map(
            alert ->
                new Alert(
                    alert.at("/labels/alertname").asText(),
                    alert.at("/labels/namespace").asText(),
                    alert.at("/labels/pod").asText(),
                    alert.at("/annotations/summary").asText()))
        .filter(alert -> !alert.namespace().isEmpty() && !alert.pod().isEmpty())
        .toList();
  }

  boolean isWantedBy(Triggers triggers) {
    Triggers.Alert trigger = triggers.alert();
    return trigger != null
        && (trigger.names() == null || trigger.names().isEmpty() || trigger.names().contains(name));
  }

  /** Whether its labels can go into the path of a request. */
  boolean namesAPod() {
    return Stream.of(namespace, pod).allMatch(word -> word.matches("[a-z0-9][-a-z0-9.]{0,252}"));
  }

  Signal signal(Instant now) {
    return new Signal(Trigger.Type.ALERT, pod, null, now, describe(), "It is not firing");
  }

  String describe() {
    return "The alert " + name + " is firing" + (summary.isEmpty() ? "" : ": " + summary);
  }
}
