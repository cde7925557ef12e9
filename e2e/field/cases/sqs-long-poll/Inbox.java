package shop;

import static shop.Peers.PEER;
import static shop.Peers.child;
import static shop.Progress.done;
import static shop.Progress.healthy;
import static shop.Reply.http;
import static shop.Threads.pool;

import java.net.URI;
import java.util.concurrent.ExecutorService;
import software.amazon.awssdk.auth.credentials.AwsBasicCredentials;
import software.amazon.awssdk.auth.credentials.StaticCredentialsProvider;
import software.amazon.awssdk.http.apache.ApacheHttpClient;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.services.sqs.SqsClient;

/** Healthy: four workers long-poll an empty SQS queue, twenty seconds at a time. */
public class Inbox {
  static final String ENDPOINT = "http://127.0.0.1:" + PEER;

  static void consume(SqsClient sqs) {
    while (true) {
      sqs.receiveMessage(request -> request.queueUrl(ENDPOINT + "/1/orders").waitTimeSeconds(20))
          .messages()
          .forEach(message -> done());
    }
  }

  static class Peer {
    public static void main(String[] args) throws Exception {
      http(uri -> new Reply(20_000, "application/x-amz-json-1.0", "{}", false));
    }
  }

  @SuppressWarnings("deprecation") // The SDK's client on Apache HttpClient 4 is still widely used.
  public static void main(String[] args) throws Exception {
    System.setProperty("aws.disableEc2Metadata", "true");
    System.setProperty("aws.configFile", "none");
    System.setProperty("aws.sharedCredentialsFile", "none");
    child(Peer.class);
    SqsClient sqs =
        SqsClient.builder()
            .region(Region.US_EAST_1)
            .httpClient(ApacheHttpClient.create())
            .endpointOverride(URI.create(ENDPOINT))
            .credentialsProvider(
                StaticCredentialsProvider.create(AwsBasicCredentials.create("dummy", "dummy")))
            .build();
    ExecutorService consumers = pool("inbox", 4);
    for (int i = 0; i < 4; i++) {
      consumers.execute(() -> consume(sqs));
    }
    Thread.sleep(3000);
    healthy();
  }
}
