package io.kubestall.sidecar.process;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PerfCountersTest {
  private static final int HEADER = 32;
  private static final int ENTRY = 96;
  private static final String OLD = "sun.gc.generation.1.space.0.";

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void readsEitherByteOrderAndLeavesOutTheCommandLine(boolean littleEndian) {
    PerfCounters counters = PerfCounters.parse(file(littleEndian, 100, 96));

    assertThat(counters.describe().lines())
        .containsExactly(OLD + "maxCapacity=100", OLD + "used=96", "sun.rt.jvmCapabilities=0100");
    assertThat(counters.acceptsAttach()).contains(false);
  }

  @ParameterizedTest
  @CsvSource({
    "1000, 949, false",
    "1000, 951, true",
    "48, 39, false",
    "48, 41, true",
    "8, 5, false",
    "0, 5, false"
  })
  void takesAHeapForNearlyFullByItsShareOrItsFreeRegions(long mebibytes, long used, boolean full) {
    assertThat(PerfCounters.parse(file(true, mebibytes << 20, used << 20)).heapNearlyFull())
        .isEqualTo(full);
  }

  @Test
  void keepsTheCountersAheadOfACut() {
    byte[] file = file(true, 100, 96);
    for (int cut = 0; cut < file.length; cut++) {
      assertThat(PerfCounters.parse(Arrays.copyOf(file, cut)).describe().lines())
          .hasSizeGreaterThanOrEqualTo(Math.min(3, (cut - HEADER) / ENTRY));
    }
  }

  @Property(tries = 500, seed = "5")
  void givesOnlyWellFormedLinesWhateverIsDamaged(
      @ForAll @IntRange(max = HEADER + 4 * ENTRY - 4) int position, @ForAll int damage) {
    byte[] file = file(true, 100, 96);
    ByteBuffer.wrap(file).putInt(position, damage);
    assertThat(PerfCounters.parse(file).describe().lines()).allMatch(line -> line.contains("="));
  }

  private static byte[] file(boolean littleEndian, long capacity, long used) {
    ByteBuffer file = ByteBuffer.allocate(HEADER + 4 * ENTRY).putInt(0xcafec0c0);
    file.put((byte) (littleEndian ? 1 : 0));
    file.order(littleEndian ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    file.putInt(24, HEADER).putInt(28, 4);
    entry(file, 0, OLD + "maxCapacity", 'J').putLong(capacity);
    entry(file, 1, OLD + "used", 'J').putLong(used);
    entry(file, 2, "sun.rt.jvmCapabilities", 'B').put("0100".getBytes(UTF_8));
    entry(file, 3, "sun.rt.javaCommand", 'B').put("Shop hunter2".getBytes(UTF_8));
    return file.array();
  }

  /** Leaves the buffer at the entry's value. */
  private static ByteBuffer entry(ByteBuffer file, int index, String name, char type) {
    int start = HEADER + index * ENTRY;
    return file.putInt(start, ENTRY)
        .putInt(start + 4, 20)
        .put(start + 12, (byte) type)
        .putInt(start + 16, 64)
        .put(start + 20, name.getBytes(UTF_8))
        .position(start + 64);
  }
}
