package io.kubestall.explain;

import io.kubestall.analyzers.render.Json;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The chat APIs that a provider may speak. */
public enum Protocol {
  /** Ollama's own API: one JSON message a line. The endpoint is the server's root. */
  OLLAMA("/api/chat") {
    @Override
    Map<String, Object> options(Prompt prompt, boolean thinking) {
      // Ollama silently drops the start of a prompt that overflows its small default context.
      int tokens = prompt.length() / 2 + ANSWER_TOKENS;
      int context = Math.max(SMALLEST_CONTEXT, Integer.highestOneBit(tokens - 1) * 2);
      return Map.of("think", thinking, "options", Map.of("num_ctx", context));
    }

    @Override
    Piece read(Message message) {
      return new Piece(
          message.at("/message/content"),
          message.at("/message/thinking"),
          message.at("/done").equals("true"),
          message.at("/done_reason").equals("length"));
    }
  },

  /** OpenAI's chat completions, as server-sent events. The endpoint usually ends in /v1. */
  OPENAI("/chat/completions") {
    @Override
    Map<String, Object> options(Prompt prompt, boolean thinking) {
      // No limit on tokens has a name that all servers accept. Hanging up stops the model.
      return Map.of();
    }

    @Override
    Piece read(Message message) {
      String finish = message.at("/choices/0/finish_reason");
      return new Piece(
          message.at(
              "/choices/0/delta/content", "/choices/0/message/content", "/choices/0/delta/refusal"),
          message.at("/choices/0/delta/reasoning_content", "/choices/0/delta/reasoning"),
          !finish.isEmpty(),
          finish.equals("length") || finish.equals("content_filter"));
    }
  };

  private static final int ANSWER_TOKENS = 4096;
  private static final int SMALLEST_CONTEXT = 16_384;

  /** What one message adds to an answer. */
  record Piece(String text, String thought, boolean last, boolean truncated) {}

  private record Turn(String role, String content) {}

  private final String path;

  Protocol(String path) {
    this.path = path;
  }

  abstract Map<String, Object> options(Prompt prompt, boolean thinking);

  abstract Piece read(Message message);

  /** The endpoint with the API's path, which it may already have, and with its own query. */
  URI address(URI endpoint) {
    String base = endpoint.getRawPath().replaceFirst("/+$", "");
    return URI.create(
        endpoint.getScheme()
            + "://"
            + endpoint.getRawAuthority()
            + (base.endsWith(path) ? base : base + path)
            + (endpoint.getRawQuery() == null ? "" : "?" + endpoint.getRawQuery()));
  }

  String request(String model, Prompt prompt, boolean thinking) {
    var body = new TreeMap<>(options(prompt, thinking));
    body.put("model", model);
    body.put("stream", true);
    body.put(
        "messages", List.of(new Turn("system", prompt.system()), new Turn("user", prompt.user())));
    return Json.compact(body);
  }
}
