package io.kubestall.heap;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kubestall.analyzers.unwrap.UnusableInputException;
import io.kubestall.scenarios.Idle;
import io.kubestall.testkit.ChildJvm;
import io.kubestall.testkit.Jdk;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPInputStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.lifecycle.AfterContainer;
import net.jqwik.api.lifecycle.BeforeContainer;

class BadDumpsTest {
  private static final int END_RECORD = 9;

  private static Path folder;
  private static byte[] plain;
  private static byte[] gzipped;

  @BeforeContainer
  static void dumpAnIdleJvm() throws IOException {
    folder = Files.createTempDirectory("kubestall-bad-dumps");
    Path dump = folder.resolve("dump");
    try (var jvm = ChildJvm.ready(Jdk.current(), List.of(), Idle.class)) {
      jvm.jcmd("GC.heap_dump", "-gz=1", dump.toString());
    }
    gzipped = Files.readAllBytes(dump);
    plain = new GZIPInputStream(new ByteArrayInputStream(gzipped)).readAllBytes();
  }

  @AfterContainer
  static void deleteIt() throws IOException {
    Files.delete(folder.resolve("dump"));
    Files.delete(folder);
  }

  @Example
  void aGzipOfManyMembersGivesWhatThePlainFileGives() throws IOException {
    assertThat(analyze(gzipped)).isEqualTo(analyze(plain));
  }

  @Property(tries = 30, seed = "6")
  void aDumpThatIsCutAnywhereIsRefused(@ForAll boolean gzip, @ForAll long seed) {
    byte[] whole = gzip ? gzipped : plain;
    byte[] cut = Arrays.copyOf(whole, 20 + new Random(seed).nextInt(whole.length - 100));
    assertThatThrownBy(() -> analyze(cut)).hasMessageContaining("cut short");
  }

  @Example
  void aDumpThatIsCutBetweenRecordsIsRefused() {
    assertThatThrownBy(() -> analyze(Arrays.copyOf(plain, plain.length - END_RECORD)))
        .hasMessageContaining("cut short");
  }

  @Property(tries = 60, seed = "6")
  void damageGivesAResultOrAClearError(@ForAll long seed) throws IOException {
    var random = new Random(seed);
    byte[] damaged = plain.clone();
    random.ints(8, 0, damaged.length).forEach(at -> damaged[at] = (byte) random.nextInt());
    try {
      assertThat(analyze(damaged).summary()).contains("of the heap");
    } catch (UnusableInputException e) {
      assertThat(e).hasMessageContaining("heap dump");
    }
  }

  @Example
  void otherFilesAreRefused() {
    for (String text : List.of("", "PK\3\4", "Full thread dump OpenJDK 64-Bit Server VM")) {
      assertThatThrownBy(() -> analyze(text.getBytes(UTF_8))).hasMessageContaining("not an HPROF");
    }
    assertThatThrownBy(() -> HeapAnalysis.of(folder, folder))
        .hasMessageContaining("no readable file");
  }

  private static HeapAnalysis analyze(byte[] dump) throws IOException {
    return HeapAnalysis.of(Files.write(folder.resolve("dump"), dump), folder);
  }
}
