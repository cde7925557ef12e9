package io.kubestall.s3server;

import java.net.URI;
import java.nio.file.Path;
import javax.net.ssl.SSLContext;
import org.gaul.s3proxy.S3Proxy;
import org.gaul.s3proxy.auth.AuthenticationType;
import org.gaul.s3proxy.nio2blob.FilesystemNio2BlobStore;

/** S3Proxy over a folder, with one bucket and one key. It checks every request's signature. */
public final class S3Server implements AutoCloseable {
  public static final String BUCKET = "recordings";
  public static final String ACCESS_KEY = "lab-access-key";
  public static final String SECRET_KEY = "lab-secret-key";

  private final S3Proxy proxy;

  private S3Server(S3Proxy.Builder builder, Path folder) throws Exception {
    var store = new FilesystemNio2BlobStore(folder.toString());
    if (!store.containerExists(BUCKET)) {
      store.createContainer(BUCKET);
    }
    proxy =
        builder
            .blobStore(store)
            .awsAuthentication(AuthenticationType.AWS_V4, ACCESS_KEY, SECRET_KEY)
            .ignoreUnknownHeaders(true)
            .stopTimeout(0)
            .build();
    proxy.start();
  }

  public static S3Server onLoopback(Path folder) throws Exception {
    return new S3Server(S3Proxy.builder().endpoint(URI.create("http://127.0.0.1:0")), folder);
  }

  public static S3Server onLoopback(Path folder, SSLContext tls) throws Exception {
    return new S3Server(
        S3Proxy.builder().secureEndpoint(URI.create("https://127.0.0.1:0")).sslContext(tls),
        folder);
  }

  public URI endpoint() {
    return URI.create(
        proxy.getSecurePort() > 0
            ? "https://127.0.0.1:" + proxy.getSecurePort()
            : "http://127.0.0.1:" + proxy.getPort());
  }

  @Override
  public void close() {
    try {
      proxy.stop();
    } catch (Exception e) {
      throw new IllegalStateException(e);
    }
  }

  /** Serves the folder {@code args[1]} at the address {@code args[0]}, as the lab's pod does. */
  public static void main(String[] args) throws Exception {
    System.out.println(
        "Serving "
            + new S3Server(S3Proxy.builder().endpoint(URI.create(args[0])), Path.of(args[1]))
                .endpoint());
  }
}
