package io.kubestall.explain;

/** No whole answer came. The message names the cause and the remedy, and never holds the key. */
public final class ProviderException extends Exception {
  /** Why. */
  public enum Reason {
    MISSING_KEY("MissingKey"),
    REFUSED_KEY("RefusedKey"),
    /** No connection, or one that was cut. */
    NETWORK("NetworkError"),
    TIMEOUT("Timeout"),
    /** The provider answered with an error, or not in its protocol. */
    API("ApiError");

    private final String label;

    Reason(String label) {
      this.label = label;
    }

    /** One word that programs can match. */
    public String label() {
      return label;
    }
  }

  private final Reason reason;

  ProviderException(Reason reason, String message) {
    super(message);
    this.reason = reason;
  }

  public Reason reason() {
    return reason;
  }
}
