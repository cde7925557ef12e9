package shop;

import static shop.Peers.PEER;
import static shop.Peers.child;
import static shop.Progress.awaitDone;
import static shop.Progress.done;
import static shop.Progress.healthy;
import static shop.Reply.http;

import java.time.Duration;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.sse.EventSource;
import okhttp3.sse.EventSourceListener;
import okhttp3.sse.EventSources;

/** Healthy: OkHttp follows a stream of server-sent events that has gone quiet. */
public class Events {
  static class Peer {
    public static void main(String[] args) throws Exception {
      http(uri -> new Reply(0, "text/event-stream", "data: hello\n\n", true));
    }
  }

  public static void main(String[] args) throws Exception {
    child(Peer.class);
    OkHttpClient client = new OkHttpClient.Builder().readTimeout(Duration.ZERO).build();
    Request request = new Request.Builder().url("http://127.0.0.1:" + PEER + "/events").build();
    EventSources.createFactory(client)
        .newEventSource(
            request,
            new EventSourceListener() {
              @Override
              public void onEvent(EventSource source, String id, String type, String data) {
                done();
              }
            });
    awaitDone(1);
    healthy();
  }
}
