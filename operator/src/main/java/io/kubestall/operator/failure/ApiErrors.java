package io.kubestall.operator.failure;

import static java.util.Objects.requireNonNullElse;

import io.fabric8.kubernetes.client.KubernetesClientException;
import java.util.regex.Pattern;

/** Tells apart the ways in which the API server says no. */
public final class ApiErrors {
  /** The authorizer's wording; admission refuses with the same code in other words. */
  private static final Pattern RBAC = Pattern.compile("User \"[^\"]+\" cannot \\w+ resource");

  private ApiErrors() {}

  public static Refusal refusal(String attempt, KubernetesClientException error) {
    String message = error.getStatus() == null ? null : error.getStatus().getMessage();
    return refusal(attempt, error.getCode(), requireNonNullElse(message, rootMessage(error)));
  }

  /** The refusal for an HTTP status; {@code attempt} completes "Could not ...". */
  public static Refusal refusal(String attempt, int code, String message) {
    Reason reason =
        switch (code) {
          case 401 -> Reason.OPERATOR_FORBIDDEN;
          case 403 ->
              RBAC.matcher(message).find() ? Reason.OPERATOR_FORBIDDEN : Reason.ADMISSION_REFUSED;
          case 400, 422 -> Reason.ADMISSION_REFUSED;
          case 404 -> Reason.POD_DELETED;
          default ->
              message.contains("webhook") ? Reason.ADMISSION_REFUSED : Reason.API_UNAVAILABLE;
        };
    return reason.refusal("Could not " + attempt + ": " + message);
  }

  /** What the innermost cause says. */
  public static String rootMessage(Throwable error) {
    Throwable root = error;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    return requireNonNullElse(root.getMessage(), root.getClass().getSimpleName());
  }
}
