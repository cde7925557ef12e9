package io.kubestall.operator.pods;

import io.fabric8.kubernetes.client.dsl.Loggable;
import java.io.FilterInputStream;
import java.io.IOException;

/**
 * A container's log that is safe to close. Closing the client's own stream ends its connection even
 * after the last byte, when that is back in the pool and may carry another request. So read a log
 * to its end.
 */
public final class LogStream extends FilterInputStream {
  private boolean ended;

  public LogStream(Loggable log) {
    super(log.getLogInputStream());
  }

  @Override
  public int read() throws IOException {
    return noted(in.read());
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    return noted(in.read(into, offset, length));
  }

  @Override
  public void close() throws IOException {
    if (!ended) {
      in.close();
    }
  }

  private int noted(int result) {
    ended |= result < 0;
    return result;
  }
}
