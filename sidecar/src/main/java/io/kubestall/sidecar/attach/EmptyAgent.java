package io.kubestall.sidecar.attach;

/** The only class that {@link AgentLoader} puts into a JVM. Being loaded is all that it is for. */
public final class EmptyAgent {
  private EmptyAgent() {}

  public static void agentmain(String options) {}
}
