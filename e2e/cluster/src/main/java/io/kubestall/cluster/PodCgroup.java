package io.kubestall.cluster;

import io.fabric8.kubernetes.api.model.Pod;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/** The memory cgroup of a pod on the lab's node. */
public final class PodCgroup {
  static final boolean UNIFIED = Files.exists(Path.of("/sys/fs/cgroup/cgroup.controllers"));
  private static final String LIMIT = UNIFIED ? "memory.max" : "memory.limit_in_bytes";

  private final String folder;

  public PodCgroup(Pod pod) {
    String qos = pod.getStatus().getQosClass();
    folder =
        "/sys/fs/cgroup/"
            + (UNIFIED ? "" : "memory/")
            + "kubepods/"
            + (qos.equals("Guaranteed") ? "" : qos.toLowerCase(Locale.ROOT) + "/")
            + "pod"
            + pod.getMetadata().getUid()
            + "/";
  }

  long limitBytes() {
    return number(LIMIT);
  }

  /** Behind the kubelet's back. */
  void limit(long bytes) {
    LabNode.run("sh", "-c", "echo " + bytes + " >" + folder + LIMIT).succeeded();
  }

  public long usageBytes() {
    return number(UNIFIED ? "memory.current" : "memory.usage_in_bytes");
  }

  /** Since the pod began. */
  public long peakBytes() {
    return number(UNIFIED ? "memory.peak" : "memory.max_usage_in_bytes");
  }

  /** What it uses, less the page cache that the kernel could take back. */
  long unreclaimableBytes() {
    return usageBytes() - sum(read("memory.stat"), UNIFIED ? "file " : "total_cache ");
  }

  /** Of any process in its containers that still run, the sidecar among them. */
  long oomKills() {
    String files = folder + "*/" + (UNIFIED ? "memory.events" : "memory.oom_control");
    return sum(LabNode.run("sh", "-c", "cat " + files).succeeded(), "oom_kill ");
  }

  private static long sum(String text, String key) {
    return text.lines()
        .filter(line -> line.startsWith(key))
        .mapToLong(line -> Long.parseLong(line.substring(key.length())))
        .sum();
  }

  private long number(String file) {
    return Long.parseLong(read(file));
  }

  private String read(String file) {
    return LabNode.run("cat", folder + file).succeeded().strip();
  }
}
