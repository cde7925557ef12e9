package io.kubestall.sidecar.process;

import java.io.File;
import java.util.List;
import java.util.OptionalLong;

/** The limits and usage of a JVM's control group, under the same names for cgroup v1 and v2. */
public final class Cgroup {
  private static final long UNLIMITED = 1L << 60;

  private final String mount;
  private final String memberships;
  private final boolean unified;

  Cgroup(String mount, String memberships) {
    this.mount = mount;
    this.memberships = memberships;
    this.unified = new File(mount, "cgroup.controllers").exists();
  }

  public static Cgroup of(JvmProcess jvm) {
    return new Cgroup(jvm.file("/sys/fs/cgroup").toString(), Proc.read(jvm.folder() + "/cgroup"));
  }

  public boolean frozen() {
    return unified
        ? Proc.value(read("", "cgroup.events"), "frozen ").equals("1")
        : read("freezer", "freezer.state").matches("(FROZEN|FREEZING)\\s*");
  }

  /** The limit less what cannot be reclaimed at once; empty where there is no limit. */
  public OptionalLong spareBytes() {
    long limit = memoryLimit();
    return limit < 0 ? OptionalLong.empty() : OptionalLong.of(limit - workingSet());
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
    add(lines, "memory.limit", memoryLimit());
    add(lines, "memory.working.set", workingSet());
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

  private long memoryLimit() {
    long limit = Proc.number(read("memory", unified ? "memory.max" : "memory.limit_in_bytes"), -1);
    return limit < UNLIMITED ? limit : -1;
  }

  private long workingSet() {
    long usage =
        Proc.number(read("memory", unified ? "memory.current" : "memory.usage_in_bytes"), -1);
    return usage
        - Math.max(
            0,
            field(
                read("memory", "memory.stat"), unified ? "inactive_file" : "total_inactive_file"));
  }

  /** A container has its own group mounted at the top; a host has the whole tree. */
  private String read(String controller, String file) {
    String top = unified ? mount : mount + "/" + controller;
    for (String line : Proc.split(memberships, '\n')) {
      List<String> parts = List.of(line.split(":", 3));
      if (parts.size() == 3
          && (unified ? parts.get(1).isEmpty() : Proc.split(parts.get(1), ',').contains(controller))
          && !parts.get(2).contains("..")
          && new File(top + parts.get(2)).isDirectory()) {
        return Proc.read(top + parts.get(2) + "/" + file);
      }
    }
    return Proc.read(top + "/" + file);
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
