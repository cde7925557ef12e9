package io.kubestall.analyzers.report;

/** A cause of stalls. Among findings of one severity, the kind declared first is the top one. */
public enum FindingKind {
  CRASHED("Crashed"),
  UNRESPONSIVE("Unresponsive"),
  DEADLOCK("Deadlock"),
  SHUTDOWN_HANG("ShutdownHang"),
  LEAKED_LOCK("LeakedLock"),
  POOL_STARVATION("PoolStarvation"),
  CARRIER_STARVATION("CarrierStarvation"),
  MEMORY_LEAK("MemoryLeak"),
  GC_THRASHING("GcThrashing"),
  POOL_EXHAUSTED("PoolExhausted"),
  BLOCKED_EVENT_LOOP("BlockedEventLoop"),
  LOCK_CONTENTION("LockContention"),
  STUCK_IO("StuckIo"),
  HOT_THREAD("HotThread"),
  STUCK_WORK("StuckWork"),
  THREAD_LEAK("ThreadLeak"),
  CLASS_LOADER_LEAK("ClassLoaderLeak"),
  CPU_THROTTLED("CpuThrottled"),
  NOISY_NEIGHBOUR("NoisyNeighbour"),
  HEAP_HOLDER("HeapHolder"),
  PROFILE("Profile"),
  OUTDATED_JVM("OutdatedJvm");

  private final String label;

  FindingKind(String label) {
    this.label = label;
  }

  /** The name in JSON and in the resource status. */
  public String label() {
    return label;
  }
}
