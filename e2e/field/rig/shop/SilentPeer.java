package shop;

import java.io.IOException;

/** A peer whose connections nobody ever reads or answers. */
final class SilentPeer {
  private SilentPeer() {}

  /** Starts it and returns its port. */
  static int silentPeer() throws IOException {
    Peers.child(SilentPeer.class);
    return Peers.PEER;
  }

  public static void main(String[] args) throws IOException {
    Peers.bind();
    Peers.up();
  }
}
