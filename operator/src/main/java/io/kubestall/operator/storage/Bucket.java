package io.kubestall.operator.storage;

import static java.util.Objects.requireNonNull;

import io.kubestall.operator.Settings;
import io.kubestall.operator.failure.ApiErrors;
import io.kubestall.operator.failure.Reason;
import io.kubestall.operator.failure.Refusal;
import io.minio.GetObjectArgs;
import io.minio.MinioClient;
import io.minio.RemoveObjectArgs;
import io.minio.ServerSideEncryption;
import io.minio.UploadObjectArgs;
import io.minio.credentials.Credentials;
import io.minio.credentials.Jwt;
import io.minio.credentials.Provider;
import io.minio.credentials.WebIdentityProvider;
import io.minio.errors.ErrorResponseException;
import io.minio.errors.MinioException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.ProviderException;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import javax.net.ssl.SSLException;
import okhttp3.OkHttpClient;
import org.jspecify.annotations.Nullable;

/** An S3-compatible store. It is given its endpoint, region and keys, and looks for none itself. */
final class Bucket {
  private static final long PART_BYTES = 8 << 20;
  private static final Set<String> DENIALS =
      Set.of(
          "AccessDenied",
          "InvalidAccessKeyId",
          "SignatureDoesNotMatch",
          "ExpiredToken",
          "InvalidToken",
          "AuthorizationHeaderMalformed");

  private final Settings.S3 settings;
  private final MinioClient client;

  Bucket(Settings.S3 settings) throws IOException {
    this.settings = settings;
    var builder =
        new OkHttpClient.Builder()
            .protocols(List.of(okhttp3.Protocol.HTTP_1_1))
            .connectTimeout(Duration.ofSeconds(5))
            .readTimeout(Duration.ofSeconds(20))
            .writeTimeout(Duration.ofSeconds(20));
    if (settings.caFile() != null) {
      PrivateCa.trust(settings.caFile(), builder);
    }
    OkHttpClient http = builder.build();
    client =
        MinioClient.builder()
            .endpoint(settings.endpoint().toString())
            .region(settings.region())
            .credentialsProvider(keys(settings, http))
            .httpClient(http)
            .build();
    if (settings.pathStyle()) {
      client.disableVirtualStyleEndpoint();
    } else {
      client.enableVirtualStyleEndpoint();
    }
  }

  /** Uploads the file, and returns its {@code s3://} address. */
  String upload(Path file, String key) throws Refusal {
    return attempt(
        "upload to",
        () -> {
          client.uploadObject(
              UploadObjectArgs.builder()
                  .bucket(settings.bucket())
                  .object(object(key))
                  .contentType(key.endsWith(".gz") ? "application/gzip" : "application/zip")
                  .sse(encryption())
                  .filename(file.toString(), PART_BYTES)
                  .build());
          return address(key);
        });
  }

  /** Where {@link #upload} puts this key. */
  String address(String key) {
    return "s3://" + settings.bucket() + "/" + object(key);
  }

  InputStream open(String key) throws Refusal {
    return attempt(
        "download from",
        () ->
            client.getObject(
                GetObjectArgs.builder().bucket(settings.bucket()).object(object(key)).build()));
  }

  /** Succeeds also when there is no such object. */
  void remove(String key) throws Refusal {
    attempt(
        "delete from",
        () -> {
          client.removeObject(
              RemoveObjectArgs.builder().bucket(settings.bucket()).object(object(key)).build());
          return key;
        });
  }

  private interface Request<T> {
    T send() throws MinioException;
  }

  private <T> T attempt(String verb, Request<T> request) throws Refusal {
    try {
      return request.send();
    } catch (MinioException | RuntimeException e) {
      throw reason(e)
          .refusal(
              "Could not %s bucket %s at %s: %s"
                  .formatted(
                      verb, settings.bucket(), settings.endpoint(), ApiErrors.rootMessage(e)));
    }
  }

  private String object(String key) {
    return settings.prefix().isEmpty() || settings.prefix().endsWith("/")
        ? settings.prefix() + key
        : settings.prefix() + "/" + key;
  }

  private @Nullable ServerSideEncryption encryption() throws MinioException {
    return switch (settings.encryption()) {
      case "S3" -> new ServerSideEncryption.S3();
      case "KMS" -> new ServerSideEncryption.KMS(settings.kmsKeyId(), null);
      default -> null;
    };
  }

  private static Reason reason(Throwable error) {
    for (Throwable cause = error; cause != null; cause = cause.getCause()) {
      if (cause instanceof ErrorResponseException refused) {
        String code = refused.errorResponse().code();
        if (code.equals("NoSuchBucket")) {
          return Reason.BUCKET_NOT_FOUND;
        } else if (code.equals("NoSuchKey")) {
          return Reason.RECORDING_NOT_FOUND;
        }
        return DENIALS.contains(code) ? Reason.STORAGE_ACCESS_DENIED : Reason.UPLOAD_FAILED;
      } else if (cause instanceof ProviderException) {
        return Reason.STORAGE_ACCESS_DENIED;
      } else if (cause instanceof SSLException || cause instanceof GeneralSecurityException) {
        return Reason.STORAGE_UNTRUSTED;
      } else if (cause instanceof IOException) {
        return Reason.STORAGE_UNREACHABLE;
      }
    }
    return Reason.UPLOAD_FAILED;
  }

  // Files are read at each use, because the kubelet replaces them when keys and tokens rotate.
  private static Provider keys(Settings.S3 settings, OkHttpClient http) {
    Settings.WebIdentity identity = settings.webIdentity();
    if (identity != null) {
      return new WebIdentityProvider(
          () -> new Jwt(secret(identity.tokenFile()), 0),
          identity.stsEndpoint().toString(),
          3600,
          null,
          identity.roleArn(),
          "kubestall",
          http);
    }
    Path folder = requireNonNull(settings.keys(), "A bucket needs keys or web identity");
    return () ->
        new Credentials(
            secret(folder.resolve("accessKey")), secret(folder.resolve("secretKey")), null, null);
  }

  private static String secret(Path file) {
    try {
      return Files.readString(file).strip();
    } catch (IOException e) {
      throw new ProviderException(
          "there is no "
              + file.getFileName()
              + " to sign in with; check that its Secret exists and has that key");
    }
  }
}
