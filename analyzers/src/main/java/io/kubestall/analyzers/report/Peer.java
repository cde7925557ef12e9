package io.kubestall.analyzers.report;

import org.jspecify.annotations.Nullable;

/**
 * The other end of a connection, which owes the JVM an answer.
 *
 * @param address such as {@code 10.96.4.152:80} or {@code [fd00::7]:80}
 * @param state how it looks from the JVM: Silent, NotAccepting, NotReading or Unreachable
 * @param note what Kubernetes knows against it, such as "the Service has no ready endpoint"
 */
public record Peer(
    String address,
    @Nullable String state,
    @Nullable String service,
    @Nullable String namespace,
    @Nullable String pod,
    @Nullable String note) {

  /** A peer of which only the address is known. */
  public Peer(String address) {
    this(address, null, null, null, null, null);
  }

  public Peer inState(String seen) {
    return new Peer(address, seen, service, namespace, pod, note);
  }

  public Peer servedBy(String knownPod, @Nullable String newNote) {
    return new Peer(address, state, service, namespace, knownPod, newNote);
  }

  /** For a sentence: "Service stock (pod stock-0)", "pod stock-0", or else the address. */
  public String label() {
    if (service == null) {
      return pod == null ? address : "pod " + pod;
    }
    return "Service " + service + (pod == null ? "" : " (pod " + pod + ")");
  }

  /** All that is known, in one line. */
  public String describe() {
    return label()
        + (namespace == null ? "" : " in " + namespace + ", " + address)
        + (state == null ? "" : ": " + state)
        + (note == null ? "" : "; " + note);
  }
}
