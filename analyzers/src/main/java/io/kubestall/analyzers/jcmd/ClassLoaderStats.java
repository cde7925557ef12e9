package io.kubestall.analyzers.jcmd;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The output of {@code VM.classloader_stats} by type of loader, most classes first. */
public record ClassLoaderStats(List<LoaderType> types) {

  /**
   * All loaders of one class. Their hidden classes count as theirs.
   *
   * @param chunkBytes the metaspace set aside for them
   * @param usedBytes the part of it that is in use
   */
  public record LoaderType(
      String type, long loaders, long classes, long chunkBytes, long usedBytes) {
    private LoaderType plus(LoaderType other) {
      return new LoaderType(
          type,
          loaders + other.loaders,
          classes + other.classes,
          chunkBytes + other.chunkBytes,
          usedBytes + other.usedBytes);
    }
  }

  private static final Pattern ROW =
      Pattern.compile(
          "^((?:0x\\p{XDigit}++ ++){3})? *+(\\d{1,15}) ++(\\d{1,15}) ++(\\d{1,15}) ++(\\S.*)$",
          Pattern.MULTILINE);

  /** Empty where the text lists no loader. */
  public static Optional<ClassLoaderStats> read(String text) {
    var byType = new HashMap<String, LoaderType>();
    String type = null;
    for (Matcher row = ROW.matcher(text); row.find(); ) {
      boolean loader = row.group(1) != null;
      type = loader ? row.group(5).strip() : type;
      if (type != null && (loader || row.group(5).startsWith("+"))) {
        var counts =
            new LoaderType(
                type,
                loader ? 1 : 0,
                Long.parseLong(row.group(2)),
                Long.parseLong(row.group(3)),
                Long.parseLong(row.group(4)));
        byType.merge(type, counts, LoaderType::plus);
      }
    }
    Comparator<LoaderType> order =
        Comparator.comparingLong(LoaderType::classes).reversed().thenComparing(LoaderType::type);
    return byType.isEmpty()
        ? Optional.empty()
        : Optional.of(new ClassLoaderStats(byType.values().stream().sorted(order).toList()));
  }
}
