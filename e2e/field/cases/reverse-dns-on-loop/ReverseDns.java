package shop;

import static shop.Progress.stalled;
import static shop.Threads.keep;

import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Each request makes a reverse DNS lookup on the Netty event loop, and the resolver does not
 * answer.
 */
public class ReverseDns {
  @ChannelHandler.Sharable
  static class Tracing extends ChannelInboundHandlerAdapter {
    @Override
    public void channelActive(ChannelHandlerContext context) {
      ((InetSocketAddress) context.channel().remoteAddress()).getHostName();
      context.close();
    }
  }

  public static void main(String[] args) throws Exception {
    if (!Files.readString(Path.of("/etc/resolv.conf")).strip().equals("nameserver 127.0.0.1")) {
      throw new IllegalStateException(
          "run setup.sh first, in a network and mount namespace of its own");
    }
    keep(new DatagramSocket(53, InetAddress.getLoopbackAddress()));
    Channel server =
        new ServerBootstrap()
            .group(new NioEventLoopGroup(1), new NioEventLoopGroup(4))
            .channel(NioServerSocketChannel.class)
            .childHandler(new Tracing())
            .bind("127.0.0.1", 0)
            .sync()
            .channel();
    int port = ((InetSocketAddress) server.localAddress()).getPort();
    for (int i = 0; i < 80; i++) {
      keep(new Socket("127.0.0.1", port, InetAddress.getByName("127.0.9." + (i + 1)), 0));
    }
    stalled();
  }
}
