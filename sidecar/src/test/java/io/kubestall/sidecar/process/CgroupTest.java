package io.kubestall.sidecar.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CgroupTest {
  private static final String FIGURES =
      """
      cpu.quota.micros=50000
      cpu.period.micros=100000
      cpu.periods=40
      cpu.throttled.periods=30
      cpu.throttled.micros=7000
      memory.limit=1000
      memory.working.set=600
      memory.oom.kills=2
      frozen=1
      """;

  @TempDir Path mount;

  @ParameterizedTest
  @CsvSource({"/, .", "/pods/a, pods/a", "/pods/a, .", "/../sibling, ."})
  void readsVersionTwoWhereverTheGroupIsMounted(String membership, String folder)
      throws IOException {
    write(".", "cgroup.controllers", "cpu memory");
    write(folder, "cpu.max", "50000 100000");
    write(folder, "cpu.stat", "nr_periods 40\nnr_throttled 30\nthrottled_usec 7000");
    write(folder, "memory.max", "1000");
    write(folder, "memory.current", "900");
    write(folder, "memory.stat", "active_file 5\ninactive_file 300");
    write(folder, "memory.events", "oom 9\noom_kill 2\noom_group_kill 0");
    write(folder, "cgroup.events", "populated 1\nfrozen 1");
    write(folder, "io.pressure", "some avg10=0.00 total=12\nfull avg10=0.00 total=3");

    var cgroup = new Cgroup(mount.toString(), "0::" + membership + "\n");

    assertThat(cgroup.describe()).contains("version=2\n", FIGURES + "io.pressure.micros=12\n");
    assertThat(cgroup.spareBytes()).hasValue(400);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "/pods/a"})
  void readsVersionOneUnderTheSameNames(String folder) throws IOException {
    write("cpu" + folder, "cpu.cfs_quota_us", "50000");
    write("cpu" + folder, "cpu.cfs_period_us", "100000");
    write("cpu" + folder, "cpu.stat", "nr_periods 40\nnr_throttled 30\nthrottled_time 7000000");
    write("memory" + folder, "memory.limit_in_bytes", "1000");
    write("memory" + folder, "memory.usage_in_bytes", "900");
    write("memory" + folder, "memory.stat", "inactive_file 1\ntotal_inactive_file 300");
    write("memory" + folder, "memory.oom_control", "oom_kill_disable 0\noom_kill 2");
    write("freezer" + folder, "freezer.state", "FROZEN");

    var cgroup =
        new Cgroup(
            mount.toString(),
            "5:cpuset:/\n4:cpu,cpuacct:/pods/a\n3:memory:/pods/a\n2:freezer:/pods/a\n0::/\n");

    assertThat(cgroup.describe()).contains("version=1\n", FIGURES);
    assertThat(cgroup.spareBytes()).hasValue(400);
  }

  @Test
  void leavesOutLimitsThatAreNotSet() throws IOException {
    write("cpu", "cpu.cfs_quota_us", "-1");
    write("memory", "memory.limit_in_bytes", "9223372036854771712");
    assertUnlimited();
    write(".", "cgroup.controllers", "");
    write(".", "cpu.max", "max 100000");
    write(".", "memory.max", "max");
    assertUnlimited();
  }

  private void assertUnlimited() {
    var cgroup = new Cgroup(mount.toString(), "");
    assertThat(cgroup.describe()).doesNotContain("quota", "memory.").contains("frozen=0");
    assertThat(cgroup.spareBytes()).isEmpty();
  }

  private void write(String folder, String file, String text) throws IOException {
    Files.writeString(Files.createDirectories(mount.resolve(folder)).resolve(file), text + "\n");
  }
}
