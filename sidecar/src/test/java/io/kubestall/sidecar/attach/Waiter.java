package io.kubestall.sidecar.attach;

import java.io.IOException;

/** Runs until its input ends. */
public final class Waiter {
  private Waiter() {}

  public static void main(String[] arguments) throws IOException {
    System.out.println("READY");
    System.in.readAllBytes();
  }
}
