package io.kubestall.cli.mcp;

import io.modelcontextprotocol.json.McpJsonMapper;
import io.modelcontextprotocol.json.TypeRef;
import io.modelcontextprotocol.server.transport.StdioServerTransportProvider;
import io.modelcontextprotocol.spec.McpSchema;
import io.modelcontextprotocol.spec.McpServerSession;
import io.modelcontextprotocol.spec.McpServerTransport;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.concurrent.CompletableFuture;
import reactor.core.publisher.Mono;

/**
 * The SDK's transport, sending one message at a time. Left to itself it drops one of two results
 * that are ready at the same moment, and answers nothing from then on.
 */
final class OrderlyStdio extends StdioServerTransportProvider {
  OrderlyStdio(McpJsonMapper json, InputStream input, OutputStream output) {
    super(json, input, output);
  }

  @Override
  public void setSessionFactory(McpServerSession.Factory sessions) {
    super.setSessionFactory(transport -> sessions.create(new OneAtATime(transport)));
  }

  private record OneAtATime(McpServerTransport transport) implements McpServerTransport {
    @Override
    public Mono<Void> sendMessage(McpSchema.JSONRPCMessage message) {
      return Mono.fromFuture(() -> enqueue(message));
    }

    private synchronized CompletableFuture<Void> enqueue(McpSchema.JSONRPCMessage message) {
      return transport.sendMessage(message).toFuture();
    }

    @Override
    public Mono<Void> closeGracefully() {
      return transport.closeGracefully();
    }

    @Override
    public <T> T unmarshalFrom(Object data, TypeRef<T> type) {
      return transport.unmarshalFrom(data, type);
    }
  }
}
