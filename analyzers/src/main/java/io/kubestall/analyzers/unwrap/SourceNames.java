package io.kubestall.analyzers.unwrap;

import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Who wrote a line, where a tool that merges several logs says so. */
final class SourceNames {
  private static final String NAME = "(?=[-.\\d]*+[a-z])[a-z\\d][-a-z\\d.]*+";

  /** Held apart, so that reading a dump with no prefix compiles none. The groups are the name. */
  private static final class Patterns {
    static final List<Pattern> PREFIXES =
        Stream.of(
                // kubectl logs --prefix
                "\\[pod/([^\\]]++)\\] ?",
                // kubetail
                "\\[([-a-z\\d]+-[a-z\\d]{5})(?: (" + NAME + "))?\\] ",
                // Compose
                "(?:\\S++ )?([a-z\\d][-\\w.]*+) *+\\|",
                // stern, which may name the namespace too
                "(?:[+-] )?(" + NAME + ") (" + NAME + ")(?: (" + NAME + "))?(?: |$)",
                // kail
                "(" + NAME + "/" + NAME + ")\\[(" + NAME + ")\\]:",
                // syslog and journalctl
                "(?:\\p{L}{3} ++\\d++ [\\d:.]++|\\d{4}-\\S++) ([-\\w.]++) ([-\\w./]++)(?:\\[\\d++\\])?:",
                // aws logs tail
                "\\d{4}-\\d\\d-\\d\\dT\\S++ ([-\\w.]++/[-\\w./]++) ")
            .map(Pattern::compile)
            .toList();

    /** The labels that logcli prints. */
    static final Pattern LABEL = Pattern.compile("[{ ](\\w++)=\"([^\"]*+)\"[,}]");
  }

  private SourceNames() {}

  /** Empty if the prefix names none. */
  static String inPrefix(String prefix) {
    if (prefix.isBlank()) {
      return "";
    }
    if (prefix.contains("\"}")) {
      var labels = new Fields(null);
      Patterns.LABEL.matcher(prefix).results().forEach(it -> labels.put(it.group(1), it.group(2)));
      return labels.source();
    }
    for (Pattern form : Patterns.PREFIXES) {
      Matcher found = form.matcher(prefix);
      if (found.lookingAt()) {
        return IntStream.rangeClosed(1, found.groupCount())
            .mapToObj(found::group)
            .filter(Objects::nonNull)
            .collect(Collectors.joining("/"));
      }
    }
    return "";
  }
}
