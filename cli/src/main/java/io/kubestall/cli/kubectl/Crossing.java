package io.kubestall.cli.kubectl;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.Optional;

/** Where an inspection's path leaves its namespace, which the operator never follows. */
record Crossing(String namespace, String service) {

  static Optional<Crossing> of(Inspection inspection) {
    JsonNode path = inspection.status().path("path");
    String last = path.path(path.size() - 1).asText();
    return inspection
        .status()
        .path("targets")
        .valueStream()
        .filter(target -> target.path("pod").asText().equals(last))
        .map(target -> target.at("/findings/0/peer"))
        .filter(peer -> peer.has("service") && peer.has("namespace"))
        .map(peer -> new Crossing(peer.path("namespace").asText(), peer.path("service").asText()))
        .filter(crossing -> !crossing.namespace().equals(inspection.namespace()))
        .findFirst();
  }

  /** The Service's pods; none if it has no selector, as for a database outside the cluster. */
  Optional<Aim> pods(Kubectl there) throws IOException {
    JsonNode labels = there.service(service).at("/spec/selector");
    if (labels.isEmpty()) {
      return Optional.empty();
    }
    ObjectNode target = Kubectl.JSON.createObjectNode();
    target.putObject("selector").set("matchLabels", labels);
    return Optional.of(new Aim(service, target));
  }

  @Override
  public String toString() {
    return "Service " + service + " in namespace " + namespace;
  }
}
