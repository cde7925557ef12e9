package io.kubestall.analyzers.libraries;

import io.kubestall.analyzers.frames.Role;
import io.kubestall.analyzers.libraries.Library.Entry;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The patterns of a set of libraries, arranged for looking names up. */
final class PatternIndex {
  /**
   * A pattern for a bare name.
   *
   * @param library whose frames a thread must have for it to count; null for any thread
   */
  record NamePattern(Glob glob, Role role, @Nullable String library) {}

  /** The library that claims each package. */
  final Map<String, String> claims = new HashMap<>();

  final Set<String> application = new HashSet<>();
  final Map<String, List<FramePattern>> byClass = new HashMap<>();
  final Map<String, List<Enum<?>>> byPackage = new HashMap<>();
  final List<NamePattern> calls = new ArrayList<>();
  final List<NamePattern> threads = new ArrayList<>();
  final List<NamePattern> objects = new ArrayList<>();

  PatternIndex(List<Library> libraries) {
    for (Library library : libraries) {
      boolean hasPackages = false;
      for (Entry entry : library.entries()) {
        hasPackages |= entry.section() == Section.PACKAGES;
      }
      for (Entry entry : library.entries()) {
        add(entry, library.name(), hasPackages);
      }
    }
  }

  private void add(Entry entry, String library, boolean hasPackages) {
    String pattern = entry.pattern();
    switch (entry.section()) {
      case PACKAGES -> claims.put(pattern, library);
      case APPLICATION -> application.add(pattern);
      case FRAMES, WAITS -> addFrame(pattern, Objects.requireNonNull(entry.key()));
      case THREADS -> threads.add(named(pattern, entry.key(), hasPackages ? library : null));
      case OBJECTS -> objects.add(named("*." + pattern, entry.key(), null));
    }
  }

  private void addFrame(String pattern, Enum<?> key) {
    if (pattern.startsWith("*.")) {
      calls.add(named(pattern.substring(2), key, null));
    } else if (pattern.endsWith(".**")) {
      listIn(byPackage, FramePattern.classOf(pattern)).add(key);
    } else {
      listIn(byClass, FramePattern.simpleName(FramePattern.classOf(pattern)))
          .add(new FramePattern(pattern, key));
    }
  }

  private static NamePattern named(
      String pattern, @Nullable Enum<?> role, @Nullable String library) {
    return new NamePattern(
        new Glob(pattern.toLowerCase(Locale.ROOT)), (Role) Objects.requireNonNull(role), library);
  }

  private static <T> List<T> listIn(Map<String, List<T>> lists, String key) {
    return lists.computeIfAbsent(key, absent -> new ArrayList<>());
  }
}
