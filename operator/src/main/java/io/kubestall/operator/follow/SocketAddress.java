package io.kubestall.operator.follow;

import io.netty.util.NetUtil;
import java.net.InetAddress;
import java.util.Optional;

/** An address from a pod's socket table, with its IP as Kubernetes writes it. */
record SocketAddress(String ip, int port) {

  /** Empty for loopback, and for any text but an IP and a port. No name is ever resolved. */
  static Optional<SocketAddress> parse(String text) {
    int colon = text.lastIndexOf(':');
    if (!text.matches("[\\p{XDigit}.:\\[\\]]{1,47}:\\d{1,5}")) {
      return Optional.empty();
    }
    InetAddress ip = NetUtil.createInetAddressFromIpAddressString(text.substring(0, colon));
    return ip == null || ip.isLoopbackAddress() || ip.isAnyLocalAddress()
        ? Optional.empty()
        : Optional.of(
            new SocketAddress(
                NetUtil.toAddressString(ip), Integer.parseInt(text.substring(colon + 1))));
  }
}
