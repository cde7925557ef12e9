package shop;

import static shop.Progress.awaitDone;
import static shop.Progress.done;
import static shop.Progress.healthy;
import static shop.Threads.pool;
import static shop.Threads.start;
import static shop.Threads.task;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.store.FSDirectory;

/**
 * Healthy: a batch job indexes documents with Lucene as fast as it can, while main waits for it to
 * finish.
 */
public class Reindex {
  static void indexAll(IndexWriter index) throws IOException {
    var random = new Random(1);
    for (int id = 0; id < 100_000_000; id++) {
      String text =
          random.ints(50, 0, 20_000).mapToObj(word -> "w" + word).collect(Collectors.joining(" "));
      index.addDocument(List.of(new TextField("text", text, Field.Store.NO)));
      done();
    }
  }

  public static void main(String[] args) throws Exception {
    var index = new IndexWriter(FSDirectory.open(Path.of("index")), new IndexWriterConfig());
    start(
        "ready",
        () -> {
          awaitDone(2000);
          healthy();
        });
    pool("indexer", 1).submit(task(() -> indexAll(index))).get();
  }
}
