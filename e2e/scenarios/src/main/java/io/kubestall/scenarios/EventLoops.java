package io.kubestall.scenarios;

import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.util.concurrent.DefaultThreadFactory;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executors;
import reactor.core.scheduler.Schedulers;

/** Netty, Vert.x and Reactor, with blocking work on their loops or off them. */
public final class EventLoops {
  private static final CountDownLatch BLOCKING = new CountDownLatch(1);

  private EventLoops() {}

  public static void main(String[] args) throws Exception {
    switch (args[0]) {
      case "netty" -> netty(true).getOutputStream().write(1);
      case "netty-echo" -> {
        Socket socket = netty(false);
        Stage.start("client", () -> Stage.repeat(() -> Sockets.ping(socket)));
        BLOCKING.countDown();
      }
      case "vertx" -> vertx().runOnContext(nothing -> block());
      case "vertx-worker" ->
          Peers.keep(vertx().executeBlocking(Executors.callable(EventLoops::block)));
      case "reactor" -> Schedulers.parallel().schedule(EventLoops::block);
      case "reactor-elastic" -> Schedulers.boundedElastic().schedule(EventLoops::block);
      default -> throw new IllegalArgumentException(args[0]);
    }
    BLOCKING.await();
    Stage.ready();
  }

  private static void block() {
    BLOCKING.countDown();
    new CompletableFuture<String>().join(); // stalls: block
  }

  private static Vertx vertx() {
    System.setProperty("vertx.disableDnsResolver", "true");
    return Vertx.vertx(new VertxOptions().setEventLoopPoolSize(1));
  }

  private static Socket netty(boolean blocks) throws Exception {
    var handler =
        new ChannelInboundHandlerAdapter() {
          @Override
          public void channelRead(ChannelHandlerContext context, Object message) {
            if (blocks) {
              block();
            }
            Objects.requireNonNull(context.writeAndFlush(message));
          }
        };
    var server =
        new ServerBootstrap()
            .group(new NioEventLoopGroup(1, new DefaultThreadFactory("loop")))
            .channel(NioServerSocketChannel.class)
            .childHandler(handler);
    var address =
        (InetSocketAddress)
            server.bind(InetAddress.getLoopbackAddress(), 0).sync().channel().localAddress();
    return Peers.keep(new Socket(address.getAddress(), address.getPort()));
  }
}
