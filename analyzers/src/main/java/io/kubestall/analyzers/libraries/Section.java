package io.kubestall.analyzers.libraries;

import static io.kubestall.analyzers.libraries.InvalidLibraryException.quoted;

import io.kubestall.analyzers.frames.Action;
import io.kubestall.analyzers.frames.Role;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** A part of a library file, and the form of the patterns in it. */
enum Section {
  /** Packages that are not the application's. */
  PACKAGES,
  /** Packages that are. */
  APPLICATION,
  /** Methods, by role. */
  FRAMES,
  /** Methods that block, by action. */
  WAITS,
  /** Names of threads, by role. */
  THREADS,
  /** Classes of objects that threads wait on, by role. */
  OBJECTS;

  private static final int LONGEST_PATTERN = 500;

  /** The constants that its patterns are listed under; none if it is a plain list. */
  List<Enum<?>> keys() {
    return switch (this) {
      case PACKAGES, APPLICATION -> List.of();
      case WAITS -> List.of(Action.values());
      case FRAMES, THREADS, OBJECTS -> List.of(Role.values());
    };
  }

  /** What is wrong with a pattern of this section. */
  Optional<String> objectionTo(String pattern) {
    String word = "[\\p{L}\\p{N}_-]++";
    String packages = "(?:" + word + "\\.)*+";
    String starred = "[\\p{L}\\p{N}_$<>*-]++";
    // Patterns are looked up by their outer class, so its name has no star.
    String method = "(?:" + word + "(?:\\$" + starred + "|\\$)?\\.)++" + starred;
    String form =
        switch (this) {
          case PACKAGES, APPLICATION -> packages + word;
          case FRAMES -> method + "|\\*\\." + starred;
          case WAITS -> method;
          case THREADS -> "\\P{Cntrl}++";
          case OBJECTS -> packages + starred;
        };
    if (pattern.length() > LONGEST_PATTERN) {
      return Optional.of(quoted(pattern) + " is longer than " + LONGEST_PATTERN + " characters");
    }
    if (Pattern.matches(form, pattern)) {
      return this == FRAMES || this == WAITS ? nearMiss(pattern) : Optional.empty();
    }
    return Optional.of(
        quoted(pattern)
            + " is not "
            + switch (this) {
              case PACKAGES, APPLICATION -> "a package; write it as in com.shop";
              case FRAMES, WAITS ->
                  "a method; write it as in com.shop.Feed.awaitUpdate, com.shop.Feed.* or com.shop.**";
              case THREADS -> "a thread's name; write it as in worker-*";
              case OBJECTS -> "a class; write it as in com.shop.Gate";
            });
  }

  /** A class or a package can have the form of a method, and would then fit no frame. */
  private static Optional<String> nearMiss(String pattern) {
    String owner = FramePattern.classOf(pattern);
    String last = pattern.substring(owner.length() + 1);
    String simpleName = owner.substring(owner.lastIndexOf('.') + 1);
    boolean inClass = Character.isUpperCase(simpleName.charAt(0)) || simpleName.contains("$");
    boolean inPackage = !inClass && !owner.equals("*");
    String advice = null;
    if (inPackage && last.equals("*")) {
      advice = "for a whole package, write " + owner + ".**";
    } else if (inPackage && Character.isUpperCase(last.charAt(0))) {
      advice = "for a whole class, write " + pattern + ".*";
    } else if (inClass && last.equals("**")) {
      advice = "for a whole class, write " + owner + ".*";
    }
    return Optional.ofNullable(advice).map(it -> quoted(pattern) + " names no method; " + it);
  }

  /** How a file spells a constant: POOL_WORKER is poolWorker. */
  static String spelling(Enum<?> constant) {
    return Pattern.compile("_(.)")
        .matcher(constant.name().toLowerCase(Locale.ROOT))
        .replaceAll(match -> match.group(1).toUpperCase(Locale.ROOT));
  }
}
