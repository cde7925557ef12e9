package io.kubestall.cli.core;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a JDK's {@code release} file says of it. What it does not say is empty. */
record Release(String version, String vendor, String system, String architecture) {
  static Release of(Path home) {
    try (InputStream file = Files.newInputStream(home.resolve("release"))) {
      return parse(new String(file.readNBytes(1 << 16), UTF_8));
    } catch (IOException absent) {
      return parse("");
    }
  }

  static Release parse(String text) {
    return new Release(
        value(text, "JAVA_VERSION"),
        value(text, "IMPLEMENTOR"),
        value(text, "OS_NAME"),
        value(text, "OS_ARCH").replace("amd64", "x86_64"));
  }

  /**
   * How well this JDK's jhsdb suits a core of the other: 0 for not at all. The structures that it
   * reads change with every feature release and seldom within one. The runtimes that jlink makes
   * name only their version.
   */
  int fit(Release core) {
    if (version.isEmpty()
        || !feature().equals(core.feature())
        || differ(system, core.system)
        || differ(architecture, core.architecture)) {
      return 0;
    }
    return 1 + (version.equals(core.version) ? 2 : 0) + (vendor.equals(core.vendor) ? 1 : 0);
  }

  String feature() {
    return version.replaceFirst("^(?:1\\.)?(\\d*).*", "$1");
  }

  @Override
  public String toString() {
    return version.isEmpty()
        ? "an unknown JDK"
        : String.join(" ", "JDK", version, vendor, system, architecture)
            .strip()
            .replaceAll(" +", " ");
  }

  private static boolean differ(String one, String other) {
    return !one.isEmpty() && !other.isEmpty() && !one.equals(other);
  }

  private static String value(String text, String key) {
    Matcher line = Pattern.compile("(?m)^" + key + "=\"([ -~]{0,80})\"").matcher(text);
    return line.find() ? line.group(1) : "";
  }
}
