package io.kubestall.operator.storage;

/**
 * The room that one growing file has on the volume. It is granted in steps as the file grows, since
 * no size is known beforehand and other files grow at the same time.
 */
public final class VolumeGrant implements AutoCloseable {
  /** Comes out of the volume's margin, so that thread dumps get through when big files fill it. */
  private static final long UNCOUNTED = 1 << 20;

  private final VolumeSpace space;
  private final String namespace;
  private volatile long granted;
  private volatile long written;

  VolumeGrant(VolumeSpace space, String namespace) {
    this.space = space;
    this.namespace = namespace;
  }

  /** The size that the file could reach if no other grew. */
  public long most() {
    return space.room(namespace);
  }

  /** Whether the file, which has reached this size, may grow further. */
  public boolean covers(long bytes) {
    written = bytes;
    if (bytes > Math.max(granted, UNCOUNTED)) {
      synchronized (space) {
        granted = bytes + space.nextStep(namespace);
      }
      return granted > bytes;
    }
    return true;
  }

  String namespace() {
    return namespace;
  }

  long unspent() {
    return Math.max(0, granted - written);
  }

  @Override
  public void close() {
    space.closed(this);
  }
}
