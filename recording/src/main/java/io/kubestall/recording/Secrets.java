package io.kubestall.recording;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Masks passwords, tokens, keys and credentials in text. It errs on the side of masking. */
public final class Secrets {
  public static final String MASK = "***";

  private static final int SHORTEST_KNOWN = 6;

  /** TOKEN_FILE and the like name paths, which are all over a JVM's output. */
  private static final Pattern PATH = Pattern.compile("(?:/[a-z0-9._-]++)++/?");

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
      for (String secret : secretsIn(word, previous)) {
        // Output is masked a line at a time.
        for (String line : secret.lines().toList()) {
          if (line.length() >= SHORTEST_KNOWN && !PATH.matcher(line).matches()) {
            values.add(line);
            values.add(asProperty(line));
          }
        }
      }
      previous = word;
    }
    var longestFirst = new ArrayList<>(values);
    longestFirst.sort((one, other) -> other.length() - one.length());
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
      masked = pattern.matcher(masked).replaceAll(found -> found.group().isEmpty() ? "" : MASK);
    }
    String lowerCase = masked.toLowerCase(Locale.ROOT);
    for (SecretForm form : SecretForm.STANDARD) {
      masked = form.mayBeIn(lowerCase) ? form.mask(masked) : masked;
    }
    return masked;
  }

  private List<String> secretsIn(String word, String previous) {
    if (word.startsWith("PWD=/") || word.startsWith("OLDPWD=/")) {
      return List.of();
    }
    var secrets = new ArrayList<String>();
    int equals = word.indexOf('=');
    if (equals > 0 && has(SecretForm.ASSIGNED, word.substring(0, equals) + "=x")) {
      secrets.add(word.substring(equals + 1));
    }
    if (!word.startsWith("-")
        && !previous.contains("=")
        && has(SecretForm.AFTER_OPTION, previous + " x")) {
      secrets.add(word);
    }
    for (SecretForm form : SecretForm.STANDARD) {
      if (form.mayBeIn(word.toLowerCase(Locale.ROOT))) {
        secrets.addAll(form.secretsIn(word));
      }
    }
    for (Pattern pattern : added) {
      pattern.matcher(word).results().forEach(found -> secrets.add(found.group()));
    }
    return secrets;
  }

  private static boolean has(SecretForm form, String text) {
    return form.mayBeIn(text.toLowerCase(Locale.ROOT)) && form.pattern().matcher(text).find();
  }

  /** As {@code VM.system_properties} escapes a value. */
  private static String asProperty(String value) {
    var escaped = new StringBuilder();
    for (int i = 0; i < value.length(); i++) {
      char c = value.charAt(i);
      if (c == '\t') {
        escaped.append("\\t");
      } else if (c < ' ' || c > '~') {
        escaped.append("\\u").append(HexFormat.of().withUpperCase().toHexDigits(c));
      } else {
        escaped.append("\\=:#!".indexOf(c) < 0 ? "" : "\\").append(c);
      }
    }
    return escaped.toString();
  }
}
