package shop;

import static shop.Peers.PEER;
import static shop.Peers.child;
import static shop.Peers.freezePeers;
import static shop.Peers.up;
import static shop.Progress.awaitDone;
import static shop.Progress.stalled;
import static shop.Threads.repeat;

import com.mongodb.reactivestreams.client.MongoClient;
import com.mongodb.reactivestreams.client.MongoClients;
import com.mongodb.reactivestreams.client.MongoCollection;
import de.bwaldvogel.mongo.MongoServer;
import de.bwaldvogel.mongo.backend.memory.MemoryBackend;
import org.bson.Document;
import reactor.core.publisher.Mono;

/** MongoDB is frozen, and all four workers block on an update made through the reactive driver. */
public class Profiles {
  static void touch(MongoCollection<Document> people) {
    Mono.from(people.updateOne(new Document(), new Document("$inc", new Document("visits", 1))))
        .block();
  }

  static class Database {
    public static void main(String[] args) throws Exception {
      new MongoServer(new MemoryBackend()).bind("127.0.0.1", PEER);
      up();
    }
  }

  public static void main(String[] args) throws Exception {
    child(Database.class);
    MongoClient client = MongoClients.create("mongodb://127.0.0.1:" + PEER);
    MongoCollection<Document> people = client.getDatabase("shop").getCollection("people");
    repeat(4, 100, () -> touch(people));
    awaitDone(40);
    freezePeers();
    stalled();
  }
}
