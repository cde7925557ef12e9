package io.kubestall.sidecar.profile;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;

/** A profiler at work in a JVM, which writes a JFR file. Closing stops it and removes the file. */
interface Capture extends Closeable {
  /** How long after its planned end it stops by itself, should the collector have died. */
  Duration GRACE = Duration.ofSeconds(5);

  /** Starting and stopping load classes and symbols, which is slow in a throttled container. */
  Duration PATIENCE = Duration.ofSeconds(30);

  /** The profiler's name in the recording. */
  String engine();

  /** Whether it should be stopped early, for the size of its file. */
  boolean full();

  /** Stops it, and gives the finished file. */
  InputStream finish() throws IOException;

  @Override
  void close();
}
