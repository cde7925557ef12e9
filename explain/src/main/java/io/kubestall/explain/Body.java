package io.kubestall.explain;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Flow;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A response's lines, each awaited for a limited time. The JDK's own stream would block for ever on
 * a stalled server, and before JDK 20 through an interrupt too.
 */
final class Body implements Flow.Subscriber<List<ByteBuffer>>, AutoCloseable {
  private static final int LONGEST_LINE = 1 << 20;
  private static final long MOST_BYTES = 32 << 20;

  private record Arrival(List<ByteBuffer> buffers, boolean last, @Nullable Throwable failure) {}

  private final BlockingQueue<Arrival> arrivals = new LinkedBlockingQueue<>();
  private final CompletableFuture<Flow.Subscription> subscription = new CompletableFuture<>();
  private final Deque<ByteBuffer> unread = new ArrayDeque<>();
  private final Supplier<Duration> patience;
  private long bytes;
  private boolean ended;

  /** The supplier tells how long the next bytes may take. */
  Body(Supplier<Duration> patience) {
    this.patience = patience;
  }

  /** The next line without its end, or null after the last. */
  @Nullable String line()
      throws IOException, TimeoutException, InterruptedException, ProviderException {
    var line = new ByteArrayOutputStream();
    for (int next = read(); next != '\n'; next = read()) {
      if (next < 0) {
        return line.size() == 0 ? null : line.toString(UTF_8);
      }
      if (line.size() == LONGEST_LINE) {
        throw new ProviderException(
            ProviderException.Reason.API, "sent a line of over 1 MiB. Check the endpoint");
      }
      line.write(next);
    }
    return line.toString(UTF_8).stripTrailing();
  }

  /** The remaining lines, up to about so many characters. */
  String rest(int characters)
      throws IOException, TimeoutException, InterruptedException, ProviderException {
    var text = new StringBuilder();
    for (String line; text.length() < characters && (line = line()) != null; ) {
      text.append(line).append(' ');
    }
    return text.toString().strip();
  }

  private int read() throws IOException, TimeoutException, InterruptedException, ProviderException {
    while (true) {
      ByteBuffer buffer = unread.peek();
      if (buffer == null) {
        if (ended) {
          return -1;
        }
        receive();
      } else if (!buffer.hasRemaining()) {
        unread.remove();
      } else if (++bytes > MOST_BYTES) {
        throw new ProviderException(
            ProviderException.Reason.API, "sent 32 MiB without finishing. Try another model");
      } else {
        return buffer.get() & 0xFF;
      }
    }
  }

  private void receive() throws IOException, TimeoutException, InterruptedException {
    var unused = subscription.thenAccept(source -> source.request(1));
    long nanos = patience.get().toNanos();
    Arrival arrival = nanos > 0 ? arrivals.poll(nanos, TimeUnit.NANOSECONDS) : null;
    if (arrival == null) {
      throw new TimeoutException();
    }
    if (arrival.failure() != null) {
      throw new IOException(arrival.failure());
    }
    unread.addAll(arrival.buffers());
    ended = arrival.last();
  }

  @Override
  public void onSubscribe(Flow.Subscription source) {
    subscription.complete(source);
  }

  @Override
  public void onNext(List<ByteBuffer> buffers) {
    arrivals.add(new Arrival(buffers, false, null));
  }

  @Override
  public void onError(Throwable failure) {
    arrivals.add(new Arrival(List.of(), true, failure));
  }

  @Override
  public void onComplete() {
    arrivals.add(new Arrival(List.of(), true, null));
  }

  /** Hangs up, which tells the provider to stop the model. */
  @Override
  public void close() {
    var unused = subscription.thenAccept(Flow.Subscription::cancel);
  }
}
