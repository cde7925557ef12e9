package io.kubestall.heap;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import io.kubestall.scenarios.SlowConsumer;
import io.kubestall.testkit.ChildJvm;
import io.kubestall.testkit.Jdk;
import io.kubestall.testkit.Run;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HeapJobTest {
  @TempDir static Path folder;
  private static HttpServer storage;

  @TempDir Path scratch;

  @BeforeAll
  static void serveADump() throws IOException {
    Path file = folder.resolve("heap.hprof.gz");
    try (var jvm = ChildJvm.ready(Jdk.current(), List.of(), SlowConsumer.class)) {
      jvm.jcmd("GC.heap_dump", "-gz=1", file.toString());
    }
    byte[] dump = Files.readAllBytes(file);
    storage = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    storage.createContext(
        "/dumps/",
        exchange -> {
          try (exchange) {
            boolean whole = exchange.getRequestURI().getPath().endsWith("whole");
            exchange.sendResponseHeaders(200, dump.length);
            exchange.getResponseBody().write(dump, 0, whole ? dump.length : dump.length / 2);
            exchange.getResponseBody().flush();
          }
        });
    storage.start();
  }

  @AfterAll
  static void stopServing() {
    storage.stop(0);
  }

  @Test
  void writesTheFieldAndItsShareAndLeavesNothingBehind() throws IOException {
    assertThat(job(url("/dumps/whole")).exitCode()).isZero();
    assertThat(Files.readString(folder.resolve("result")))
        .startsWith("{\"summary\":\"The LinkedBlockingQueue in OrderFeed.queue holds")
        .contains("\"location\":\"io.kubestall.scenarios.OrderFeed.queue\",\"share\":0.")
        .contains("\"evidence\":[\"", "GC root");
    assertThat(scratch).isEmptyDirectory();
  }

  @ParameterizedTest
  @CsvSource({"/gone, HTTP 404", "/dumps/half, could not be fetched"})
  void saysWhyAFetchFailedWithoutRepeatingTheUrl(String path, String reason) throws IOException {
    Run run = job(url(path));
    assertThat(run.exitCode()).isEqualTo(1);
    assertThat(Files.readString(folder.resolve("result")) + run.err())
        .startsWith("{\"error\":")
        .contains(reason)
        .doesNotContain("secret");
  }

  @Test
  void takesOnlyHttpUrls() throws IOException {
    assertThat(job(folder.resolve("heap.hprof.gz").toUri().toString()).exitCode()).isEqualTo(1);
    assertThat(folder.resolve("result")).content().contains("DUMP_URL is not an http");
  }

  @ParameterizedTest
  @ValueSource(strings = {"x", "\"", "注", "😀"})
  void fitsTheTerminationLogWhateverTheNames(String letter) {
    String name = letter.repeat(5000);
    var total = new ClassTotal(name, 2, 2);
    var holder =
        new Holder(name, 1, Holder.Via.FIELD, name + ".f", 1, 1 / 3.0, total, List.of(name));
    String json = TerminationMessage.of(new HeapAnalysis(3, 3, 0, List.of(holder), List.of(total)));

    assertThat(json).contains("\"share\":0.33");
    assertThat(json.getBytes(UTF_8).length).isLessThanOrEqualTo(3500);
    assertThat(TerminationMessage.error(name).getBytes(UTF_8).length).isLessThanOrEqualTo(3500);
  }

  private static String url(String path) {
    return "http://localhost:" + storage.getAddress().getPort() + path + "?signature=secret";
  }

  private Run job(String url) {
    var builder =
        new ProcessBuilder(
            Jdk.current().tool("java"),
            "-Xmx32m",
            "-cp",
            System.getProperty("java.class.path"),
            HeapJob.class.getName(),
            scratch.toString(),
            folder.resolve("result").toString());
    builder.environment().put("DUMP_URL", url);
    return Run.of(builder);
  }
}
