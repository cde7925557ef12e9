package shop;

import static shop.Peers.PEER;
import static shop.Peers.child;
import static shop.Progress.awaitDone;
import static shop.Progress.healthy;
import static shop.Threads.repeat;
import static shop.Threads.start;

import io.grpc.health.v1.HealthCheckRequest;
import io.grpc.health.v1.HealthGrpc;
import io.grpc.netty.shaded.io.grpc.netty.NettyChannelBuilder;
import java.net.InetSocketAddress;

/** Healthy: twelve workers make gRPC calls that succeed, and one thread follows a quiet stream. */
public class Checks {
  static final HealthCheckRequest REQUEST = HealthCheckRequest.getDefaultInstance();

  static void check(HealthGrpc.HealthBlockingStub stub) {
    stub.check(REQUEST);
  }

  public static void main(String[] args) throws Exception {
    child(GrpcPeer.class);
    var channel =
        NettyChannelBuilder.forAddress(new InetSocketAddress("127.0.0.1", PEER))
            .usePlaintext()
            .build();
    var stub = HealthGrpc.newBlockingStub(channel).withWaitForReady();
    start("health", () -> stub.watch(REQUEST).forEachRemaining(change -> {}));
    repeat(12, 500, () -> check(stub));
    awaitDone(30);
    healthy();
  }
}
