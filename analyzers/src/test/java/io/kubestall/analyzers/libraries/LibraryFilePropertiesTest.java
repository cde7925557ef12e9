package io.kubestall.analyzers.libraries;

import static org.assertj.core.api.Assertions.assertThat;

import io.kubestall.analyzers.dump.Frame;
import io.kubestall.analyzers.frames.Role;
import io.kubestall.analyzers.libraries.Library.Entry;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.From;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.RandomDistribution;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.constraints.StringLength;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.DumperOptions.FlowStyle;
import org.yaml.snakeyaml.DumperOptions.LineBreak;
import org.yaml.snakeyaml.Yaml;

class LibraryFilePropertiesTest {
  private static final String SEED = "1";
  private static final String FILE =
      """
      name: acme
      packages: [com.acme]
      frames:
        idle:
          - acme.Feed$*.next
          - "*.poll"
      waits: {future: 'com.acme.**'}
      threads:
        eventLoop: loop-*
      """;

  @Property(seed = SEED, tries = 200)
  void patternsComeBackInAnyStyleOfYaml(
      @ForAll @Size(min = 1, max = 5) List<@From("frames") Frame> frames,
      @ForAll Role role,
      @ForAll FlowStyle style,
      @ForAll LineBreak lineBreak)
      throws IOException {
    List<String> patterns = frames.stream().map(it -> it.className() + "." + it.method()).toList();
    var options = new DumperOptions();
    options.setDefaultFlowStyle(style);
    options.setLineBreak(lineBreak);
    String file =
        new Yaml(options)
            .dump(Map.of("name", "a", "frames", Map.of(Section.spelling(role), patterns)));

    assertThat(LibraryFile.read("f", file).get(0).entries())
        .isEqualTo(patterns.stream().map(it -> new Entry(Section.FRAMES, role, it)).toList());
  }

  @Property(seed = SEED, tries = 200)
  void aMethodThatIsCalledIdleIsIdleAndNoOther(@ForAll("frames") Frame frame) throws IOException {
    String file =
        Libraries.fileOf("--idle", List.of(), List.of(frame.className() + "." + frame.method()));
    var catalog = new LibraryCatalog(new PatternIndex(LibraryFile.read("f", file)), List.of());

    assertThat(catalog.meaningOf(frame).roles()).containsExactly(Role.IDLE);
    assertThat(catalog.meaningOf(new Frame(frame.className(), frame.method() + "s", "")).roles())
        .isEmpty();
    assertThat(catalog.meaningOf(new Frame("x" + frame.className(), frame.method(), "")).roles())
        .isEmpty();
  }

  @Property(seed = SEED, tries = 2000)
  void damageIsReadOrGetsALine(
      @ForAll("places") int at,
      @ForAll @IntRange(max = 4) int lost,
      @ForAll("scraps") String scrap) {
    String file =
        FILE.substring(0, at) + scrap + FILE.substring(Math.min(at + lost, FILE.length()));
    try {
      assertThat(new PatternIndex(LibraryFile.read("f", file)).claims).hasSizeLessThan(4);
    } catch (InvalidLibraryException mistake) {
      assertThat(mistake.getMessage()).matches("f, line \\d\\d?: \\P{Cc}+");
    }
  }

  @Property(seed = SEED, tries = 1000)
  void aStarMatchesAsARegularExpressionWould(
      @ForAll @Chars({'a', 'b', '*'}) @StringLength(max = 6) String pattern,
      @ForAll @Chars({'a', 'b'}) @StringLength(max = 6) String text) {
    assertThat(new Glob(pattern).matches(text))
        .isEqualTo(Pattern.matches(pattern.replace("*", ".*"), text));
  }

  @Provide
  Arbitrary<Frame> frames() {
    Arbitrary<String> word = Arbitraries.strings().withChars("abzé").ofMinLength(1).ofMaxLength(4);
    return Combinators.combine(
            word.list().ofMinSize(1).ofMaxSize(3),
            word,
            Arbitraries.of("", "$", "$1", "$Inner$2", "$$anon$1"),
            Arbitraries.of("run", "<init>", "lambda$main$0", "$anonfun$x$1", "get-impl"))
        .as(
            (folders, name, nested, method) ->
                new Frame(String.join(".", folders) + ".C" + name + nested, method, ""));
  }

  @Provide
  Arbitrary<Integer> places() {
    return Arbitraries.integers()
        .between(0, FILE.length())
        .withDistribution(RandomDistribution.uniform());
  }

  @Provide
  Arbitrary<String> scraps() {
    return Arbitraries.strings()
        .withChars(" \t\r\n:-[]{},#&*!|>'\"%@`?\\.$aU0\0\u0085\uFEFF\uD83D")
        .ofMaxLength(3);
  }
}
