package io.kubestall.explain;

import io.kubestall.recording.Secrets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Takes secrets out of text that is meant for a model. */
public final class Masking {
  /** Enough to hold the whole of a secret that starts in the part that is kept. */
  private static final int LOOKED_AT = 12_000;

  private static final Pattern SOURCE_LINE =
      Pattern.compile("\\([\\w$-]{1,200}+\\.(?:java|kt|scala|groovy|clj):\\d{1,7}\\)");

  private Masking() {}

  /** The text without secrets, cut to so many characters. */
  public static String mask(String text, int length) {
    String head = Quoted.head(text, LOOKED_AT);
    var masked = new StringBuilder();
    int from = 0;
    // To the masker, (TokenCache.java:42) reads as a token and its value.
    for (Matcher line = SOURCE_LINE.matcher(head); line.find(); from = line.end()) {
      masked
          .append(Secrets.standard().mask(head.substring(from, line.start())))
          .append(line.group());
    }
    masked.append(Secrets.standard().mask(head.substring(from)));
    return Quoted.clip(masked.toString(), length);
  }
}
