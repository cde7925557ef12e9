package shop;

import static shop.BodyPeer.bodyPeer;
import static shop.Callers.requests;
import static shop.Peers.spawn;
import static shop.Progress.stalled;
import static shop.Threads.keep;
import static shop.TomcatServer.serve;

import java.net.URI;
import software.amazon.awssdk.auth.credentials.AwsBasicCredentials;
import software.amazon.awssdk.auth.credentials.StaticCredentialsProvider;
import software.amazon.awssdk.http.apache.ApacheHttpClient;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.services.s3.S3Client;

/**
 * S3 object streams are never closed, so the SDK's 50 connections are gone and every request waits
 * for one until it times out.
 */
public class S3Leak {
  static long size(S3Client s3) {
    var object = s3.getObject(request -> request.bucket("images").key("a.png"));
    keep(object);
    return object.response().contentLength();
  }

  @SuppressWarnings("deprecation") // The SDK's client on Apache HttpClient 4 is still widely used.
  public static void main(String[] args) throws Exception {
    System.setProperty("aws.disableEc2Metadata", "true");
    System.setProperty("aws.configFile", "none");
    System.setProperty("aws.sharedCredentialsFile", "none");
    S3Client s3 =
        S3Client.builder()
            .region(Region.US_EAST_1)
            .forcePathStyle(true)
            .httpClient(ApacheHttpClient.create())
            .endpointOverride(URI.create("http://127.0.0.1:" + bodyPeer()))
            .credentialsProvider(
                StaticCredentialsProvider.create(AwsBasicCredentials.create("dummy", "dummy")))
            .build();
    for (int i = 0; i < 50; i++) {
      size(s3);
    }
    serve(200, () -> size(s3));
    requests(20);
    spawn(Callers.class, "600", "1000");
    stalled();
  }
}
