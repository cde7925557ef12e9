package io.kubestall.sidecar.process;

import java.util.List;
import java.util.OptionalLong;
import java.util.stream.LongStream;

/** The limits and usage of a JVM's control group, under the same names for cgroup v1 and v2. */
public final class Cgroup {
  private static final long UNLIMITED = 1L << 60;

  /** What the pod's limit leaves to the container, which its cgroup need not show. */
  private static final long POD_LIMIT = Long.getLong("kubestall.memory.limit", UNLIMITED);

  private final CgroupFolders folders;
  private final boolean unified;

  Cgroup(String mount, String memberships, long pid) {
    this.folders = new CgroupFolders(mount, memberships, pid);
    this.unified = folders.unified();
  }

  public static Cgroup of(JvmProcess jvm) {
    return new Cgroup(
        jvm.file("/sys/fs/cgroup").toString(), Proc.read(jvm.folder() + "/cgroup"), jvm.pid());
  }

  public boolean frozen() {
    return unified
        ? Proc.value(read("", "cgroup.events"), "frozen ").equals("1")
        : read("freezer", "freezer.state").matches("(FROZEN|FREEZING)\\s*");
  }

  /**
   * By the tightest limit of the group, its visible ancestors and the pod. Empty where none is to
   * be seen.
   */
  public OptionalLong spareBytes() {
    return spareBytes(POD_LIMIT);
  }

  OptionalLong spareBytes(long podLimit) {
    List<String> levels = folders.of("memory");
    long held = levels.isEmpty() ? -1 : heldBy(levels.get(0));
    if (held < 0) {
      return OptionalLong.empty();
    }
    var spares = LongStream.builder();
    LongStream.of(podLimit, field(read("memory", "memory.stat"), "hierarchical_memory_limit"))
        .filter(limit -> limit >= 0 && limit < UNLIMITED)
        .forEach(limit -> spares.add(limit - held));
    for (String level : levels) {
      long limit = limitOf(level);
      if (limit >= 0) {
        spares.add(limit - heldBy(level));
      }
    }
    return spares.build().min();
  }

  /** As {@code name=value} lines. What the kernel does not show is left out. */
  public String describe() {
    var lines = new StringBuilder();
    String cpu = read("cpu", "cpu.stat");
    List<String> max =
        Proc.split(
            (unified
                    ? read("", "cpu.max")
                    : read("cpu", "cpu.cfs_quota_us").strip()
                        + " "
                        + read("cpu", "cpu.cfs_period_us"))
                .strip(),
            ' ');
    add(lines, "version", unified ? 2 : 1);
    add(
        lines,
        "cpu.online",
        Proc.read("/proc/stat").lines().filter(line -> line.startsWith("cpu")).count() - 1);
    if (max.size() == 2) {
      add(lines, "cpu.quota.micros", Proc.number(max.get(0), -1));
      add(lines, "cpu.period.micros", Proc.number(max.get(1), -1));
    }
    add(lines, "cpu.periods", field(cpu, "nr_periods"));
    add(lines, "cpu.throttled.periods", field(cpu, "nr_throttled"));
    add(
        lines,
        "cpu.throttled.micros",
        unified ? field(cpu, "throttled_usec") : Math.floorDiv(field(cpu, "throttled_time"), 1000));
    for (String own : folders.of("memory").stream().limit(1).toList()) {
      add(lines, "memory.limit", limitOf(own));
      add(
          lines,
          "memory.working.set",
          usageOf(own) - pages(read("memory", "memory.stat"), "inactive_file"));
    }
    add(
        lines,
        "memory.oom.kills",
        field(read("memory", unified ? "memory.events" : "memory.oom_control"), "oom_kill"));
    add(lines, "frozen", frozen() ? 1 : 0);
    for (String resource : List.of("cpu", "memory", "io")) {
      String some = Proc.value(read(unified ? "" : "cpuacct", resource + ".pressure"), "some ");
      add(
          lines,
          resource + ".pressure.micros",
          Proc.number(some.substring(some.lastIndexOf('=') + 1), -1));
    }
    return lines.toString();
  }

  private long limitOf(String folder) {
    long limit = number(folder, unified ? "memory.max" : "memory.limit_in_bytes");
    return limit < UNLIMITED ? limit : -1;
  }

  private long usageOf(String folder) {
    return number(folder, unified ? "memory.current" : "memory.usage_in_bytes");
  }

  /** The usage less the page cache that nobody has mapped, which the kernel takes back first. */
  private long heldBy(String folder) {
    long usage = usageOf(folder);
    String stat = Proc.read(folder + "/memory.stat");
    long cache =
        pages(stat, "inactive_file")
            + pages(stat, "active_file")
            - pages(stat, unified ? "file_mapped" : "mapped_file");
    return usage < 0 ? -1 : Math.max(0, usage - Math.max(0, cache));
  }

  /** The bytes of one kind of pages, in the group and below it. */
  private long pages(String stat, String kind) {
    return Math.max(0, field(stat, unified ? kind : "total_" + kind));
  }

  private String read(String controller, String file) {
    List<String> levels = folders.of(controller);
    return levels.isEmpty() ? "" : Proc.read(levels.get(0) + "/" + file);
  }

  private static long number(String folder, String file) {
    return Proc.number(Proc.read(folder + "/" + file), -1);
  }

  private static long field(String text, String name) {
    return Proc.number(Proc.value(text, name + " "), -1);
  }

  private static void add(StringBuilder lines, String name, long value) {
    if (value >= 0) {
      lines.append(name).append('=').append(value).append('\n');
    }
  }
}
