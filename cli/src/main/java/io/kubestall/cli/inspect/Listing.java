package io.kubestall.cli.inspect;

import io.kubestall.analyzers.frames.CallStack;
import io.kubestall.analyzers.threads.Sighting;
import io.kubestall.cli.shell.Converters;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say how much of a list or a stack is shown. */
final class Listing {
  @Option(
      names = "--top",
      paramLabel = "N",
      converter = Converters.ToNatural.class,
      description = "Show this many entries; 0 shows all.")
  @Nullable Integer top;

  @Option(names = "--no-native", description = "Leave out threads that have no Java stack.")
  boolean noNative;

  @Option(
      names = "--stack-depth",
      paramLabel = "N",
      converter = Converters.ToNatural.class,
      description = "Show this many frames of a stack; 0 shows all.")
  @Nullable Integer stackDepth;

  @Option(
      names = "--intelligent-filter",
      description = "Fold JDK and framework frames, but for those that the application calls.")
  boolean folded;

  int top(int usual) {
    return limit(top, usual);
  }

  <T> List<T> top(List<T> all, int usual) {
    return all.subList(0, Math.min(all.size(), top(usual)));
  }

  boolean includes(Sighting thread) {
    return !noNative || !thread.stack().frames().isEmpty();
  }

  boolean asksForStacks() {
    return stackDepth != null || folded;
  }

  List<String> stack(CallStack stack, int usualDepth) {
    return StackLines.of(stack, limit(stackDepth, usualDepth), folded);
  }

  private static int limit(@Nullable Integer given, int usual) {
    if (given == null) {
      return usual;
    }
    return given == 0 ? Integer.MAX_VALUE : given;
  }
}
