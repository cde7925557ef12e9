package io.kubestall.cli.mcp;

import com.fasterxml.jackson.databind.JsonNode;
import io.kubestall.analyzers.report.Peer;
import io.kubestall.analyzers.threads.Sighting;
import io.kubestall.explain.Masking;
import java.util.LinkedHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a JVM wrote, masked and bounded, as it goes to a client and so to a model. */
final class Shown {
  private static final int NAME_LENGTH = 200;
  private static final int TEXT_LENGTH = 1000;
  private static final int LIST_LENGTH = 20;

  private Shown() {}

  static String name(String name) {
    return Masking.mask(name, NAME_LENGTH);
  }

  static String text(String text) {
    return Masking.mask(text, TEXT_LENGTH);
  }

  static List<String> texts(List<String> texts) {
    return texts.stream().limit(LIST_LENGTH).map(Shown::text).toList();
  }

  static List<Integer> numbers(List<Sighting> threads) {
    return threads.stream().limit(LIST_LENGTH).map(Sighting::index).toList();
  }

  /** The same tree as maps and lists, with every text shown this way. */
  static Object tree(JsonNode node) {
    if (node.isObject()) {
      var fields = new LinkedHashMap<String, Object>();
      node.forEachEntry((name, value) -> fields.put(name, tree(value)));
      return fields;
    } else if (node.isArray()) {
      return node.valueStream().limit(LIST_LENGTH).map(Shown::tree).toList();
    } else if (node.isNumber()) {
      return node.numberValue();
    }
    return node.isBoolean() ? node.booleanValue() : text(node.asText());
  }

  static Peer peer(Peer peer) {
    return new Peer(
        name(peer.address()),
        peer.state(),
        nameOrNull(peer.service()),
        nameOrNull(peer.namespace()),
        nameOrNull(peer.pod()),
        nameOrNull(peer.note()));
  }

  private static @Nullable String nameOrNull(@Nullable String name) {
    return name == null ? null : name(name);
  }
}
