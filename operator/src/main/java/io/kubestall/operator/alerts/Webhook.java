package io.kubestall.operator.alerts;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.kubestall.api.InspectionStatus;
import io.kubestall.api.StallInspection;
import io.kubestall.api.WireName;
import io.kubestall.operator.InspectionId;
import io.kubestall.operator.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import okhttp3.HttpUrl;
import okhttp3.MediaType;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.RequestBody;
import okhttp3.Response;

/** Sends one result to one receiver, signed as the Standard Webhooks specification says. */
final class Webhook {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final String ENCODED_KEY = "whsec_";
  private static final OkHttpClient HTTP =
      new OkHttpClient.Builder().callTimeout(Duration.ofSeconds(10)).followRedirects(false).build();

  private final Settings.Webhook settings;

  Webhook(Settings.Webhook settings) {
    this.settings = settings;
  }

  String name() {
    return settings.name();
  }

  boolean wants(InspectionStatus status) {
    return settings.results().contains(result(status));
  }

  /**
   * The address is a secret and the error goes into a status, so the error never holds the address.
   */
  void send(StallInspection inspection, Instant now) throws IOException {
    HttpUrl url = HttpUrl.parse(secret("url"));
    if (url == null) {
      throw new IOException("the url in its Secret is no http or https address");
    }
    InspectionId id = InspectionId.of(inspection);
    String body = (settings.slack() ? slack(inspection) : json(inspection)).toString();
    String time = Long.toString(now.getEpochSecond());
    var request =
        new Request.Builder()
            .url(url)
            .header("webhook-id", id.uid())
            .header("webhook-timestamp", time)
            .post(RequestBody.create(body.getBytes(UTF_8), MediaType.get("application/json")));
    if (!settings.slack()) {
      request.header(
          "webhook-signature",
          "v1," + sign(secret("signingKey"), id.uid() + "." + time + "." + body));
    }
    int code;
    try (Response response = HTTP.newCall(request.build()).execute()) {
      code = response.code();
    } catch (IOException e) {
      throw new IOException("it could not be reached (" + e.getClass().getSimpleName() + ")", e);
    }
    if (code / 100 != 2) {
      throw new IOException("it answered " + code);
    }
  }

  private static String result(InspectionStatus status) {
    return requireNonNullElse(status.verdict(), WireName.of(status.phase()));
  }

  private static JsonNode json(StallInspection inspection) {
    InspectionId id = InspectionId.of(inspection);
    ObjectNode body =
        JSON.createObjectNode()
            .put("id", id.uid())
            .put("type", "inspection.finished")
            .put("namespace", id.namespace())
            .put("name", id.name());
    String fingerprint = requireNonNull(inspection.getStatus()).fingerprint();
    if (fingerprint != null) {
      body.put("fingerprint", fingerprint);
    }
    body.set("spec", JSON.valueToTree(inspection.getSpec()));
    return body.set("status", JSON.valueToTree(inspection.getStatus()));
  }

  private static JsonNode slack(StallInspection inspection) {
    InspectionId id = InspectionId.of(inspection);
    InspectionStatus status = requireNonNull(inspection.getStatus());
    String text =
        "%s%s in %s, %s\n%s\nkubectl -n %s get stall %s -o yaml"
            .formatted(
                result(status),
                status.cause() == null ? "" : ": " + status.cause(),
                id.namespace(),
                status.target(),
                status.summary(),
                id.namespace(),
                id.name());
    // A thread's name must not become a mention, a link or markup.
    return JSON.createObjectNode()
        .put("text", text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;"))
        .put("mrkdwn", false)
        .put("parse", "none")
        .put("unfurl_links", false);
  }

  private static String sign(String key, String content) throws IOException {
    try {
      byte[] bytes =
          key.startsWith(ENCODED_KEY)
              ? Base64.getDecoder().decode(key.substring(ENCODED_KEY.length()))
              : key.getBytes(UTF_8);
      Mac mac = Mac.getInstance("HmacSHA256");
      mac.init(new SecretKeySpec(bytes, mac.getAlgorithm()));
      return Base64.getEncoder().encodeToString(mac.doFinal(content.getBytes(UTF_8)));
    } catch (GeneralSecurityException | IllegalArgumentException e) {
      throw new IOException(
          "the signingKey in its Secret is empty, or not Base64 after " + ENCODED_KEY, e);
    }
  }

  private String secret(String key) throws IOException {
    Path file = settings.secret().resolve(key);
    if (!Files.exists(file)) {
      throw new IOException("its Secret is missing or has no " + key);
    }
    return Files.readString(file).strip();
  }
}
