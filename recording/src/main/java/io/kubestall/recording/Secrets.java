package io.kubestall.recording;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Masks passwords, tokens, keys and credentials in text. It errs on the side of masking. */
public final class Secrets {
  public static final String MASK = "***";

  private static final String NAME =
      "(?:pass(?:w(?:or)?d|phrase)|(?<![a-z])(?:pass|pwd?)(?![a-z])|pwd|secret|token|credential|authorization"
          + "|(?<![a-z])auth(?![a-z])|cookie|signature|jaas|key(?=s?(?![a-z]))|(?:store|key)pass)[\\w.-]{0,64}+";

  /** A value may hold spaces, so it runs to the next option or the end of the line. */
  private static final String VALUE = "(.[^ \\n\\r]*+(?: (?!-)[^ \\n\\r]*+){0,200}+)";

  /** The last group that matched is the secret. Backslashes are how properties escape : and =. */
  private static final List<Pattern> STANDARD =
      List.of(
          Pattern.compile("(?i)" + NAME + "[\"']? ?\\\\?(?:=|:(?!:)) ?+(?!-[-DX])" + VALUE),
          Pattern.compile("(?i)(?<![\\w-])--?[\\w.-]{0,64}?" + NAME + " (?!-)([^ \\n\\r]++)"),
          Pattern.compile("://[^/\\s:@]{0,256}+:([^\\s]{1,512})@|://([^/\\s:@]{16,512}+)@"),
          Pattern.compile("(?i):(?:thin|oci)\\\\?:[^/\\s@]{1,128}+/([^\\s@]{1,256}+)@"),
          Pattern.compile("(?i)\\b(?:bearer|basic) ([\\w.~+/=\\\\-]{12,}+)"),
          Pattern.compile(
              "(?<![\\w-])(eyJ[\\w-]{8,}+\\.[\\w-]{8,}+\\.[\\w-]*+|(?:AKIA|ASIA)[A-Z0-9]{16}|(?:gh[pousr]_|xox[abp]-|sk-)[\\w-]{20,}+)"),
          Pattern.compile(
              "(?s)-----BEGIN [A-Z ]{0,20}PRIVATE KEY-----(.{1,10000}?(?=-----END|\\z))"));

  private static final int SHORTEST_KNOWN = 6;

  private final List<Pattern> added;
  private final List<String> known;

  private Secrets(List<Pattern> added, List<String> known) {
    this.added = added;
    this.known = known;
  }

  public static Secrets standard() {
    return with(List.of());
  }

  /** Also masks all that an administrator's regular expressions match. */
  public static Secrets with(List<String> patterns) {
    var added = new ArrayList<Pattern>();
    for (String pattern : patterns) {
      added.add(Pattern.compile(pattern));
    }
    return new Secrets(added, List.of());
  }

  /**
   * Also masks, wherever they turn up, the secret values among a process's arguments and variables.
   * Only here, where each is a word of its own, is it sure where a value ends.
   */
  public Secrets knowing(List<String> words) {
    var values = new LinkedHashSet<>(known);
    String previous = "";
    for (String word : words) {
      int equals = word.indexOf('=');
      if (equals > 0 && isMasked(word.substring(0, equals) + "=x")) {
        values.addAll(word.substring(equals + 1).lines().toList());
      } else if (previous.startsWith("-")
          && !word.startsWith("-")
          && !previous.contains("=")
          && isMasked(previous + " x")) {
        values.add(word);
      }
      for (Pattern pattern : STANDARD) {
        pattern
            .matcher(word)
            .results()
            .forEach(found -> values.add(found.group(secretGroup(found))));
      }
      for (Pattern pattern : added) {
        pattern.matcher(word).results().forEach(found -> values.add(found.group()));
      }
      previous = word;
    }
    // PWD and the like name folders, which are all over a JVM's output.
    values.removeIf(
        value -> value.length() < SHORTEST_KNOWN || value.matches("(/[a-z0-9._-]++)++/?"));
    var longestFirst = new ArrayList<>(values);
    longestFirst.sort(Comparator.comparing(String::length).reversed());
    return new Secrets(added, longestFirst);
  }

  /** The values that {@link #knowing} found, longest first. */
  public List<String> known() {
    return List.copyOf(known);
  }

  public String mask(String text) {
    String masked = text;
    for (String value : known) {
      masked = masked.replace(value, MASK);
    }
    for (Pattern pattern : added) {
      masked = pattern.matcher(masked).replaceAll(MASK);
    }
    for (Pattern pattern : STANDARD) {
      masked = maskGroups(pattern.matcher(masked), masked);
    }
    return masked;
  }

  private static boolean isMasked(String text) {
    return STANDARD.get(0).matcher(text).find() || STANDARD.get(1).matcher(text).find();
  }

  private static String maskGroups(Matcher found, String text) {
    if (!found.find()) {
      return text;
    }
    var masked = new StringBuilder();
    int copied = 0;
    do {
      int group = secretGroup(found);
      masked.append(text, copied, found.start(group)).append(MASK);
      copied = found.end(group);
    } while (found.find());
    return masked.append(text, copied, text.length()).toString();
  }

  private static int secretGroup(MatchResult found) {
    return found.start(found.groupCount()) >= 0 ? found.groupCount() : 1;
  }
}
