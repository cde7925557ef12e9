package io.kubestall.sidecar.collect;

import io.kubestall.recording.RecordingWriter;
import io.kubestall.sidecar.process.JvmProcess;
import java.io.IOException;
import java.io.OutputStream;

/** A recording that this JVM makes alone, as the command line does. */
record OwnZip(RecordingWriter writer) implements Destination {
  @Override
  public OutputStream open(String name) throws IOException {
    return writer.open(name);
  }

  @Override
  public void lookFromOutside(JvmProcess jvm, Folder folder) throws IOException {
    FromOutside.sample(jvm, folder);
  }

  @Override
  public void finish(boolean whole) throws IOException {
    writer.finish(whole);
  }
}
