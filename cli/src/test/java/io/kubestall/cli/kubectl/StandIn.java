package io.kubestall.cli.kubectl;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.kubestall.recording.Layout;
import io.kubestall.recording.RecordedJvm;
import io.kubestall.recording.RecordingWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.MessageDigest;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;

/** A script named kubectl that gives prepared replies in turn, and notes how it was called. */
public final class StandIn {
  static final String PAGE = "<!doctype html><title>Stalled</title>";

  private static final String SCRIPT =
      """
      #!/bin/sh
      here=$PATH
      PATH=/usr/bin:/bin
      echo "$*" >> "$here/calls"
      turn=$(($(wc -l < "$here/calls")))
      cat > "$here/$turn.in"
      if [ -f "$here/$turn.err" ]; then cat "$here/$turn.err" >&2; exit 1; fi
      cat "$here/$turn.out"
      """;

  private final Path folder;
  private int turns;

  public StandIn(Path parent) throws IOException {
    folder = Files.createDirectory(parent.resolve("bin"));
    install("kubectl", SCRIPT);
  }

  /** The whole PATH for a test, on which no real kubectl is. */
  public String path() {
    return folder.toString();
  }

  void install(String name, String script) throws IOException {
    Files.setPosixFilePermissions(
        Files.writeString(folder.resolve(name), script),
        PosixFilePermissions.fromString("rwx------"));
  }

  /** Replies with an inspection that has this status. */
  public StandIn inspection(String status) throws IOException {
    return inspection("{\"timeout\":\"5m\"}", status);
  }

  StandIn inspection(String spec, String status) throws IOException {
    return resource(",\"spec\":" + spec + (status.isEmpty() ? "" : ",\"status\":" + status));
  }

  /** Replies to the three calls of a download. */
  public StandIn download(byte[] content) throws IOException {
    return resource("")
        .resource(
            ",\"status\":{\"path\":\"/api/v1/namespaces/ks/services/kubestall:http/proxy/recordings/shop/x/70ce\"}")
        .prints(content);
  }

  StandIn resource(String fields) throws IOException {
    return prints(
        ("{\"metadata\":{\"name\":\"checkout-x7\",\"namespace\":\"shop\"}" + fields + "}")
            .getBytes(UTF_8));
  }

  StandIn prints(byte[] output) throws IOException {
    turns++;
    Files.write(folder.resolve(turns + ".out"), output);
    return this;
  }

  public StandIn fails(String complaint) throws IOException {
    turns++;
    Files.writeString(folder.resolve(turns + ".err"), complaint);
    return this;
  }

  public List<String> calls() throws IOException {
    return Files.readAllLines(folder.resolve("calls"));
  }

  /** The standard input of a call, counted from 1. */
  public JsonNode input(int call) throws IOException {
    return Kubectl.JSON.readTree(folder.resolve(call + ".in").toFile());
  }

  /** The status of a deadlocked pod and a healthy one, which both have this recording. */
  public static String completed(byte[] recording) throws Exception {
    String sha256 =
        HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(recording));
    return """
        {"phase": "Completed", "verdict": "Stalled", "cause": "Deadlock", "summary": "1 of 2 pods: Deadlock",
         "targets": [
          {"pod": "checkout-0", "container": "app", "verdict": "Stalled", "recording": {FILE},
           "findings": [{"kind": "Deadlock", "severity": "Critical", "summary": "a and b wait on each other",
             "culprits": ["a\\u001b[2J", "b"], "affectedThreads": 3,
             "peer": {"address": "10.96.4.152:80"}, "waited": "23s", "remedy": "Lock in one order."}]},
          {"pod": "checkout-1", "verdict": "Healthy", "recording": {FILE},
           "artifacts": [{"kind": "HeapDump", "location": "s3://b/heap.hprof.gz", FILE}]}]}
        """
        .replace("FILE", "\"sizeBytes\": " + recording.length + ", \"sha256\": \"" + sha256 + "\"");
  }

  /** A finished recording of one thread dump. */
  public static byte[] recording(String dump) throws IOException {
    try (var out = new ByteArrayOutputStream()) {
      var writer = new RecordingWriter(out, List.of(new RecordedJvm(7, "Shop", Instant.EPOCH)));
      writer.add(Layout.sample(7, Layout.THREAD_DUMPS, 0, Instant.EPOCH), dump);
      writer.add(Layout.REPORT_HTML, PAGE);
      writer.finish(true);
      return out.toByteArray();
    }
  }
}
