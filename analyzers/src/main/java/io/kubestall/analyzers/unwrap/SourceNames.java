package io.kubestall.analyzers.unwrap;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Who wrote a line, where a tool that merges several logs says so. */
final class SourceNames {
  private static final int MAX_KNOWN = 1000;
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
                "(?:\\S++ )?((?=\\S*[a-z])\\w[-\\w.]*+) *+\\|",
                // stern, which may name the namespace too
                "(?:[+-] )?(" + NAME + ") (" + NAME + ")(?: (" + NAME + "))?(?: |$)",
                // kail
                "(" + NAME + "/" + NAME + ")\\[(" + NAME + ")\\]:",
                // syslog and journalctl
                "(?:\\p{L}{3} ++\\d++ [\\d:.]++|\\d{4}-\\S++) ([-\\w.]++) ([-\\w./]++(?:\\[\\d++\\])?):",
                // aws logs tail
                "\\d{4}-\\d\\d-\\d\\dT\\S++ ([-\\w.]++/[-\\w./]++) ")
            .map(Pattern::compile)
            .toList();

    /** The labels that logcli prints. */
    static final Pattern LABEL = Pattern.compile("[{ ](\\w++)=\"([^\"]*+)\"[,}]");
  }

  /** By the words of a prefix that have a name's letters: times and counters differ in each. */
  private final Map<String, String> known = new HashMap<>();

  /** Empty if the prefix names none. */
  String inPrefix(String prefix) {
    String words = wordsWithLetters(prefix);
    if (words.isEmpty()) {
      return "";
    }
    if (known.size() == MAX_KNOWN) {
      known.clear();
    }
    String name = known.get(words);
    if (name == null) {
      name = search(prefix);
      known.put(words, name);
    }
    return name;
  }

  private static String wordsWithLetters(String prefix) {
    var words = new StringBuilder();
    char[] characters = prefix.toCharArray();
    int start = 0;
    boolean letters = false;
    for (int at = 0; at <= characters.length; at++) {
      if (at == characters.length || characters[at] <= ' ') {
        if (letters) {
          words.append(characters, start, at - start).append(' ');
        }
        start = at + 1;
        letters = false;
      } else {
        letters |= characters[at] >= 'a';
      }
    }
    return words.toString();
  }

  private static String search(String prefix) {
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
