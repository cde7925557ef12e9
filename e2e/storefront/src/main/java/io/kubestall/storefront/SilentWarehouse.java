package io.kubestall.storefront;

import io.grpc.ServerBuilder;
import io.grpc.health.v1.HealthCheckRequest;
import io.grpc.health.v1.HealthCheckResponse;
import io.grpc.health.v1.HealthGrpc;
import io.grpc.stub.StreamObserver;
import java.io.IOException;

/** A gRPC server that keeps its connections in good order, logs each call and answers none. */
final class SilentWarehouse extends HealthGrpc.HealthImplBase {
  @Override
  public void check(HealthCheckRequest request, StreamObserver<HealthCheckResponse> response) {
    System.out.println("Asked about " + request.getService());
  }

  public static void main(String[] args) throws IOException, InterruptedException {
    ServerBuilder.forPort(9090)
        .addService(new SilentWarehouse())
        .build()
        .start()
        .awaitTermination();
  }
}
