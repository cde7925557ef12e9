package shop;

import io.grpc.netty.shaded.io.grpc.netty.NettyServerBuilder;
import io.grpc.protobuf.services.HealthStatusManager;
import java.io.IOException;
import java.net.InetSocketAddress;

/** A gRPC server with the standard health service. */
final class GrpcPeer {
  private GrpcPeer() {}

  public static void main(String[] args) throws IOException {
    NettyServerBuilder.forAddress(new InetSocketAddress("127.0.0.1", Peers.PEER))
        .addService(new HealthStatusManager().getHealthService())
        .build()
        .start();
    Peers.up();
  }
}
