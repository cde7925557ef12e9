package io.kubestall.operator.storage;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.util.ArrayList;
import java.util.List;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;
import okhttp3.OkHttpClient;
import org.jspecify.annotations.Nullable;

/** Trust in an administrator's own certificate authorities, beside the public ones. */
final class PrivateCa {
  private PrivateCa() {}

  static void trust(Path pem, OkHttpClient.Builder http) throws IOException {
    try (InputStream in = Files.newInputStream(pem)) {
      var authorities =
          new ArrayList<Certificate>(
              CertificateFactory.getInstance("X.509").generateCertificates(in));
      if (authorities.isEmpty()) {
        throw new GeneralSecurityException("it is empty");
      }
      authorities.addAll(List.of(manager(null).getAcceptedIssuers()));
      KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
      store.load(null, null);
      for (Certificate authority : authorities) {
        store.setCertificateEntry("authority-" + store.size(), authority);
      }
      X509TrustManager manager = manager(store);
      SSLContext tls = SSLContext.getInstance("TLS");
      tls.init(null, new X509TrustManager[] {manager}, null);
      http.sslSocketFactory(tls.getSocketFactory(), manager);
    } catch (GeneralSecurityException e) {
      throw new IOException(
          "The chart's storage.s3.ca has to hold PEM certificates: " + e.getMessage(), e);
    }
  }

  private static X509TrustManager manager(@Nullable KeyStore store)
      throws GeneralSecurityException {
    var factory = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
    factory.init(store);
    return (X509TrustManager) factory.getTrustManagers()[0];
  }
}
