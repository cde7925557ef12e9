package io.kubestall.analyzers.parse;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import io.kubestall.analyzers.unwrap.DumpSink;
import io.kubestall.analyzers.unwrap.Landmark;
import io.kubestall.analyzers.unwrap.Lines;
import io.kubestall.analyzers.unwrap.LogRecord;
import io.kubestall.analyzers.unwrap.OtherFormats;
import io.kubestall.analyzers.unwrap.UnusableInputException;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Hands each line to the readers of its channel, so that logs that were merged come apart again.
 */
final class DumpReaders implements DumpSink {
  private static final int CHANNEL_BYTES = 4096;

  /** Other formats show themselves early, and a long log is not searched for them. */
  private static final int NAMING_LINES = 200;

  private final StackPool pool;
  private final DumpList dumps = new DumpList();
  private final Map<String, Channel> channels = new LinkedHashMap<>();

  /** The newest channel of each source, without the pid that syslog adds to its name. */
  private final Map<String, Channel> byProgram = new HashMap<>();

  /** Where the last dump or thread began. Lines that name no channel go on there. */
  private Channel current;

  private @Nullable String nearMiss;
  private int linesNamed;

  private final class Channel {
    final TextDumpReader text;
    final JavacoreReader javacore;
    final CrashLogReader crash;

    Channel(String source) {
      text = new TextDumpReader(source, pool, dumps);
      javacore = new JavacoreReader(source, pool, dumps);
      crash = new CrashLogReader(source, dumps);
    }
  }

  DumpReaders(StackPool pool) {
    this.pool = pool;
    this.current = new Channel("");
    channels.put("", current);
  }

  @Override
  public void line(LogRecord line) throws IOException {
    String text = line.text().strip();
    Channel channel = channelOf(line);
    if (linesNamed < NAMING_LINES && nearMiss == null) {
      linesNamed++;
      nearMiss = OtherFormats.shownBy(text);
    }
    if (!channel.crash.read(text)
        && !channel.javacore.read(text)
        && channel.text.read(line, text)) {
      current = channel;
    }
  }

  @Override
  public boolean takePlain(Lines lines) throws IOException {
    return current.text.takePlain(lines);
  }

  @Override
  public void json(JsonParser json, String source) throws IOException {
    var dump = new DumpDraft(source, pool);
    dump.truncated = true;
    try {
      new JsonDumpReader(dump, pool).read(json);
      dump.truncated = false;
    } catch (JsonProcessingException brokenOff) {
      add(dump);
      throw brokenOff;
    }
    add(dump);
  }

  @Override
  public void nearMiss(String reason) {
    nearMiss = reason;
  }

  /** What was last seen that may be the reason for finding no dump. */
  @Nullable String nearMiss() {
    return nearMiss;
  }

  Reading finish() throws UnusableInputException {
    for (Channel channel : channels.values()) {
      channel.text.finish();
      channel.javacore.finish();
      channel.crash.finish();
    }
    return dumps.toReading();
  }

  private void add(DumpDraft json) throws UnusableInputException {
    if (!json.isEmpty()) {
      current.text.finish();
      dumps.add(json);
    }
  }

  private Channel channelOf(LogRecord line) throws UnusableInputException {
    String name = line.channel();
    if (name.isEmpty()
        && (channels.size() == 1 || line.landmark().kind() != Landmark.Kind.BANNER)) {
      return current;
    }
    Channel channel = channels.get(name);
    if (channel == null) {
      String program = line.source().replaceFirst("\\[\\d++\\]$", "");
      Channel namesake = byProgram.get(program);
      // A script that calls logger for each line has another pid in each.
      if (namesake != null
          && !program.equals(line.source())
          && !(line.landmark().kind() == Landmark.Kind.BANNER && namesake.text.isInDump())) {
        return namesake;
      }
      pool.budget().spend(CHANNEL_BYTES + 4L * name.length());
      channel = new Channel(program);
      byProgram.put(program, channel);
      channels.put(name, channel);
    }
    return channel;
  }
}
