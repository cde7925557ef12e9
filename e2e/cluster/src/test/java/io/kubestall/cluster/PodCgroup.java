package io.kubestall.cluster;

import io.fabric8.kubernetes.api.model.Pod;
import java.nio.file.Files;
import java.nio.file.Path;

/** The memory cgroup of a Guaranteed pod on the lab's node. */
final class PodCgroup {
  private final boolean unified = Files.exists(Path.of("/sys/fs/cgroup/cgroup.controllers"));
  private final String folder;

  PodCgroup(Pod pod) {
    folder =
        "/sys/fs/cgroup/"
            + (unified ? "" : "memory/")
            + "kubepods/pod"
            + pod.getMetadata().getUid()
            + "/";
  }

  long limitBytes() {
    return Long.parseLong(read(unified ? "memory.max" : "memory.limit_in_bytes"));
  }

  /** What it uses, less the page cache that the kernel could take back. */
  long unreclaimableBytes() {
    String cache = unified ? "file " : "total_cache ";
    long cached =
        read("memory.stat")
            .lines()
            .filter(line -> line.startsWith(cache))
            .mapToLong(line -> Long.parseLong(line.substring(cache.length())))
            .sum();
    return Long.parseLong(read(unified ? "memory.current" : "memory.usage_in_bytes")) - cached;
  }

  private String read(String file) {
    return LabNode.run("cat", folder + file).succeeded().strip();
  }
}
