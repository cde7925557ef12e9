package shop;

import static shop.Callers.requests;
import static shop.Progress.stalled;
import static shop.SilentPeer.silentPeer;
import static shop.TomcatServer.serve;

import java.io.IOException;
import org.apache.http.client.methods.HttpGet;
import org.apache.http.impl.client.CloseableHttpClient;
import org.apache.http.impl.client.HttpClients;

/**
 * One request downloads signing keys with no timeout inside synchronized, and the other 199 Tomcat
 * workers are blocked behind it.
 */
public class KeysUnderMonitor {
  static final CloseableHttpClient CLIENT = HttpClients.createDefault();

  static synchronized void publicKey(int peer) throws IOException {
    download(peer);
  }

  static void download(int peer) throws IOException {
    CLIENT.execute(new HttpGet("http://127.0.0.1:" + peer + "/certs")).close();
  }

  public static void main(String[] args) throws Exception {
    int peer = silentPeer();
    serve(200, () -> publicKey(peer));
    requests(220);
    stalled();
  }
}
