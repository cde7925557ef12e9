package io.kubestall.sidecar.heap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kubestall.sidecar.request.Declined;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RoomTest {
  private static final long MIB = 1 << 20;

  @ParameterizedTest
  @CsvSource({
    "10, 900, 900, false, NoDiskSpace",
    "900, 10, 900, false, TmpSizeLimit",
    "900, -5, 900, true, TmpSizeLimit",
    "900, 900, 10, true, TmpInMemory"
  })
  void namesTheBoundThatRunsOutFirst(
      long disk, long limit, long memory, boolean inMemory, String reason) {
    Room room = Room.tightest(disk * MIB, limit * MIB, memory * MIB, inMemory);

    assertThatThrownBy(() -> room.require(50 * MIB)).hasFieldOrPropertyWithValue("reason", reason);
  }

  @Test
  void aFileOnDiskNeedsNoMemory() {
    assertThat(Room.tightest(100 * MIB, 900 * MIB, 0, false).bytes()).isEqualTo(80 * MIB);
  }

  @Test
  void aLargerHeapNeedsMoreHeadroom() throws Declined {
    assertThat(Room.spareMemory(100 * MIB, 64 * MIB)).isPositive();
    assertThatThrownBy(() -> Room.spareMemory(100 * MIB, 4096 * MIB))
        .hasFieldOrPropertyWithValue("reason", "LowMemory");
  }

  @Test
  void theDeepestAndLatestMountDecidesWhetherAFolderIsInMemory() {
    String root =
        "1 0 0:1 / / rw shared:1 - overlay overlay rw\n2 1 0:2 / /tm rw - tmpfs tmpfs rw\n";
    String tmpfs = root + "3 1 0:3 / /tmp rw - tmpfs tmpfs rw\n";

    assertThat(Mounts.inMemory(root, "/tmp")).isFalse();
    assertThat(Mounts.inMemory(tmpfs, "/tmp")).isTrue();
    assertThat(Mounts.inMemory(tmpfs + "4 3 8:1 /v /tmp rw - ext4 /dev/sda rw\n", "/tmp"))
        .isFalse();
  }
}
