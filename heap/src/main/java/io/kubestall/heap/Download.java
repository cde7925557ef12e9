package io.kubestall.heap;

import io.kubestall.analyzers.render.Quantities;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Fetches a dump. The URL is a credential, so no message repeats it. */
final class Download {
  private static final Duration PATIENCE = Duration.ofMinutes(2);

  private Download() {}

  static void to(Path file, @Nullable String url) throws IOException {
    HttpURLConnection connection = connection(url);
    connection.setConnectTimeout((int) PATIENCE.toMillis());
    connection.setReadTimeout((int) PATIENCE.toMillis());
    connection.setInstanceFollowRedirects(false);
    try {
      int status = connection.getResponseCode();
      if (status != HttpURLConnection.HTTP_OK) {
        throw new IOException("the answer was HTTP " + status);
      }
      try (InputStream body = connection.getInputStream()) {
        long bytes = Files.copy(body, file, StandardCopyOption.REPLACE_EXISTING);
        if (bytes < connection.getContentLengthLong()) {
          throw new IOException("it broke off after " + Quantities.bytes(bytes));
        }
      }
    } catch (IOException e) {
      String reason = e.getClass() == IOException.class ? e.getMessage() : e.toString();
      throw new IOException(
          "The heap dump could not be fetched from %s: %s. Check that the Job can reach the storage and has room for the dump."
              .formatted(connection.getURL().getHost(), reason),
          e);
    } finally {
      connection.disconnect();
    }
  }

  private static HttpURLConnection connection(@Nullable String url) throws IOException {
    String remedy = "DUMP_URL is not an http or https URL. Set it to where the heap dump is.";
    try {
      var uri = new URI(Objects.requireNonNullElse(url, ""));
      if (uri.getHost() == null || !String.valueOf(uri.getScheme()).matches("https?")) {
        throw new IOException(remedy);
      }
      return (HttpURLConnection) uri.toURL().openConnection();
    } catch (URISyntaxException e) {
      throw new IOException(remedy, e);
    }
  }
}
