package io.kubestall.analyzers.libraries;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.kubestall.analyzers.frames.Action;
import io.kubestall.analyzers.frames.Role;
import io.kubestall.analyzers.libraries.Library.Entry;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class LibraryFileTest {
  private static final String IDLE = "name: a\nframes:\n  idle:\n    - ";

  @Test
  void readsEverySection() throws IOException {
    String file =
        """
        name: acme
        packages: [com.acme]
        application: com.shop
        frames:
          longPoll: [acme.Feed.next]
          retry:
        waits:
          queueTake: acme.Inbox.take*
        threads:
          eventLoop: ["acme loop *"]
        objects:
          timer: [acme.Alarm]
        """;

    assertThat(LibraryFile.read("acme.yaml", file).get(0).entries())
        .containsExactly(
            new Entry(Section.PACKAGES, null, "com.acme"),
            new Entry(Section.APPLICATION, null, "com.shop"),
            new Entry(Section.FRAMES, Role.LONG_POLL, "acme.Feed.next"),
            new Entry(Section.WAITS, Action.QUEUE_TAKE, "acme.Inbox.take*"),
            new Entry(Section.THREADS, Role.EVENT_LOOP, "acme loop *"),
            new Entry(Section.OBJECTS, Role.TIMER, "acme.Alarm"));
  }

  @Test
  void eachDocumentIsALibrary() throws IOException {
    assertThat(LibraryFile.read("f", "---\nname: a\n---\n# none\n---\nname: b\n"))
        .extracting(Library::name)
        .containsExactly("a", "b");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Feed.next",
        "com.shop.Feed.<init>",
        "com.shop.Feed$*.run",
        "com.shop.Feed$.apply",
        "com.shop.Feed.lambda$next$*",
        "com.shop.Feed.take-impl",
        "com.shop.Größe.messen",
        "shop.core$await_update.*",
        "a.b.c",
        "com.shop.**",
        "*.Poll*"
      })
  void takesTheNamesThatCompilersMake(String pattern) throws IOException {
    assertThat(LibraryFile.read("f", IDLE + "'" + pattern + "'").get(0).entries())
        .extracting(Entry::pattern)
        .containsExactly(pattern);
  }

  static List<Arguments> mistakes() {
    return List.of(
        arguments("packages: [a]", 1, "needs a name"),
        arguments("packages: [a]\nname: my client", 2, "letters, digits, dots and dashes"),
        arguments("name: a\n---\nname: a", 3, "two libraries of this file are named a"),
        arguments("- name: a", 1, "lines of key: value"),
        arguments("name: a\nframe:", 2, "\"frame\" is not one of name, checkedWith, packages"),
        arguments("name: a\nframes:\n  longpoll: []", 3, "is not one of idle, longPoll"),
        arguments("name: a\nwaits:\n  idle: []", 3, "\"idle\" is not one of"),
        arguments("name: a\nframes: [a.B.c]", 2, "frames is written as lines of key: value"),
        arguments(IDLE + "a.B.c\n  idle: []", 5, "\"idle\" is given twice"),
        arguments("name: a\npackages:\n  - com.shop.*", 3, "is not a package"),
        arguments(IDLE + "[a.B.c]", 4, "a single value"),
        arguments(IDLE + "a.B.c(B.java:1)", 4, "is not a method"),
        arguments(IDLE + "a.B*.c", 4, "is not a method"),
        arguments(IDLE + "com.shop.*", 4, "write com.shop.**"),
        arguments(IDLE + "com.shop.Feed", 4, "write com.shop.Feed.*"),
        arguments(IDLE + "com.shop.Feed.**", 4, "write com.shop.Feed.*"),
        arguments(IDLE + "*.poll", 4, "quote what starts with *"),
        arguments(IDLE + "a.".repeat(400) + "B.c", 4, "a....\" is longer than 500 characters"),
        arguments(IDLE + "\"a\\e[2J\\nb\"", 4, "\"a [2J b\" is not a method"),
        arguments(IDLE + "a.B.c\u0007", 4, "U+0007"),
        arguments(IDLE + "\"\\UFFFFFFFF\"", 4, "not YAML"),
        arguments(IDLE + "!!java.io.File a", 4, "not YAML"),
        arguments("name: a\npackages: &loop [*loop]", 2, "a single value"),
        arguments("name: a\nframes:\n\tidle: []", 3, "not YAML"));
  }

  @ParameterizedTest
  @MethodSource("mistakes")
  void aMistakeGetsItsLineAndCause(String file, int line, String cause) {
    assertThatThrownBy(() -> LibraryFile.read("acme.yaml", file))
        .isInstanceOf(InvalidLibraryException.class)
        .hasMessageStartingWith("acme.yaml, line " + line + ": ")
        .hasMessageContaining(cause);
  }

  @Test
  void refusesAFileWithNothingInIt() {
    assertThatThrownBy(() -> LibraryFile.read("f", "# later\n"))
        .hasMessage("f: it is empty; a library needs at least a name");
  }

  @Test
  void refusesEndlessNesting() {
    assertThatThrownBy(() -> LibraryFile.read("f", "name: " + "[".repeat(100_000)))
        .isInstanceOf(InvalidLibraryException.class);
  }

  @Test
  void aCharacterOfTwoUnitsMayStandAnywhere() throws IOException {
    for (int column = 1000; column < 1050; column++) {
      assertThat(LibraryFile.read("f", "#".repeat(column) + "\uD83D\uDE00\nname: a")).hasSize(1);
    }
  }
}
