package io.kubestall.sidecar;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.kubestall.testkit.Jdk;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32;

/** A run of one of the collector's dump commands, in a JVM as small as the image's. */
@SuppressWarnings("ArrayRecordComponent") // Runs are never compared.
public record DumpRun(int exitCode, byte[] data, String lastLine) {
  /** The flags given come first, and so override the generous defaults. */
  public static ProcessBuilder command(String name, long pid, String... flags) {
    var line =
        new ArrayList<>(
            List.of(
                Jdk.current().tool("java"),
                "-Xmx16m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-XX:-UsePerfData"));
    line.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName(), name));
    line.addAll(List.of(flags));
    line.addAll(
        List.of(
            "--container-id",
            "",
            "--pid",
            Long.toString(pid),
            "--max-bytes",
            "4000000000",
            "--deadline-ms",
            "120000"));
    return new ProcessBuilder(line);
  }

  public static DumpRun of(ProcessBuilder command) throws IOException {
    return of(command.start());
  }

  /** Reads a run to its end. */
  public static DumpRun of(Process process) throws IOException {
    byte[] data = process.getInputStream().readAllBytes();
    String errors = new String(process.getErrorStream().readAllBytes(), UTF_8).strip();
    return new DumpRun(
        process.onExit().join().exitValue(), data, errors.substring(errors.lastIndexOf('\n') + 1));
  }

  /** The data, which has to match the receipt. */
  public byte[] delivered() {
    var checksum = new CRC32();
    checksum.update(data);
    assertThat(lastLine).isEqualTo("{\"bytes\":%d,\"crc32\":%d}", data.length, checksum.getValue());
    assertThat(exitCode).isZero();
    return data;
  }

  public void assertDeclined(String reason) {
    assertThat(lastLine)
        .startsWith("{\"reason\":\"" + reason + "\"")
        .doesNotContain("\"remedy\":\"\"");
    assertThat(exitCode).isOne();
  }
}
