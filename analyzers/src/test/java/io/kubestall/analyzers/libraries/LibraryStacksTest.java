package io.kubestall.analyzers.libraries;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.kubestall.analyzers.frames.CallStack;
import io.kubestall.analyzers.frames.CallStacks;
import io.kubestall.analyzers.frames.Role;
import io.kubestall.analyzers.parse.DumpParser;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Stacks that jstack took of real libraries while they waited, gathered into one dump. A thread is
 * named after the key that must fit it, and the application is the package shop.
 */
class LibraryStacksTest {
  /** The roles of frames that call the application. */
  private static final Set<Role> OUTER =
      Set.of(Role.REQUEST, Role.UNIT_OF_WORK, Role.EVENT_LOOP, Role.QUEUE_CONSUMER, Role.BATCH);

  static Stream<Arguments> stacks() throws IOException {
    var stacks = new CallStacks(Libraries.builtIn().catalog());
    try (InputStream dump = LibraryStacksTest.class.getResourceAsStream("/library-stacks.txt")) {
      return new DumpParser()
          .parse(dump).get(0).threads().stream()
              .map(thread -> arguments(thread.name(), stacks.of(thread.stack())));
    }
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("stacks")
  void aRealStackMeansWhatItsThreadDid(String name, CallStack stack) {
    String key = name.substring(0, name.indexOf(':'));
    Stream<Role> roles =
        Arrays.stream(Role.values())
            .filter(role -> OUTER.contains(role) ? stack.has(role) : stack.isIn(role));

    assertThat(Stream.concat(roles, Stream.of(stack.action())).map(Section::spelling))
        .as(name)
        .contains(key);
    assertThat(stack.isIn(Role.IDLE) || stack.isIn(Role.LONG_POLL))
        .as("%s is idle", name)
        .isEqualTo(List.of("idle", "longPoll").contains(key));
    assertThat(stack.applicationFrames())
        .as("the application's frames in %s", name)
        .allMatch(frame -> frame.className().startsWith("shop."));
  }
}
