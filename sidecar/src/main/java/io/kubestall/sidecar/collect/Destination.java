package io.kubestall.sidecar.collect;

import io.kubestall.sidecar.process.JvmProcess;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;

/** Whoever holds a recording's zip, and takes the first rung for it. */
interface Destination {
  /** Starts an entry, which has to be closed before the next one. */
  OutputStream open(String name) throws IOException;

  void lookFromOutside(JvmProcess jvm, Folder folder) throws IOException;

  /** Tells that a round's dumps have all been taken. */
  default void dumped(Instant roundBeganAt) throws IOException {}

  void finish(boolean whole) throws IOException;
}
