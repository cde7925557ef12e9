package shop;

import static shop.Callers.requests;
import static shop.Progress.stalled;
import static shop.SilentPeer.silentPeer;
import static shop.TomcatServer.serve;

import io.grpc.CallOptions;
import io.grpc.Channel;
import io.grpc.MethodDescriptor;
import io.grpc.netty.shaded.io.grpc.netty.NettyChannelBuilder;
import io.grpc.stub.ClientCalls;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.net.InetSocketAddress;

/** Requests call a gRPC blocking stub with no deadline, and the peer never answers. */
public class NoDeadline {
  static final MethodDescriptor.Marshaller<InputStream> RAW =
      new MethodDescriptor.Marshaller<>() {
        @Override
        public InputStream stream(InputStream value) {
          return value;
        }

        @Override
        public InputStream parse(InputStream stream) {
          return stream;
        }
      };
  static final MethodDescriptor<InputStream, InputStream> GET =
      MethodDescriptor.newBuilder(RAW, RAW)
          .setType(MethodDescriptor.MethodType.UNARY)
          .setFullMethodName("shop.Prices/Get")
          .build();

  static void price(Channel channel) {
    ClientCalls.blockingUnaryCall(
        channel, GET, CallOptions.DEFAULT, new ByteArrayInputStream(new byte[1]));
  }

  public static void main(String[] args) throws Exception {
    Channel channel =
        NettyChannelBuilder.forAddress(new InetSocketAddress("127.0.0.1", silentPeer()))
            .usePlaintext()
            .build();
    serve(200, () -> price(channel));
    requests(40);
    stalled();
  }
}
