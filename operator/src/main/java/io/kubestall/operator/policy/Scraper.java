package io.kubestall.operator.policy;

import static java.util.Objects.requireNonNullElse;

import io.kubestall.api.Triggers;
import io.kubestall.operator.Settings;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.net.Proxy;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import okhttp3.Call;
import okhttp3.Callback;
import okhttp3.Dispatcher;
import okhttp3.HttpUrl;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.Response;
import okio.BufferedSource;

/** Fetches a counter from a pod's own endpoint, within limits on time, size and line length. */
@Singleton
final class Scraper {
  private static final long MAX_BYTES = 16 << 20;
  private static final long MAX_LINE = 64 << 10;

  private final OkHttpClient http;
  private final MetricsPaths paths;

  Scraper(Settings settings) {
    paths = new MetricsPaths(settings.allow().metricsPaths());
    var dispatcher = new Dispatcher();
    dispatcher.setMaxRequests(32);
    // A redirect or a proxy would take the request away from the pod.
    http =
        new OkHttpClient.Builder()
            .dispatcher(dispatcher)
            .proxy(Proxy.NO_PROXY)
            .followRedirects(false)
            .callTimeout(Duration.ofSeconds(3))
            .build();
  }

  /** Fails with an InterruptedIOException when the pod does not answer in time. */
  CompletableFuture<Double> read(String address, int port, Triggers.Throughput trigger) {
    if (!paths.allows(trigger.path())) {
      return CompletableFuture.failedFuture(
          new Unusable(
              trigger.path()
                  + " is not known as a path of metrics. The administrator can add it to the chart's allow.metricsPaths"));
    }
    var url =
        new HttpUrl.Builder()
            .scheme("http")
            .host(address)
            .port(port)
            .encodedPath(trigger.path())
            .build();
    var result = new CompletableFuture<Double>();
    http.newCall(new Request.Builder().url(url).header("Accept", "text/plain").build())
        .enqueue(
            new Callback() {
              @Override
              public void onFailure(Call call, IOException e) {
                result.completeExceptionally(e);
              }

              @Override
              public void onResponse(Call call, Response response) {
                try (response) {
                  result.complete(counter(response, trigger));
                } catch (IOException e) {
                  result.completeExceptionally(e);
                }
              }
            });
    return result;
  }

  // No error quotes the answer: whoever writes a policy gains no way to read from the pod.
  private static double counter(Response response, Triggers.Throughput trigger) throws IOException {
    if (!response.isSuccessful()) {
      throw new Unusable("it answered " + response.code());
    }
    BufferedSource body = response.body().source();
    Map<String, String> labels = requireNonNullElse(trigger.labels(), Map.of());
    Double sum = null;
    for (long read = 0; !body.exhausted(); ) {
      long end = body.indexOf((byte) '\n', 0, MAX_LINE);
      long length = end < 0 ? body.getBuffer().size() : end + 1;
      read += length;
      if (length >= MAX_LINE || read > MAX_BYTES) {
        throw new Unusable("its answer is over 16 MiB, or has a line over 64 KiB");
      }
      Optional<Double> value = Exposition.value(body.readUtf8(length), trigger.metric(), labels);
      if (value.isPresent()) {
        sum = requireNonNullElse(sum, 0.0) + value.get();
      }
    }
    if (sum == null) {
      throw new Unusable(
          "it has no series " + trigger.metric() + (labels.isEmpty() ? "" : " with those labels"));
    }
    return sum;
  }

  /** An answer without the counter. Its message is fit for a status. */
  static final class Unusable extends IOException {
    Unusable(String message) {
      super(message);
    }
  }
}
