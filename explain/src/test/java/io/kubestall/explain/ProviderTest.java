package io.kubestall.explain;

import static io.kubestall.explain.ModelServer.status;
import static io.kubestall.explain.ModelServer.thenStall;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.kubestall.explain.ModelServer.Reply;
import io.kubestall.explain.ProviderException.Reason;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProviderTest {
  private static final String KEY = "k3y-0f-the-test";
  private static final Prompt PROMPT = new Prompt("rules", "evidence \"é\"");
  private static final Limits LIMITS = Limits.of(Duration.ofMinutes(1), 1000);

  private final List<String> heard = new CopyOnWriteArrayList<>();
  private final StringBuilder thoughts = new StringBuilder();
  private final List<Duration> pauses = new ArrayList<>();
  private final CountDownLatch begun = new CountDownLatch(1);
  private final Listener listener =
      new Listener() {
        @Override
        public void text(String piece) {
          heard.add(piece);
          begun.countDown();
        }

        @Override
        public void thought(String piece) {
          thoughts.append(piece);
        }

        @Override
        public void retrying(String why, Duration pause) {
          pauses.add(pause);
        }
      };
  private ModelServer server;

  @AfterEach
  void stop() {
    if (server != null) {
      server.close();
    }
  }

  @ParameterizedTest
  @EnumSource
  void joinsAnAnswerThatIsSplitAnywhere(Protocol protocol) throws Exception {
    Answer answer = ask(protocol, LIMITS, answer(protocol, "Zwei Fäden ", "warten 🔒"));

    assertThat(answer).isEqualTo(new Answer("Zwei Fäden warten 🔒", false));
    assertThat(heard).containsExactly("Zwei Fäden ", "warten 🔒");
    ModelServer.Request request = server.requests.get(0);
    assertThat(request.path())
        .isEqualTo(protocol == Protocol.OLLAMA ? "/api/chat" : "/v1/chat/completions");
    assertThat(request.authorization()).isEqualTo("Bearer " + KEY);
    assertThat(request.body().values())
        .containsEntry("/model", "small")
        .containsEntry("/stream", "true")
        .containsEntry("/messages/0/role", "system")
        .containsEntry("/messages/1/content", PROMPT.user());
  }

  @Test
  void asksOllamaForAContextThatHoldsThePrompt() {
    String request = Protocol.OLLAMA.request("m", new Prompt("", "x".repeat(100_000)), true);

    assertThat(Message.parse(request).orElseThrow().values())
        .containsEntry("/options/num_ctx", "65536")
        .containsEntry("/think", "true");
  }

  @Test
  void readsEventsWithCommentsOtherFieldsAndWindowsLineEnds() throws Exception {
    String events =
        """
        : keep-alive

        event: message
        data:{"choices":[]}

        data: {"choices":[{"delta":{"role":"assistant","content":null,"reasoning_content":"hm"}}]}

        data: {"choices":
        data: [{"delta":{"content":"Yes"},"finish_reason":null}]}

        data: [DONE]
        """;

    Answer answer =
        ask(
            Protocol.OPENAI,
            LIMITS,
            stream(Protocol.OPENAI, "\uFEFF" + events.replace("\n", "\r\n")));

    assertThat(answer.text()).isEqualTo("Yes");
    assertThat(thoughts).hasToString("hm");
  }

  @Test
  void takesTheAnswerOfAServerThatDoesNotStream() throws Exception {
    String whole =
        "{\n\"choices\": [{\"message\": {\"content\": \"All\"}, \"finish_reason\": \"length\"}]\n}";

    assertThat(ask(Protocol.OPENAI, LIMITS, status(200, whole, "Content-Type", "application/json")))
        .isEqualTo(new Answer("All", true));
  }

  @Test
  void keepsReasoningAndTerminalEscapesOutOfTheAnswer() throws Exception {
    Reply reply =
        answer(
            Protocol.OLLAMA, "<thi", "nk>Let me see</th", "ink>\n\nA \033[2Jlock\r\n", "<think>");

    assertThat(ask(Protocol.OLLAMA, LIMITS, reply).text()).isEqualTo("A [2Jlock\n<think>");
    assertThat(thoughts).hasToString("Let me see");
  }

  @ParameterizedTest
  @EnumSource
  void stopsListeningAtTheLimit(Protocol protocol) throws Exception {
    Reply endless = thenStall(stream(protocol, piece(protocol, "abc🔒def")));

    assertThat(ask(protocol, Limits.of(Duration.ofMinutes(1), 4), endless))
        .isEqualTo(new Answer("abc", true));
  }

  @Test
  void aRefusedKeyIsNeitherRetriedNorRepeated() {
    var failure =
        fail(
            Protocol.OPENAI,
            LIMITS,
            status(401, "{\"error\":{\"message\":\"Wrong: " + KEY + "\"}}"));

    assertThat(failure.reason()).isEqualTo(Reason.REFUSED_KEY);
    assertThat(failure).hasMessageContaining("HTTP 401: Wrong").hasMessageNotContaining(KEY);
    assertThat(server.requests).hasSize(1);
  }

  @ParameterizedTest
  @EnumSource
  void pausesAsLongAsRetryAfterAsks(Protocol protocol) throws Exception {
    Reply dated = status(503, "", "Retry-After", "Sun, 06 Nov 1994 08:49:37 GMT");

    Answer answer =
        ask(protocol, LIMITS, status(429, "", "Retry-After", "1"), dated, answer(protocol, "Now"));

    assertThat(answer.text()).isEqualTo("Now");
    assertThat(pauses).containsExactly(Duration.ofSeconds(1), Duration.ZERO);
  }

  @Test
  void givesUpAtOnceOnAPauseBeyondTheDeadline() {
    assertThat(fail(Protocol.OPENAI, LIMITS, status(429, "slow down", "Retry-After", "3600")))
        .hasMessageContainingAll("HTTP 429: slow down", "a pause of 60 min");
    assertThat(pauses).isEmpty();
  }

  @Test
  void triesAFailingServerThreeTimes() {
    var failure = fail(Protocol.OLLAMA, LIMITS, status(500, "{\"error\":\"out of memory\"}"));

    assertThat(failure.reason()).isEqualTo(Reason.API);
    assertThat(failure).hasMessageContaining("out of memory");
    assertThat(pauses).containsExactly(Duration.ofMillis(500), Duration.ofSeconds(1));
  }

  @Test
  void tellsHowToGetAModelThatOllamaLacks() {
    assertThat(fail(Protocol.OLLAMA, LIMITS, status(404, "{\"error\":\"model not found\"}")))
        .hasMessageEndingWith("ollama pull small");
  }

  @Test
  void followsNoRedirect() {
    assertThat(fail(Protocol.OPENAI, LIMITS, status(307, "", "Location", "/elsewhere")))
        .hasMessageContaining("Redirects are not followed");
    assertThat(server.requests).hasSize(1);
  }

  @ParameterizedTest
  @EnumSource
  void aCutStreamIsAnErrorAndIsNotAskedForAgain(Protocol protocol) {
    String cut = piece(protocol, "Half") + piece(protocol, "lost").substring(0, 20);

    assertThat(fail(protocol, LIMITS, stream(protocol, cut)).reason()).isEqualTo(Reason.NETWORK);
    assertThat(heard).containsExactly("Half");
  }

  @ParameterizedTest
  @EnumSource
  void anErrorInTheStreamIsReported(Protocol protocol) {
    String error =
        protocol == Protocol.OLLAMA
            ? "{\"error\":\"runner died\"}\n"
            : "data: {\"error\":{\"message\":\"runner died\"}}\n\n";

    assertThat(fail(protocol, LIMITS, stream(protocol, piece(protocol, "A") + error)))
        .hasMessageContaining("runner died");
  }

  @ParameterizedTest
  @EnumSource
  void aWebPageIsNotAnAnswer(Protocol protocol) {
    assertThat(fail(protocol, LIMITS, status(200, "<html>\n</html>", "Content-Type", "text/html")))
        .hasMessageContainingAll("does not speak", "text/html");
  }

  @Test
  void anEndlessLineIsRefused() {
    assertThat(fail(Protocol.OLLAMA, LIMITS, status(200, "x".repeat(2 << 20))))
        .hasMessageContaining("over 1 MiB");
  }

  @ParameterizedTest
  @EnumSource
  void aStalledStreamEndsAfterTheSilence(Protocol protocol) {
    var limits = new Limits(Duration.ofMinutes(1), Duration.ofMillis(700), 100);

    assertThat(fail(protocol, limits, thenStall(stream(protocol, piece(protocol, "A")))))
        .hasMessageContaining("was silent for 700 ms");
  }

  @Test
  void aServerThatNeverRepliesEndsAtTheDeadline() {
    var failure =
        fail(Protocol.OPENAI, Limits.of(Duration.ofMillis(500), 100), thenStall(exchange -> {}));

    assertThat(failure.reason()).isEqualTo(Reason.TIMEOUT);
  }

  @Test
  void keepAlivesDoNotPostponeTheDeadline() {
    Reply chatter =
        exchange -> {
          exchange.sendResponseHeaders(200, 0);
          while (true) {
            exchange.getResponseBody().write(":\n\n".getBytes(UTF_8));
            exchange.getResponseBody().flush();
          }
        };

    assertThat(fail(Protocol.OPENAI, Limits.of(Duration.ofMillis(500), 100), chatter))
        .hasMessageContaining("did not finish within 500 ms");
  }

  @Test
  void anInterruptEndsTheWait() throws Exception {
    Reply stalled = thenStall(stream(Protocol.OLLAMA, piece(Protocol.OLLAMA, "A")));
    var asking = new FutureTask<>(() -> ask(Protocol.OLLAMA, LIMITS, stalled));
    var thread = new Thread(asking);
    thread.start();
    assertThat(begun.await(1, TimeUnit.MINUTES)).isTrue();

    thread.interrupt();

    assertThatThrownBy(asking::get).hasCauseInstanceOf(InterruptedException.class);
  }

  @Test
  void aServerThatIsDownIsANetworkError() throws Exception {
    try (var unlistening = new Socket()) {
      unlistening.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
      URI endpoint = URI.create("http://localhost:" + unlistening.getLocalPort() + "/?token=t0k3n");

      assertThatThrownBy(
              () -> new Provider(Protocol.OLLAMA, endpoint, "m", null).ask(PROMPT, LIMITS))
          .hasMessageContaining("cannot be reached")
          .hasMessageNotContaining("t0k3n");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"localhost:1", "file:///x", "http://me:pw@localhost", "http://localhost:99999"})
  void refusesAnEndpointThatIsNoPlainWebAddress(String endpoint) {
    assertThatThrownBy(() -> new Provider(Protocol.OPENAI, URI.create(endpoint), "m", null))
        .hasMessageContaining("http or https URL");
  }

  private Answer ask(Protocol protocol, Limits limits, Reply... replies) throws Exception {
    server = new ModelServer(replies);
    URI endpoint = server.uri(protocol == Protocol.OLLAMA ? "" : "/v1/");
    return new Provider(protocol, endpoint, "small", KEY + "\n")
        .ask(PROMPT, limits, false, listener);
  }

  private ProviderException fail(Protocol protocol, Limits limits, Reply reply) {
    return catchThrowableOfType(ProviderException.class, () -> ask(protocol, limits, reply));
  }

  private static Reply answer(Protocol protocol, String... pieces) {
    String end =
        protocol == Protocol.OLLAMA
            ? "{\"message\":{\"content\":\"\"},\"done\":true,\"done_reason\":\"stop\"}\n"
            : "data: {\"choices\":[{\"delta\":{},\"finish_reason\":\"stop\"}]}\n\ndata: [DONE]\n\n";
    return stream(
        protocol,
        Stream.of(pieces).map(text -> piece(protocol, text)).collect(Collectors.joining()) + end);
  }

  private static Reply stream(Protocol protocol, String text) {
    return ModelServer.stream(
        protocol == Protocol.OLLAMA ? "application/x-ndjson" : "text/event-stream", text);
  }

  private static String piece(Protocol protocol, String text) {
    String content = text.replace("\n", "\\n").replace("\r", "\\r").replace("\033", "\\u001b");
    return protocol == Protocol.OLLAMA
        ? "{\"message\":{\"role\":\"assistant\",\"content\":\"" + content + "\"},\"done\":false}\n"
        : "data: {\"choices\":[{\"index\":0,\"delta\":{\"content\":\"" + content + "\"}}]}\n\n";
  }
}
