package io.kubestall.explain;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;

class ExplainPropertiesTest {
  @Property(seed = "9", tries = 300)
  void joinedTextsNeverExceedTheBudget(
      @ForAll @Size(max = 80) List<@IntRange(max = 3000) Integer> lengths,
      @ForAll @IntRange(min = 1, max = 700) int lineLength,
      @ForAll @IntRange(min = 1000, max = 30_000) int budget) {
    String line = "x".repeat(lineLength) + "\n";
    List<String> texts =
        lengths.stream().map(length -> line.repeat(1 + length / lineLength)).toList();

    assertThat(Budget.join(texts, budget)).hasSizeLessThanOrEqualTo(budget);
  }

  @Property(seed = "9", tries = 300)
  void anyNameStaysOnOneLineInItsQuotes(@ForAll String name) {
    assertThat(Quoted.name(name)).startsWith("\"").endsWith("\"").doesNotContain("\n", "\r", "</");
  }

  @Property(seed = "9", tries = 300)
  void anyTextSurvivesTheTripThroughJson(@ForAll String text) {
    String request = Protocol.OPENAI.request("m", new Prompt("", text), false);

    assertThat(Message.parse(request).orElseThrow().at("/messages/1/content")).isEqualTo(text);
    assertThat(Message.parse(request.substring(0, request.length() / 2))).isEmpty();
  }
}
