package io.kubestall.analyzers.threads;

import static org.assertj.core.api.Assertions.assertThat;

import io.kubestall.analyzers.dump.JvmThread;
import io.kubestall.analyzers.dump.ThreadDump;
import io.kubestall.analyzers.libraries.Libraries;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.LongRange;
import net.jqwik.api.constraints.StringLength;

class ThreadsTest {
  @Property(seed = "1", tries = 300)
  void followsEveryThreadByIdInWhateverOrder(
      @ForAll Set<@LongRange(min = 1, max = 12) Long> before,
      @ForAll Set<@LongRange(min = 1, max = 12) Long> after) {
    Snapshot last =
        Timeline.of(List.of(dump(before), dump(after)), Libraries.builtIn().catalog())
            .snapshots()
            .get(1);

    for (Sighting thread : last.threads()) {
      assertThat(thread.previous().map(earlier -> earlier.thread().id()))
          .isEqualTo(Optional.of(thread.thread().id()).filter(before::contains));
    }
  }

  @Property(seed = "2", tries = 500)
  void namesThatAreNumberedAlikeAreOfOneFamily(
      @ForAll @Chars({'0', '7', 'a', 'x', '-'}) @StringLength(max = 9) String name) {
    String renumbered = name.replace('0', '9');

    assertThat(ThreadNames.areNumberedAlike(name, renumbered)).isTrue();
    assertThat(ThreadNames.family(renumbered)).isEqualTo(ThreadNames.family(name));
    assertThat(ThreadNames.areNumberedAlike(name + "1", name + "a")).isFalse();
  }

  private static ThreadDump dump(Set<Long> ids) {
    List<JvmThread> threads =
        ids.stream()
            .map(
                id ->
                    new JvmThread(
                        "t",
                        id,
                        null,
                        JvmThread.Kind.PLATFORM,
                        false,
                        JvmThread.State.WAITING,
                        null,
                        null,
                        List.of(),
                        null,
                        List.of(),
                        null))
            .toList();
    return new ThreadDump(null, null, threads, List.of(), false, false);
  }
}
