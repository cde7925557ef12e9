package io.kubestall.cli;

import static io.kubestall.cli.Jar.assertRefused;
import static io.kubestall.cli.Jar.json;
import static io.kubestall.cli.Jar.kubestall;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.kubestall.recording.JsonFields;
import io.kubestall.testkit.Jdk;
import io.kubestall.testkit.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecordingsIT {
  @TempDir static Path folder;
  private static Path zip;
  private static long stalled;
  private static long healthy;

  @BeforeAll
  static void record() throws IOException {
    zip = folder.resolve("two jvms.zip");
    try (var ward = new Ward(folder)) {
      stalled = ward.admit("deadlock").pid();
      healthy = ward.admit(Jdk.newest(), "idle").pid();
      Files.writeString(zip, "older");
      assertRefused(kubestall("record", stalled, "-o", zip), "exists", "--overwrite");
      Run run =
          kubestall(
              "record",
              "create",
              stalled,
              healthy,
              "-o",
              zip,
              "--overwrite",
              "--dumps",
              2,
              "--interval",
              1);
      assertThat(run.succeeded()).contains("Deadlock", "Recorded " + zip);
    }
  }

  @Test
  void replaysEveryJvmWithEveryView() throws IOException {
    Run run = kubestall("-f", zip, "status", "all", "--full", "--format", "json");
    assertThat(json(run).text("/cause")).isEqualTo("Deadlock");
    assertThat(json(run).number("/jvms/1/pid")).isPresent();
    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(kubestall(zip, "--full").out())
        .contains("HEAP (", "METASPACE", "AppClassLoader", "QUEUED", "Skipped: VM.vitals");
  }

  @Test
  void picksAmongTheRecordedJvmsAndTheirDumps() {
    assertThat(kubestall("deadlock", zip, healthy, "--dumps", 1).succeeded())
        .contains("No deadlock in 1 dump");
    assertRefused(kubestall("-f", zip, "NoSuchMain"), "was recorded");
    assertThat(kubestall("-f", zip, "list").succeeded()).contains(stalled + " ", healthy + " ");
  }

  @Test
  void extractsWithSecretsMaskedAndOverwritesNothing() throws IOException {
    Path into = folder.resolve("unpacked");
    kubestall("record", "extract", zip, into).succeeded();
    assertThat(into.resolve(stalled + "/system-properties/data.txt"))
        .content()
        .contains("db.password=***")
        .doesNotContain(Ward.PASSWORD);
    assertRefused(kubestall("record", "extract", zip, into), "exists");
  }

  @Test
  void summarizesWithTheReadme() {
    assertThat(kubestall("record", "summary", zip).succeeded())
        .contains("# JVM recording", "2  thread-dumps");
  }

  @Test
  void salvagesARecordingThatWasCutShort() throws IOException {
    byte[] whole = Files.readAllBytes(zip);
    Path cut = Files.write(folder.resolve("cut.zip"), Arrays.copyOf(whole, whole.length / 2));
    JsonFields report = json(kubestall("--format", "json", cut));
    assertThat(report.text("/cause")).isEqualTo("Deadlock");
    assertThat(report.text("/jvms/0/partial")).isEqualTo("true");
  }

  @Test
  void exitsWith10ForAnOldJvmAnd4WithNoDump() throws IOException {
    Path old = folder.resolve("old.zip");
    try (var out = new ZipOutputStream(Files.newOutputStream(old))) {
      out.putNextEntry(new ZipEntry("metadata.json"));
      out.write(
          "{\"createdAt\":1700000000000,\"jvms\":[{\"pid\":7,\"mainClass\":\"Old\"}]}"
              .getBytes(UTF_8));
      out.putNextEntry(new ZipEntry("7/system-properties/data.txt"));
      out.write("java.version=11.0.2\njava.version.date=2019-01-15\n".getBytes(UTF_8));
    }
    assertThat(kubestall("jvm-support", old).exitCode()).isEqualTo(10);
    Run status = kubestall(old);
    assertThat(status.out()).startsWith("Inconclusive");
    assertThat(status.exitCode()).isEqualTo(4);
  }

  @Test
  void replaysJstallsRecordingAsADeadlock() throws IOException {
    String reference = System.getenv("JSTALL_RECORDING");
    assumeTrue(reference != null, "name a deadlock that jstall recorded in JSTALL_RECORDING");
    Run run = kubestall("--format", "json", reference);
    assertThat(json(run).text("/cause")).isEqualTo("Deadlock");
    assertThat(run.exitCode()).isEqualTo(2);
  }
}
