package io.kubestall.operator.policy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.List;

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

  String describe() {
    return "The alert " + name + " is firing" + (summary.isEmpty() ? "" : ": " + summary);
  }
}
