package io.kubestall.cli.ai;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import io.kubestall.testkit.ChildJvm;
import io.kubestall.testkit.Jdk;
import io.kubestall.testkit.Project;
import io.kubestall.testkit.Run;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every run that could send anything is given the address of a server of this test. */
class AiIT {
  private static final String EVENTS =
      """
      data: {"choices":[{"delta":{"reasoning":"Two locks."}}]}

      data: {"choices":[{"delta":{"content":"They wait "}}]}

      data: {"choices":[{"delta":{"content":"on each other."},"finish_reason":"stop"}]}

      """;
  private static final String LINE = "{\"message\":{\"content\":\"A deadlock.\"},\"done\":true}\n";

  @TempDir static Path shared;
  private static ChildJvm tangled;
  private static String dump;

  @TempDir Path home;
  private final List<String> requests = new CopyOnWriteArrayList<>();
  private final Map<String, String> environment = new HashMap<>();
  private HttpServer server;
  private String input = "";

  /** Waits for input that never comes, on no CPU. */
  public static final class Quiet {
    public static void main(String[] arguments) throws InterruptedException {
      System.out.println(ChildJvm.READY);
      new CountDownLatch(1).await();
    }
  }

  @BeforeAll
  static void startJvm() throws IOException {
    tangled = Tangled.start();
    dump =
        Files.writeString(shared.resolve("dump.txt"), tangled.jcmd("Thread.print", "-l"))
            .toString();
  }

  @AfterAll
  static void stopJvm() {
    tangled.close();
  }

  @AfterEach
  void stopServer() {
    if (server != null) {
      server.stop(0);
    }
  }

  @Test
  void aDryRunShowsBothCulpritsAndNoSecretAndSendsNothing() throws IOException {
    Run run =
        ai(
            Long.toString(tangled.pid()),
            "--dump-count",
            "1",
            "--dry-run",
            "--base-url",
            serve(200, EVENTS));

    assertThat(run.succeeded())
        .contains("\"north\" waits for \"south\"", "\"south\" waits for \"north\"", "token=***")
        .doesNotContain(Tangled.SECRET);
    assertThat(requests).isEmpty();
  }

  @Test
  void theVerdictComesFirstAndTheAnswerIsMarked() throws IOException {
    environment.put(ProviderFlags.KEY_VARIABLE, "k3y");
    input = "Who is to blame?\n";

    Run run =
        ai(
            dump,
            "--base-url",
            serve(200, EVENTS) + "/v1",
            "--model",
            "m",
            "--question",
            "-",
            "--thinking",
            "--short");

    assertThat(run.succeeded())
        .containsSubsequence(
            "is Stalled", "Written by a language model (m)", "They wait on each other.\n")
        .doesNotContain("Two locks.");
    assertThat(run.err()).contains("Thinking: Two locks.");
    assertThat(requests)
        .singleElement()
        .asString()
        .contains("/v1/chat/completions Bearer k3y", "Who is to blame?", "three sentences");
  }

  @Test
  void readsJstallsFileAndPrintsRawMessages() throws IOException {
    String url = serve(200, LINE);
    Files.writeString(home.resolve(".jstall-ai-config"), "provider=ollama\nmodel=tiny\n");

    assertThat(ai(dump, "--raw", "--local", "--base-url", url).succeeded()).isEqualTo(LINE);
    assertThat(requests).singleElement().asString().contains("/api/chat", "\"model\":\"tiny\"");
  }

  @ParameterizedTest
  @CsvSource({"401,'',2", "200,k3y,3", "403,k3y,4", "400,k3y,5"})
  void exitsWithJstallsCodes(int status, String key, int code) throws IOException {
    environment.put(ProviderFlags.KEY_VARIABLE, key);
    String cut = EVENTS.substring(0, EVENTS.lastIndexOf("data:"));

    Run run = ai(dump, "--base-url", serve(status, cut), "--model", "m");

    assertThat(run.exitCode()).as(run.err()).isEqualTo(code);
    assertThat(run.out()).contains("is Stalled");
  }

  @Test
  void remoteWithoutAKeySendsNothing() throws IOException {
    Run run = ai(dump, "--remote", "--base-url", serve(200, EVENTS), "--model", "m");

    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).contains(ProviderFlags.KEY_VARIABLE);
    assertThat(requests).isEmpty();
  }

  @Test
  void fullLeavesOutAQuietJvmButNotADeadlockedOne() throws IOException {
    try (ChildJvm quiet = ChildJvm.ready(Jdk.current(), List.of(), Quiet.class)) {
      // From a file, which knows nothing of how busy this machine is.
      Path dumps =
          Files.writeString(
              home.resolve("Quiet.txt"), quiet.jcmd("Thread.print") + quiet.jcmd("Thread.print"));

      Run run =
          ai(
              "full",
              "" + tangled.pid(),
              dumps.toString(),
              "-n",
              "2",
              "-i",
              "0.1",
              "--cpu-threshold",
              "50",
              "--dry-run",
              "--base-url",
              serve(200, EVENTS));

      assertThat(run.succeeded()).contains("in common", "Tangled").doesNotContain("Quiet");
      assertThat(run.err()).containsSubsequence("Left out", "Quiet");
    }
  }

  private String serve(int status, String body) throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          try (exchange) {
            String key = exchange.getRequestHeaders().getFirst("Authorization");
            requests.add(
                exchange.getRequestURI()
                    + " "
                    + key
                    + " "
                    + new String(exchange.getRequestBody().readAllBytes(), UTF_8));
            exchange.sendResponseHeaders(status, 0);
            exchange.getResponseBody().write(body.getBytes(UTF_8));
          }
        });
    server.start();
    return "http://localhost:" + server.getAddress().getPort();
  }

  private Run ai(String... arguments) throws IOException {
    var line =
        new ArrayList<>(List.of(Jdk.current().tool("java"), "-XX:TieredStopAtLevel=1", "-jar"));
    line.addAll(List.of(Project.file("cli/target/kubestall.jar").toString(), "ai"));
    line.addAll(List.of(arguments));
    var builder = new ProcessBuilder(line).directory(home.toFile());
    builder.environment().remove(ProviderFlags.KEY_VARIABLE);
    builder.environment().remove("COLUMNS");
    builder.environment().putAll(environment);
    builder.environment().put("HOME", home.toString());
    return Run.of(builder.redirectInput(Files.writeString(home.resolve("input"), input).toFile()));
  }
}
