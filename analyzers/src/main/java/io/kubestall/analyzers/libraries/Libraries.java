package io.kubestall.analyzers.libraries;

import io.kubestall.analyzers.dump.ThreadDump;
import io.kubestall.analyzers.evidence.JvmEvidence;
import io.kubestall.analyzers.evidence.Sample;
import io.kubestall.analyzers.frames.Catalog;
import io.kubestall.recording.Layout;
import io.kubestall.recording.MissingEvidence;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** A set of library files: the built-in ones, and what users add. */
public final class Libraries {
  private static final Libraries BUILT_IN = new Libraries(BuiltInTable.read());

  private final List<Library> libraries;
  private final PatternIndex index;

  private Libraries(List<Library> libraries) {
    this.libraries = libraries;
    index = new PatternIndex(libraries);
  }

  public static Libraries builtIn() {
    return BUILT_IN;
  }

  /**
   * Adds the libraries of a file. One with the name of a known library takes its place.
   *
   * @param source what error messages call the file
   */
  public Libraries with(String source, String yaml) throws InvalidLibraryException {
    var byName = new LinkedHashMap<String, Library>();
    libraries.forEach(library -> byName.put(library.name(), library));
    LibraryFile.read(source, yaml).forEach(library -> byName.put(library.name(), library));
    return new Libraries(new ArrayList<>(byName.values()));
  }

  /**
   * The library file that says the same as flags or a spec do, so that one form is recorded.
   *
   * @param source what error messages call these settings
   */
  public static String fileOf(String source, List<String> applicationPackages, List<String> idle)
      throws InvalidLibraryException {
    String sections =
        "application: "
            + list(source, Section.APPLICATION, applicationPackages)
            + "\nframes:\n  idle: "
            + list(source, Section.FRAMES, idle);
    // Named after what it says, so that a replay's flags add to the recorded ones.
    return "name: settings-" + Integer.toHexString(sections.hashCode()) + "\n" + sections + "\n";
  }

  /**
   * The built-in libraries and the files that the evidence carries, which are those that it was
   * first judged by. A file with a mistake is left out, and reported as a gap.
   */
  public static Libraries recordedWith(JvmEvidence jvm, Consumer<MissingEvidence> gaps) {
    Libraries libraries = BUILT_IN;
    for (Sample file : jvm.surroundings().of(Layout.LIBRARIES)) {
      try {
        libraries = libraries.with("The recording's library file", file.text());
      } catch (InvalidLibraryException mistake) {
        gaps.accept(
            new MissingEvidence(
                "Libraries",
                MissingEvidence.UNREADABLE,
                String.valueOf(mistake.getMessage()),
                "Correct the file. It was left out."));
      }
    }
    return libraries;
  }

  /** For frames of no JVM in particular: what no file claims is the application's. */
  public Catalog catalog() {
    return new LibraryCatalog(index, List.of());
  }

  /** For one JVM, whose main class tells which of the unclaimed packages are the application's. */
  public Catalog catalog(String mainClass, List<ThreadDump> dumps) {
    return new LibraryCatalog(index, HomePackage.of(mainClass, dumps, catalog()));
  }

  private static String list(String source, Section section, List<String> patterns)
      throws InvalidLibraryException {
    for (String pattern : patterns) {
      Optional<String> objection = section.objectionTo(pattern);
      if (objection.isPresent()) {
        throw new InvalidLibraryException(source, objection.get());
      }
    }
    return patterns.stream().map(pattern -> "'" + pattern + "'").toList().toString();
  }
}
