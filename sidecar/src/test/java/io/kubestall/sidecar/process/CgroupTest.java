package io.kubestall.sidecar.process;

import static org.assertj.core.api.Assertions.assertThat;

import io.kubestall.sidecar.NativeProgram;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each case holds for the Java and for the native program. */
class CgroupTest {
  private static final long NO_POD_LIMIT = Long.MAX_VALUE;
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
  @CsvSource({
    "/, .",
    "/pods/a, pods/a",
    "/pods/a, .",
    "/../sibling, .",
    "/../sibling/init.scope, init.scope"
  })
  void readsVersionTwoWhereverTheGroupIsMounted(String membership, String folder)
      throws IOException {
    write(".", "cgroup.controllers", "cpu memory");
    write(folder, "cgroup.procs", "77\n7");
    write(folder, "cpu.max", "50000 100000");
    write(folder, "cpu.stat", "nr_periods 40\nnr_throttled 30\nthrottled_usec 7000");
    write(folder, "memory.max", "1000");
    write(folder, "memory.current", "900");
    write(folder, "memory.stat", "active_file 5\ninactive_file 300\nfile_mapped 55");
    write(folder, "memory.events", "oom 9\noom_kill 2\noom_group_kill 0");
    write(folder, "cgroup.events", "populated 1\nfrozen 1");
    write(folder, "io.pressure", "some avg10=0.00 total=12\nfull avg10=0.00 total=3");

    String memberships = "0::" + membership + "\n";

    assertThat(describe(memberships)).contains("version=2\n", FIGURES + "io.pressure.micros=12\n");
    assertSpare(memberships, NO_POD_LIMIT, "350");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "/pods/a"})
  void readsVersionOneUnderTheSameNames(String folder) throws IOException {
    for (String controller : List.of("cpu", "memory", "freezer")) {
      write(controller + folder, "cgroup.procs", "7");
    }
    write("cpu" + folder, "cpu.cfs_quota_us", "50000");
    write("cpu" + folder, "cpu.cfs_period_us", "100000");
    write("cpu" + folder, "cpu.stat", "nr_periods 40\nnr_throttled 30\nthrottled_time 7000000");
    write("memory" + folder, "memory.limit_in_bytes", "1000");
    write("memory" + folder, "memory.usage_in_bytes", "900");
    write(
        "memory" + folder,
        "memory.stat",
        "inactive_file 1\ntotal_inactive_file 300\ntotal_active_file 5\ntotal_mapped_file 55");
    write("memory" + folder, "memory.oom_control", "oom_kill_disable 0\noom_kill 2");
    write("freezer" + folder, "freezer.state", "FROZEN");

    String memberships =
        "5:cpuset:/\n4:cpu,cpuacct:/pods/a\n3:memory:/pods/a\n2:freezer:/pods/a\n0::/\n";

    assertThat(describe(memberships)).contains("version=1\n", FIGURES);
    assertSpare(memberships, NO_POD_LIMIT, "350");
  }

  @Test
  void leavesOutLimitsThatAreNotSet() throws IOException {
    write("cpu", "cgroup.procs", "7");
    write("cpu", "cpu.cfs_quota_us", "-1");
    versionOneWithNoLimit("hierarchical_memory_limit 9223372036854771712");
    assertUnlimited();
    versionTwo(".", "max", 900);
    write(".", "cpu.max", "max 100000");
    assertUnlimited();
  }

  @Test
  void goesByThePodsLimitWhereThatIsTighter() throws IOException {
    versionTwo(".", "max", 900);
    assertSpare("0::/", 1200, "300");
    versionTwo(".", "1000", 900);
    assertSpare("0::/", 1200, "100");
  }

  @Test
  void goesByTheLimitThatVersionOneInherits() throws IOException {
    versionOneWithNoLimit("hierarchical_memory_limit 1000");
    assertSpare("3:memory:/pods/a", NO_POD_LIMIT, "100");
  }

  @Test
  void countsAllThatAnAncestorWithALimitHolds() throws IOException {
    versionTwo("pod/app", "max", 500);
    write("pod", "memory.max", "1000");
    write("pod", "memory.current", "960");
    assertSpare("0::/pod/app", NO_POD_LIMIT, "40");
  }

  /** The sidecar sees the path from its own cgroup namespace, and the node's whole tree. */
  @Test
  void takesNoOtherGroupsFiguresForThoseOfAJvmInTheNodesNamespace() throws IOException {
    versionTwo("kubepods/pod/app", "1000", 990);
    write(".", "cgroup.procs", "0\n0");
    write(".", "memory.max", "max");
    write(".", "memory.current", "5000");

    assertSpare("0::/../app", NO_POD_LIMIT, "unknown");
    assertThat(describe("0::/../app")).doesNotContain("memory.");
  }

  @Test
  void knowsNothingOfAGroupThatCannotBeRead() {
    assertSpare("0::/../app", 1000, "unknown");
  }

  private void assertUnlimited() {
    assertThat(describe("")).doesNotContain("quota", "memory.limit").contains("frozen=0");
    assertSpare("", NO_POD_LIMIT, "unlimited");
  }

  private String describe(String memberships) {
    String figures = new Cgroup(mount.toString(), memberships, 7).describe();
    assertThat(NativeProgram.rule(List.of("cgroup", mount.toString(), memberships, "7")))
        .isEqualTo(figures);
    return figures;
  }

  private void assertSpare(String memberships, long podLimit, String expected) {
    assertThat(
            NativeProgram.rule(List.of("spare", mount.toString(), memberships, "7", "" + podLimit)))
        .isEqualTo(expected);
    assertThat(new Cgroup(mount.toString(), memberships, 7).spareBytes(podLimit))
        .isEqualTo(
            expected.startsWith("un")
                ? OptionalLong.empty()
                : OptionalLong.of(Long.parseLong(expected)));
  }

  private void versionOneWithNoLimit(String stat) throws IOException {
    write("memory", "cgroup.procs", "7");
    write("memory", "memory.limit_in_bytes", "9223372036854771712");
    write("memory", "memory.usage_in_bytes", "900");
    write("memory", "memory.stat", stat);
  }

  private void versionTwo(String folder, String limit, long usage) throws IOException {
    write(".", "cgroup.controllers", "cpu memory");
    write(folder, "cgroup.procs", "7");
    write(folder, "memory.max", limit);
    write(folder, "memory.current", Long.toString(usage));
  }

  private void write(String folder, String file, String text) throws IOException {
    Files.writeString(Files.createDirectories(mount.resolve(folder)).resolve(file), text + "\n");
  }
}
