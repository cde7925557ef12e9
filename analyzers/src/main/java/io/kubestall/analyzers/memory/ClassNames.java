package io.kubestall.analyzers.memory;

import io.kubestall.analyzers.dump.Frame;
import io.kubestall.analyzers.frames.Catalog;
import io.kubestall.analyzers.frames.Origin;
import io.kubestall.analyzers.libraries.Libraries;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** The names of classes, from the JVM's spelling to a sentence's. */
public final class ClassNames {
  private static final Map<String, String> PRIMITIVES =
      Map.of(
          "Z", "boolean", "B", "byte", "C", "char", "S", "short", "I", "int", "J", "long", "F",
          "float", "D", "double");
  private static final Pattern HIDDEN_SUFFIX = Pattern.compile("[/+]0x\\p{XDigit}+");
  private static final Pattern HISSING_END = Pattern.compile("(s|x|z|ch|sh)$");
  private static final Pattern CONSONANT_Y = Pattern.compile("[^aeiou]y$");

  private ClassNames() {}

  /** {@code [Ljava/lang/String;} becomes {@code java.lang.String[]}. */
  public static String readable(String internal) {
    int dimensions = 0;
    while (internal.startsWith("[", dimensions)) {
      dimensions++;
    }
    String name = internal.substring(dimensions);
    if (dimensions > 0) {
      boolean object = name.startsWith("L") && name.endsWith(";");
      name = object ? name.substring(1, name.length() - 1) : PRIMITIVES.getOrDefault(name, name);
    }
    return HIDDEN_SUFFIX.matcher(name).replaceFirst("").replace('/', '.') + "[]".repeat(dimensions);
  }

  /** Without its package. */
  public static String simple(String name) {
    return name.substring(name.lastIndexOf('.') + 1);
  }

  /** Neither the JDK's nor a built-in library's: a heap dump comes without its JVM's catalog. */
  public static boolean isApplications(String name) {
    return isApplications(name, Libraries.builtIn().catalog());
  }

  static boolean isApplications(String name, Catalog catalog) {
    return !PRIMITIVES.containsValue(name.replace("[]", ""))
        && catalog.originOf(new Frame(name, "", "")) == Origin.APPLICATION;
  }

  /** {@code 41,000 Orders}, {@code 2 Entries}, {@code 7 byte[] arrays}. */
  public static String counted(long instances, String name) {
    String noun = simple(name) + (name.endsWith("[]") ? " array" : "");
    return String.format(Locale.ROOT, "%,d %s", instances, instances == 1 ? noun : plural(noun));
  }

  private static String plural(String noun) {
    if (CONSONANT_Y.matcher(noun).find()) {
      return noun.substring(0, noun.length() - 1) + "ies";
    }
    return noun + (HISSING_END.matcher(noun).find() ? "es" : "s");
  }
}
