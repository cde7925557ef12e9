package io.kubestall.operator.sidecar;

import static org.assertj.core.api.Assertions.assertThat;

import io.fabric8.mockwebserver.http.MockResponse;
import io.kubestall.operator.OperatorTest;
import io.kubestall.operator.fake.FakeExec;
import io.kubestall.recording.Layout;
import io.kubestall.recording.RecordingWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PrintedDumpsTest extends OperatorTest {
  private static final String DUMP = FakeExec.dump("deadlock");

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aDumpIsLiftedFromTheLogOfTheRunThatPrintedIt(boolean restarted) throws IOException {
    startOperator();
    shop.run("app", "deadlock");
    cluster.api.route(
        "GET .*/pods/app/log.*timestamps=true.*",
        (match, request) ->
            new MockResponse()
                .setResponseCode(200)
                .setBody(request.getPath().contains("previous=true") == restarted ? log() : ""));
    cluster.kubelet.onExec(
        exec -> {
          RecordingWriter recording = exec.begin();
          String thread =
              Pattern.compile("nid=(\\w+)")
                  .matcher(DUMP)
                  .results()
                  .findFirst()
                  .orElseThrow()
                  .group(1);
          recording.add(
              Layout.sample(FakeExec.PID, Layout.SIGNALS, 0, cluster.clock.instant()),
              Long.decode(thread).toString());
          if (restarted) {
            shop.restart("app", 0);
          }
          recording.finish(!restarted);
        });

    assertDeadlock(shop.inspect(APP));
    try (Stream<Path> files = Files.walk(volume)) {
      assertThat(files).noneMatch(file -> file.toString().contains("printed"));
    }
  }

  private String log() {
    Instant now = cluster.clock.instant();
    return (DUMP + "Heap\n")
        .lines()
        .map(line -> now + " " + line + "\n")
        .collect(Collectors.joining());
  }
}
