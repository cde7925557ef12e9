package io.kubestall.analyzers.profile;

import static org.assertj.core.api.Assertions.assertThat;

import io.kubestall.analyzers.Sealing;
import io.kubestall.analyzers.libraries.Libraries;
import io.kubestall.analyzers.report.Finding;
import io.kubestall.analyzers.report.FindingKind;
import io.kubestall.analyzers.report.JvmReport;
import io.kubestall.analyzers.report.Severity;
import io.kubestall.recording.Layout;
import io.kubestall.recording.MissingEvidence;
import io.kubestall.recording.RecordedJvm;
import io.kubestall.recording.Recording;
import io.kubestall.recording.RecordingWriter;
import io.kubestall.testkit.Jdk;
import io.kubestall.testkit.Run;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

final class ProfilesTest {
  private static final long PID = 7;
  private static final Description CPU = Description.parse("event=cpu\nwindowMs=1000");
  private static byte @Nullable [] recorded;

  @TempDir Path folder;

  @Test
  void namesTheHottestMethodAndAddsJstallsFiles() throws IOException {
    Finding finding = seal("cpu", jfr()).findings().get(0);

    assertThat(finding.kind()).isEqualTo(FindingKind.PROFILE);
    assertThat(finding.severity()).isEqualTo(Severity.INFO);
    assertThat(finding.location()).isEqualTo(Recorded.class.getName() + ".compute");
    assertThat(entry("7/flamegraphs/flame.html")).contains("cpu profile of 1", "compute");
    assertThat(entry("7/flamegraphs/flame.meta.json")).contains("\"windowMs\":\"1000\"");
    assertThat(entry("7/profile-stacks/data.txt"))
        .containsPattern("main_\\[j];\\S+compute_\\[j] \\d+\n");
  }

  @Test
  void chargesAllocationsToTheMethodAndNamesTheClass() throws IOException {
    Finding finding = seal("alloc", jfr()).findings().get(0);

    assertThat(finding.summary()).contains("Recorded.allocate", "allocated bytes");
    assertThat(finding.evidence()).anyMatch(line -> line.endsWith("ends in byte[]"));
  }

  @Test
  void aParkedThreadIsNotContention() throws IOException {
    assertThat(seal("lock", jfr()).missingEvidence())
        .extracting(MissingEvidence::reason)
        .containsExactly("NoSamples");
  }

  @Test
  void aCutFileIsMissingEvidence() throws IOException {
    for (int length : List.of(0, 40, jfr().length / 2)) {
      JvmReport jvm = seal("cpu", Arrays.copyOf(jfr(), length));

      assertThat(jvm.findings()).isEmpty();
      assertThat(jvm.missingEvidence())
          .extracting(MissingEvidence::reason)
          .containsExactly("Unreadable");
    }
  }

  @Test
  void damagedFilesNeverExhaustASmallHeap() throws IOException {
    Path file = Files.write(folder.resolve("whole.jfr"), jfr());
    String counts =
        Run.of(
                Jdk.current().tool("java"),
                "-Xmx64m",
                "-XX:+UseSerialGC",
                "-XX:+ExitOnOutOfMemoryError",
                "-cp",
                System.getProperty("java.class.path"),
                Damage.class.getName(),
                file.toString(),
                "300")
            .succeeded();

    assertThat(counts).contains("Read=", "Refused=");
  }

  @Test
  void noFrameNameCanLeaveTheScript() throws IOException {
    // The page stores a shared prefix's length as a character, and 28 is '<'.
    String prefix = "a".repeat(28);
    String stacks =
        "</script><img onerror=x> 1\n<!--' 1\n" + prefix + "! 1\n" + prefix + "/script> 1\n";
    String page = new Flame(CPU, stacks).page();

    assertThat(page.substring(page.indexOf("const cpool")))
        .containsOnlyOnce("</script>")
        .doesNotContain("<img", "<!--'")
        .contains("\\x3c/script>", "\\x3cimg");
  }

  @Test
  void rareStacksAreFoldedWithoutChangingTheShares() {
    var weights = new HashMap<List<String>, Long>();
    for (int i = 0; i < 4000; i++) {
      var stack = new ArrayList<>(Collections.nCopies(100, "java.lang.Thread.run_[j]"));
      stack.addAll(
          List.of(
              "shop.Caller.call" + i + "_[j]", "shop.Cart.total_[j]", "java.util.List.get_[j]"));
      weights.put(stack, 1L);
    }
    weights.put(List.of("shop.Cart.add_[j]"), 1000L);
    String stacks = Collapsed.of(weights);

    assertThat(stacks.length()).isLessThan(4 << 20);
    assertThat(
            HottestFrames.find(new Flame(CPU, stacks), Libraries.builtIn().catalog())
                .orElseThrow()
                .summary())
        .isEqualTo("shop.Cart.total accounts for 80.0% of the CPU samples");
  }

  @Test
  void nativeAndFrameworkFramesAreNotTheApplications() {
    String stacks = "libc.so.6;G1Task::work 9\nio.netty.Loop.run_[j];shop.Cart$$Lambda.run_[j] 1\n";
    Finding finding =
        HottestFrames.find(new Flame(CPU, stacks), Libraries.builtIn().catalog()).orElseThrow();

    assertThat(finding.location()).isNull();
    assertThat(finding.evidence()).contains("90.0% of it ends in G1Task::work");
  }

  @Test
  void samplesWithoutAStackDoNotDiluteTheShares() {
    String stacks = "storage_overflow;byte[]_[i] 3\nshop.Cart.add_[j] 1\n";
    Finding finding =
        HottestFrames.find(new Flame(CPU, stacks), Libraries.builtIn().catalog()).orElseThrow();

    assertThat(finding.summary()).contains("100.0%");
    assertThat(finding.evidence()).anyMatch(line -> line.contains("leaves out 75.0%"));
  }

  private byte[] jfr() throws IOException {
    if (recorded == null) {
      Path file = folder.resolve("recorded.jfr");
      Run.of(
              Jdk.current().tool("java"),
              "-Xmx32m",
              "-XX:+UseSerialGC",
              "-XX:TieredStopAtLevel=1",
              "-cp",
              System.getProperty("java.class.path"),
              Recorded.class.getName(),
              file.toString())
          .succeeded();
      recorded = Files.readAllBytes(file);
    }
    return recorded;
  }

  private JvmReport seal(String event, byte[] jfr) throws IOException {
    Path stream = folder.resolve("stream");
    try (OutputStream out = Files.newOutputStream(stream)) {
      var writer = new RecordingWriter(out, List.of(new RecordedJvm(PID, "Shop", Instant.EPOCH)));
      writer.add("7/profile/data.txt", "event=" + event + "\nengine=JFR\nwindowMs=1000\n");
      try (OutputStream file = writer.open(Layout.binary(PID, Flame.FILE))) {
        file.write(jfr);
      }
      writer.finish(true);
    }
    return Sealing.seal(stream, folder.resolve("sealed.zip")).jvms().get(0);
  }

  private String entry(String name) throws IOException {
    try (Recording recording = Recording.open(folder.resolve("sealed.zip"))) {
      return recording.text(recording.entry(name).orElseThrow(), 1 << 20);
    }
  }
}
