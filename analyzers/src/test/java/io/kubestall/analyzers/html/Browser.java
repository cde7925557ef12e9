package io.kubestall.analyzers.html;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.kubestall.analyzers.render.Json;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Headless Chromium, driven over WebDriver. Clicks and keys are real ones. */
final class Browser implements AutoCloseable {
  private static final Pattern PORT = Pattern.compile("started successfully on port (\\d+)");
  private static final String ELEMENT = "element-6066-11e4-a52e-4f735466cecf";

  private final HttpClient http =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final Process driver;
  private final String session;

  private Browser(Process driver, Path chromium, Path profile) throws IOException {
    this.driver = driver;
    String sessions = "http://127.0.0.1:" + port(driver) + "/session";
    var flags =
        new ArrayList<>(
            List.of(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--disable-dev-shm-usage",
                "--host-resolver-rules=MAP * ~NOTFOUND",
                "--window-size=1280,900",
                "--user-data-dir=" + profile));
    if (System.getProperty("user.name").equals("root")) {
      flags.add("--no-sandbox");
    }
    Object wanted =
        Map.of(
            "goog:chromeOptions", Map.of("binary", chromium.toString(), "args", flags),
            "goog:loggingPrefs", Map.of("browser", "ALL"));
    session =
        sessions
            + "/"
            + strings(
                    send(sessions, Map.of("capabilities", Map.of("alwaysMatch", wanted))),
                    "sessionId")
                .get(0);
  }

  /** Skips the test where Chromium or its driver is not on the PATH, except in CI. */
  static Browser start(Path profile) throws IOException {
    Optional<Path> chromium = onPath("chromium", "chromium-browser", "google-chrome");
    Optional<Path> driver = onPath("chromedriver");
    assumeTrue(
        (chromium.isPresent() && driver.isPresent()) || "true".equals(System.getenv("CI")),
        "needs chromium and chromedriver");
    assertThat(chromium).as("chromium on the PATH").isPresent();
    assertThat(driver).as("chromedriver on the PATH").isPresent();
    Process process =
        new ProcessBuilder(driver.get().toString(), "--port=0")
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    try {
      return new Browser(process, chromium.get(), profile);
    } catch (IOException | RuntimeException e) {
      end(process);
      throw e;
    }
  }

  void open(Path page) {
    post("/url", Map.of("url", page.toUri()));
  }

  /** The text of each element that matches, as it is drawn, on one line. */
  List<String> texts(String selector) {
    return strings(
        script(
            "return [...document.querySelectorAll(arguments[0])].filter(e => e.checkVisibility()).map(e => (e.innerText ?? e.textContent).replace(/\\s+/g, ' ').trim())",
            selector),
        null);
  }

  String evaluate(String expression) {
    return strings(script("return String(" + expression + ")", ""), "value").get(0);
  }

  void click(String selector) {
    post(element(selector) + "/click", Map.of());
  }

  /** Replaces what the field holds. */
  void type(String selector, String text) {
    post(element(selector) + "/clear", Map.of());
    post(element(selector) + "/value", Map.of("text", text));
  }

  /** Sends a command of the DevTools protocol. */
  void emulate(String command, Map<String, ?> parameters) {
    post("/goog/cdp/execute", Map.of("cmd", "Emulation." + command, "params", parameters));
  }

  /** Script errors and policy violations since the last call. */
  List<String> complaints() {
    return strings(post("/se/log", Map.of("type", "browser")), "message");
  }

  @Override
  public void close() {
    try {
      send(HttpRequest.newBuilder(URI.create(session)).DELETE());
    } finally {
      end(driver);
    }
  }

  private static void end(Process driver) {
    driver.descendants().forEach(ProcessHandle::destroyForcibly);
    driver.destroyForcibly().onExit().join();
  }

  /** Brings it to the middle first, where the page's header cannot cover it. */
  private String element(String selector) {
    String found =
        script(
            "const e = document.querySelector(arguments[0]); e.scrollIntoView({block: 'center'}); return e",
            selector);
    return "/element/" + strings(found, ELEMENT).get(0);
  }

  private String script(String script, String argument) {
    return post("/execute/sync", Map.of("script", script, "args", List.of(argument)));
  }

  private String post(String path, Object body) {
    return send(session + path, body);
  }

  private String send(String uri, Object body) {
    return send(
        HttpRequest.newBuilder(URI.create(uri))
            .POST(HttpRequest.BodyPublishers.ofString(Json.compact(body))));
  }

  private String send(HttpRequest.Builder request) {
    try {
      HttpResponse<String> response =
          http.send(
              request.timeout(Duration.ofMinutes(2)).build(), HttpResponse.BodyHandlers.ofString());
      if (response.statusCode() != 200) {
        throw new IllegalStateException(
            response.uri() + ": " + strings(response.body(), "message"));
      }
      return response.body();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    }
  }

  /** The strings in fields of this name or, for null, in arrays. */
  private static List<String> strings(String json, @Nullable String field) {
    var found = new ArrayList<String>();
    try (JsonParser parser = new JsonFactory().createParser(json)) {
      while (parser.nextToken() != null) {
        if (parser.currentToken() == JsonToken.VALUE_STRING
            && Objects.equals(field, parser.currentName())) {
          found.add(parser.getText());
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return found;
  }

  private static String port(Process driver) throws IOException {
    BufferedReader output = driver.inputReader(UTF_8);
    for (String line = output.readLine(); line != null; line = output.readLine()) {
      Matcher port = PORT.matcher(line);
      if (port.find()) {
        return port.group(1);
      }
    }
    throw new IOException("chromedriver ended without naming its port");
  }

  private static Optional<Path> onPath(String... names) {
    return Pattern.compile(File.pathSeparator)
        .splitAsStream(System.getenv().getOrDefault("PATH", ""))
        .flatMap(folder -> Stream.of(names).map(name -> Path.of(folder, name)))
        .filter(Files::isExecutable)
        .findFirst();
  }
}
