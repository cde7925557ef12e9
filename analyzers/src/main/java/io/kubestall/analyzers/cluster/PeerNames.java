package io.kubestall.analyzers.cluster;

import io.kubestall.analyzers.evidence.JvmEvidence;
import io.kubestall.analyzers.report.Peer;
import io.kubestall.recording.Layout;
import java.util.HashMap;
import java.util.Map;

/** The Services and pods behind addresses, as the operator looked them up at the time. */
public final class PeerNames {
  private final Map<String, Peer> byAddress = new HashMap<>();

  private PeerNames() {}

  /** The entry is a JSON list of {@link Peer}. */
  public static PeerNames recordedWith(JvmEvidence jvm) {
    var names = new PeerNames();
    OperatorEntry.of(jvm, Layout.PEERS).ifPresent(names::read);
    return names;
  }

  public Peer of(String address) {
    return byAddress.getOrDefault(address, new Peer(address));
  }

  private void read(OperatorEntry entry) {
    for (int i = 0; !entry.text("/" + i + "/address").isEmpty(); i++) {
      String at = "/" + i + "/";
      var peer =
          new Peer(
              entry.text(at + "address"),
              null,
              entry.textOrNull(at + "service"),
              entry.textOrNull(at + "namespace"),
              entry.textOrNull(at + "pod"),
              entry.textOrNull(at + "note"));
      byAddress.put(peer.address(), peer);
    }
  }
}
