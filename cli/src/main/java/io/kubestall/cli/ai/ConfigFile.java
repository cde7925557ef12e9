package io.kubestall.cli.ai;

import io.kubestall.cli.shell.Failure;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The settings of the ai commands, as {@code key=value} lines. jstall's file is read too.
 *
 * @param path null where there is no file
 * @param own whether it is in the user's home, and so did not come with a checkout or a download
 */
record ConfigFile(@Nullable Path path, boolean own, Map<String, String> values) {
  static final String NAME = ".kubestall-ai-config";
  private static final List<String> NAMES = List.of(NAME, ".jstall-ai-config");
  private static final List<String> KEYS =
      List.of("provider", "model", "ollama.host", "base.url", "api.key");
  private static final Pattern SETTING = Pattern.compile("([\\w.-]++)\\h*+[=:]\\h*+(.*+)");
  private static final int LARGEST = 1 << 16;

  /** The first that exists, here or else at home. */
  static ConfigFile find(Path here, Path home) throws IOException {
    for (Path folder : List.of(here, home)) {
      for (String name : NAMES) {
        Path file = folder.resolve(name);
        if (Files.isRegularFile(file)) {
          try (InputStream input = Files.newInputStream(file)) {
            boolean own = Files.isDirectory(home) && Files.isSameFile(folder, home);
            return new ConfigFile(file, own, parse(file, input.readNBytes(LARGEST)));
          }
        }
      }
    }
    return new ConfigFile(null, true, Map.of());
  }

  /** An error never quotes a line, which may hold the key. */
  static Map<String, String> parse(Path file, byte[] bytes) {
    var values = new HashMap<String, String>();
    int number = 0;
    for (String raw : TypedText.decode(bytes).lines().toList()) {
      number++;
      String line = raw.replaceAll("^\\h++|\\h++$", "");
      if (line.isEmpty() || line.startsWith("#") || line.startsWith("!")) {
        continue;
      }
      Matcher setting = SETTING.matcher(line);
      String key = setting.matches() ? setting.group(1).toLowerCase(Locale.ROOT) : "";
      if (!KEYS.contains(key)) {
        throw new Failure(
            file + ", line " + number + ": not a known setting",
            "Write key=value in UTF-8, with one of the keys " + String.join(", ", KEYS) + ".");
      }
      values.put(key, value(setting.group(2)));
    }
    return values;
  }

  Optional<String> get(String key) {
    return Optional.ofNullable(values.get(key)).filter(value -> !value.isEmpty());
  }

  /** Without a comment, quotes, or the backslashes with which Java's properties escape : and =. */
  private static String value(String text) {
    return text.replaceFirst("\\h+#.*", "")
        .replaceFirst("^([\"'])(.*)\\1$", "$2")
        .replaceAll("\\\\([:=])", "$1");
  }

  /** Without the values. */
  @Override
  public String toString() {
    return String.valueOf(path);
  }
}
