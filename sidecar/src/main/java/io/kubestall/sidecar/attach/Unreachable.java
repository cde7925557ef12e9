package io.kubestall.sidecar.attach;

import java.io.IOException;

/** A JVM cannot be asked, for a known reason. */
public final class Unreachable extends IOException {
  private final Obstacle obstacle;

  public Unreachable(Obstacle obstacle) {
    super(obstacle.message());
    this.obstacle = obstacle;
  }

  public Obstacle obstacle() {
    return obstacle;
  }
}
