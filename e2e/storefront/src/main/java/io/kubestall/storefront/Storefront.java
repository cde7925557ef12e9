package io.kubestall.storefront;

import io.grpc.ManagedChannelBuilder;
import io.grpc.health.v1.HealthCheckRequest;
import io.grpc.health.v1.HealthGrpc;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

/** Asks the gRPC server at {@code --warehouse=HOST:PORT} about each item, with no deadline. */
@SpringBootApplication(proxyBeanMethods = false)
@RestController
final class Storefront {
  private final HealthGrpc.HealthBlockingStub warehouse;

  Storefront(@Value("${warehouse}") String address) {
    warehouse =
        HealthGrpc.newBlockingStub(ManagedChannelBuilder.forTarget(address).usePlaintext().build());
  }

  @GetMapping("/stock/{item}")
  String stock(@PathVariable String item) {
    HealthCheckRequest question = HealthCheckRequest.newBuilder().setService(item).build();
    return warehouse.check(question).getStatus().name();
  }

  public static void main(String[] args) {
    SpringApplication.run(Storefront.class, args);
  }
}
