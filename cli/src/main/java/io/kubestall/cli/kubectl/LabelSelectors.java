package io.kubestall.cli.kubectl;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.kubestall.cli.shell.Failure;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads kubectl's syntax for label selectors. The API server judges the keys and values. */
final class LabelSelectors {
  private static final String KEY = "([\\w./-]++)";
  private static final String VALUE = "[\\w.-]*+";
  private static final Pattern EXISTS = Pattern.compile("(!?)\\s*+" + KEY);
  private static final Pattern EQUALS = Pattern.compile(KEY + "\\s*+(==|=|!=)\\s*+(" + VALUE + ")");
  private static final Pattern AMONG =
      Pattern.compile(KEY + "\\s++(in|notin)\\s*+\\(([\\w.,\\s-]++)\\)");
  private static final Pattern COMMA_OUTSIDE_BRACKETS = Pattern.compile(",(?![^()]*+\\))");

  private LabelSelectors() {}

  static ObjectNode parse(String text) {
    ObjectNode selector = Kubectl.JSON.createObjectNode();
    for (String part : COMMA_OUTSIDE_BRACKETS.split(text, -1)) {
      add(part.strip(), selector);
    }
    return selector;
  }

  private static void add(String requirement, ObjectNode selector) {
    Matcher equals = EQUALS.matcher(requirement);
    Matcher among = AMONG.matcher(requirement);
    Matcher exists = EXISTS.matcher(requirement);
    if (equals.matches()) {
      boolean negated = equals.group(2).equals("!=");
      if (negated || selector.path("matchLabels").has(equals.group(1))) {
        expression(selector, equals.group(1), negated ? "NotIn" : "In")
            .putArray("values")
            .add(equals.group(3));
      } else {
        selector.withObjectProperty("matchLabels").put(equals.group(1), equals.group(3));
      }
    } else if (among.matches()) {
      var values =
          expression(selector, among.group(1), among.group(2).equals("in") ? "In" : "NotIn")
              .putArray("values");
      Stream.of(among.group(3).split(",", -1)).map(String::strip).forEach(values::add);
    } else if (exists.matches()) {
      expression(selector, exists.group(2), exists.group(1).isEmpty() ? "Exists" : "DoesNotExist");
    } else {
      throw new Failure(
          "'" + requirement + "' is not a requirement on a label",
          "Write app=shop, tier!=web, 'zone in (a,b)', canary or '!canary', with commas between.");
    }
  }

  private static ObjectNode expression(ObjectNode selector, String key, String operator) {
    return selector
        .withArrayProperty("matchExpressions")
        .addObject()
        .put("key", key)
        .put("operator", operator);
  }
}
