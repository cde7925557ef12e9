package io.kubestall.analyzers.libraries;

import io.kubestall.analyzers.dump.Frame;
import io.kubestall.analyzers.frames.Action;
import io.kubestall.analyzers.frames.Catalog;
import io.kubestall.analyzers.frames.Meaning;
import io.kubestall.analyzers.frames.Origin;
import io.kubestall.analyzers.frames.Role;
import io.kubestall.analyzers.libraries.PatternIndex.NamePattern;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Looks the names of one JVM up in library files. It remembers answers, so one thread uses it. */
final class LibraryCatalog implements Catalog {
  /** The library whose packages are the JDK's. */
  private static final String JDK = "jdk";

  /** The names under which builds put their copies of other libraries. */
  private static final List<String> RELOCATIONS =
      List.of("shaded", "shade", "shadow", "repackaged", "relocated");

  /** What holds for all frames of a package. */
  private record Whose(
      Origin origin, @Nullable String library, boolean mayBeApplication, List<Enum<?>> keys) {}

  private final PatternIndex index;
  private final List<String> homes;
  private final Map<String, Whose> packages = new HashMap<>();
  private final Map<String, Set<Role>> calls = new HashMap<>();
  private final Map<String, Set<Role>> objects = new HashMap<>();

  /** The homes are the packages that the main class points to. */
  LibraryCatalog(PatternIndex index, List<String> homes) {
    this.index = index;
    this.homes = homes;
  }

  @Override
  public Meaning meaningOf(Frame frame) {
    String type = frame.className();
    Whose whose =
        packages.computeIfAbsent(type.substring(0, type.lastIndexOf('.') + 1), this::whose);
    var keys = new ArrayList<>(whose.keys());
    for (FramePattern pattern :
        index.byClass.getOrDefault(FramePattern.simpleName(type), List.of())) {
      if (pattern.fits(frame)) {
        keys.add(pattern.key());
      }
    }
    Action action = null;
    Set<Role> roles = keys.isEmpty() ? Set.of() : EnumSet.noneOf(Role.class);
    for (Enum<?> key : keys) {
      if (key instanceof Role role) {
        roles.add(role);
      } else {
        action = (Action) key;
      }
    }
    if (whose.mayBeApplication()
        && type.contains("$")
        && rolesOfObject(type).contains(Role.GENERATED)) {
      return new Meaning(Origin.FRAMEWORK, null, false, action, roles);
    }
    return new Meaning(whose.origin(), whose.library(), whose.mayBeApplication(), action, roles);
  }

  @Override
  public Set<Role> rolesOfCall(Frame frame) {
    return calls.computeIfAbsent(frame.method(), name -> roles(index.calls, name, any -> true));
  }

  @Override
  public Set<Role> rolesOfThread(String name, Predicate<String> runsLibrary) {
    return roles(index.threads, name, runsLibrary);
  }

  @Override
  public Set<Role> rolesOfObject(String className) {
    return objects.computeIfAbsent(
        className, name -> roles(index.objects, "." + name, any -> true));
  }

  private static Set<Role> roles(
      List<NamePattern> patterns, String name, Predicate<String> runsLibrary) {
    String lower = name.toLowerCase(Locale.ROOT);
    Set<Role> roles = EnumSet.noneOf(Role.class);
    for (NamePattern pattern : patterns) {
      if (pattern.glob().matches(lower)
          && (pattern.library() == null || runsLibrary.test(pattern.library()))) {
        roles.add(pattern.role());
      }
    }
    return roles;
  }

  /** Takes a package with its final dot. A relocated copy of a library is that library's. */
  private Whose whose(String name) {
    Whose outer = asNamed(name);
    boolean named = outer.origin() == Origin.APPLICATION && !index.application.isEmpty();
    for (String relocation : RELOCATIONS) {
      int at = ("." + name).lastIndexOf("." + relocation + ".");
      if (at < 0) {
        continue;
      }
      Whose copied = asNamed(name.substring(at + relocation.length() + 1));
      // The other words are also used for the application's own packages.
      if (copied.library() != null || (relocation.equals("shaded") && !named)) {
        var keys = new ArrayList<>(outer.keys());
        keys.addAll(copied.keys());
        String library = outer.library() == null ? copied.library() : outer.library();
        return new Whose(Origin.FRAMEWORK, library, false, keys);
      }
    }
    return outer;
  }

  /** The longest package that anyone names decides. */
  private Whose asNamed(String name) {
    var keys = new ArrayList<Enum<?>>();
    String library = null;
    boolean own = false;
    for (int end = name.indexOf('.'); end >= 0; end = name.indexOf('.', end + 1)) {
      String prefix = name.substring(0, end);
      keys.addAll(index.byPackage.getOrDefault(prefix, List.of()));
      if (index.application.contains(prefix)) {
        own = true;
      } else if (index.claims.containsKey(prefix)) {
        own = false;
        library = index.claims.get(prefix);
      }
    }
    if (own) {
      return new Whose(Origin.APPLICATION, null, true, keys);
    }
    if (library != null) {
      return new Whose(library.equals(JDK) ? Origin.JDK : Origin.FRAMEWORK, library, false, keys);
    }
    boolean home =
        index.application.isEmpty()
            && (homes.isEmpty() || homes.stream().anyMatch(it -> name.startsWith(it + ".")));
    return new Whose(home ? Origin.APPLICATION : Origin.FRAMEWORK, null, true, keys);
  }
}
