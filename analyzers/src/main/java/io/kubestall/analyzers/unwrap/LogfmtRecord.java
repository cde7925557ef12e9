package io.kubestall.analyzers.unwrap;

import com.fasterxml.jackson.core.JsonParser;
import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A record of {@code key=value} pairs, whose message is quoted as a string of JSON is. */
final class LogfmtRecord implements Envelope {
  private static final Pattern MESSAGE =
      Pattern.compile("^(?:\\w+=.*? )?(?:msg|message|log)=(?=\")");

  private final SourceNames sources = new SourceNames();

  @Override
  public @Nullable List<LogRecord> open(LogRecord record) {
    String text = record.text();
    Matcher key = text.contains("=\"") ? MESSAGE.matcher(text) : null;
    if (key == null || !key.find()) {
      return null;
    }
    try (JsonParser json = JsonText.parser(new StringReader(text.substring(key.end())))) {
      json.nextToken();
      return List.of(record.behind(key.group(), json.getText(), sources));
    } catch (IOException unclosed) {
      return null;
    }
  }
}
