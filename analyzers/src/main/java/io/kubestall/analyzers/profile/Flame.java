package io.kubestall.analyzers.profile;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kubestall.recording.Entry;
import io.kubestall.recording.Layout;
import io.kubestall.recording.MissingEvidence;
import io.kubestall.recording.Recording;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.io.StringReader;
import java.util.Optional;
import one.convert.Arguments;
import one.convert.FlameGraph;

/**
 * A profile, ready to be drawn.
 *
 * @param stacks collapsed, a stack a line
 */
public record Flame(Description description, String stacks) {
  /** The profile's name among a JVM's binaries. */
  public static final String FILE = "profile.jfr";

  private static final String NAMES_START = "const cpool = [";
  private static final String NAMES_END = "\n];";

  /** A recording has a profile, but it shows nothing. */
  public static final class Unusable extends IOException {
    private final String reason;
    private final String remedy;

    private Unusable(String reason, String message, String remedy) {
      super(message);
      this.reason = reason;
      this.remedy = remedy;
    }

    public MissingEvidence gap() {
      return new MissingEvidence("Profile", reason, String.valueOf(getMessage()), remedy);
    }
  }

  /** Empty where no profile was taken. One is read at a time, since each may fill its budget. */
  public static synchronized Optional<Flame> of(Recording recording, long pid) throws Unusable {
    Optional<Entry> file = recording.entry(Layout.binary(pid, FILE));
    if (file.isEmpty()) {
      return Optional.empty();
    }
    Flame flame;
    try {
      Optional<Entry> about =
          recording.entry(Layout.single(Long.toString(pid), Description.SAMPLE));
      var description = Description.parse(about.isEmpty() ? "" : recording.text(about.get(), 1000));
      flame =
          new Flame(
              description, Collapsed.of(JfrStacks.read(bytes(recording, file.get()), description)));
    } catch (Budget.Exceeded e) {
      throw new Unusable(
          "TooLarge",
          "The profile is too large to draw in this much memory, or is damaged",
          "Run `kubestall flame -f` on the recording with a larger heap, or take a shorter profile.");
    } catch (IOException | RuntimeException | StackOverflowError e) {
      // The library trusts its input, so damage surfaces as any exception at all.
      throw new Unusable(
          "Unreadable", "The profile's JFR file is damaged or cut short", "Profile again.");
    }
    if (flame.stacks.isEmpty()) {
      throw new Unusable(
          "NoSamples",
          "The " + flame.description.title() + " has no samples",
          "Profile for longer or under load. The wall event also samples threads that wait.");
    }
    return Optional.of(flame);
  }

  /** async-profiler's interactive page, which needs no network. */
  public String page() throws IOException {
    var arguments = new Arguments();
    arguments.title = description.title() + ", in " + description.unit() + "s";
    var graph = new FlameGraph(arguments);
    graph.parseCollapsed(new StringReader(stacks));
    var bytes = new ByteArrayOutputStream();
    graph.dump(new PrintStream(bytes, false, UTF_8));
    String page = bytes.toString(UTF_8);
    // The library quotes the names for JavaScript, but lets one close the script element.
    int start = page.indexOf(NAMES_START);
    int end = page.indexOf(NAMES_END, start);
    return page.substring(0, start)
        + page.substring(start, end).replace("<", "\\x3c")
        + page.substring(end);
  }

  private static byte[] bytes(Recording recording, Entry entry) throws IOException {
    Budget.require(entry.size() <= Budget.FILE_BYTES);
    byte[] bytes = new byte[(int) entry.size()];
    try (InputStream input = recording.read(entry)) {
      if (input.readNBytes(bytes, 0, bytes.length) < bytes.length || input.read() >= 0) {
        throw new EOFException();
      }
    }
    return bytes;
  }
}
