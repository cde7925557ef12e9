package io.kubestall.cli.recordings;

import io.kubestall.analyzers.evidence.Recordings;
import io.kubestall.cli.shell.Failure;
import io.kubestall.recording.Recording;
import io.kubestall.recording.UnusableRecordingException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipException;

/** What a command takes from an open recording. */
@FunctionalInterface
public interface RecordingReader<T> {
  T from(Recording recording) throws IOException;

  /** Opens a recording for the reader, with errors that name the file. */
  static <T> T read(Path zip, RecordingReader<T> reader) throws IOException {
    if (Files.notExists(zip)) {
      throw new Failure(zip + ": no such file", "Check the path.");
    }
    if (Files.isReadable(zip) && !Recordings.isRecording(zip)) {
      throw new Failure(zip + " is not a recording", "`kubestall record` writes one, as a zip.");
    }
    try (Recording recording = Recording.open(zip)) {
      return reader.from(recording);
    } catch (UnusableRecordingException e) {
      throw new Failure(zip + " " + e.getMessage(), "");
    } catch (ZipException e) {
      throw new Failure(zip + " is damaged: " + e.getMessage(), "Copy it again.");
    }
  }
}
