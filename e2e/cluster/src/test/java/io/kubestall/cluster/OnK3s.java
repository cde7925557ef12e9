package io.kubestall.cluster;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.testcontainers.containers.MinIOContainer;
import org.testcontainers.k3s.K3sContainer;
import org.testcontainers.utility.DockerImageName;

/**
 * Runs a command, the system tests as a rule, with k3s and MinIO in containers as its cluster and
 * its store. It needs a Docker on Linux that can pull their images.
 */
final class OnK3s {
  private OnK3s() {}

  public static void main(String[] command) throws Exception {
    int exitCode;
    Path kubeconfig = Files.createTempFile("k3s", ".kubeconfig");
    try (var k3s = new K3sContainer(DockerImageName.parse("rancher/k3s:v1.33.4-k3s1"));
        var minio =
            new MinIOContainer("minio/minio:RELEASE.2025-04-22T22-12-26Z")
                .withUserName("lab-access-key")
                .withPassword("lab-secret-key")) {
      k3s.start();
      minio.start();
      Files.writeString(kubeconfig, k3s.getKubeConfigYaml());
      var process = new ProcessBuilder(command).inheritIO();
      process
          .environment()
          .putAll(
              Map.of(
                  "KUBECONFIG",
                  kubeconfig.toString(),
                  "KUBE_CONTEXT",
                  "default",
                  "K3S_CONTAINER",
                  k3s.getContainerId(),
                  "S3_ENDPOINT",
                  "http://"
                      + minio
                          .getContainerInfo()
                          .getNetworkSettings()
                          .getNetworks()
                          .get("bridge")
                          .getIpAddress()
                      + ":9000"));
      exitCode = process.start().waitFor();
    } finally {
      Files.delete(kubeconfig);
    }
    System.exit(exitCode);
  }
}
