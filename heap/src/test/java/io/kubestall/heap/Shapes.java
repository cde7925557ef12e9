package io.kubestall.heap;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.ref.SoftReference;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedList;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Builds one structure after another and dumps its heap, as NAME.hprof in a folder, for each. */
@SuppressWarnings("JdkObsolete") // A LinkedList is one of the shapes.
final class Shapes {
  static final int DEEP = 1_000_000;
  static final int MANY = 10_000;

  static Object first;
  static Object second;

  static final class Item implements Runnable {
    final byte[] data = new byte[1000];

    @Override
    public void run() {}
  }

  static final class Link {
    final Link next;

    Link(Link next) {
      this.next = next;
    }
  }

  static final class Service {
    final Object part;

    Service(Object part) {
      this.part = part;
    }
  }

  private Shapes() {}

  public static void main(String[] args) throws Exception {
    Path folder = Path.of(args[0]);
    first = Stream.iterate(new Link(null), Link::new).skip(DEEP - 1).findFirst().orElseThrow();
    dump(folder, "chain");

    first =
        IntStream.range(0, DEEP)
            .mapToObj(i -> "")
            .collect(Collectors.toCollection(LinkedList::new));
    dump(folder, "list");

    first = items(MANY);
    second = new ArrayList<>((List<?>) first);
    dump(folder, "shared");

    first = items(2 * MANY);
    second = items(MANY);
    dump(folder, "two");

    first = items(MANY);
    second = new SoftReference<>(items(2 * MANY));
    dump(folder, "soft");

    first = new LinkedBlockingQueue<>(items(MANY));
    iterating(folder);
    local(folder);
    executor(folder);
    System.exit(0);
  }

  private static void iterating(Path folder) throws IOException {
    Iterator<?> iterator = ((Iterable<?>) first).iterator();
    for (int i = 0; i < MANY / 4; i++) {
      iterator.next();
    }
    dump(folder, "iterated");
    iterator.next();
  }

  private static void local(Path folder) throws IOException {
    List<Item> batch = items(MANY);
    dump(folder, "local");
    batch.clear();
  }

  private static void executor(Path folder) throws IOException {
    var pool = (ThreadPoolExecutor) Executors.newFixedThreadPool(1);
    pool.execute(new Semaphore(0)::acquireUninterruptibly);
    items(MANY).forEach(pool::execute);
    first = List.of(List.of(List.of(new Service(pool))));
    dump(folder, "executor");
  }

  private static List<Item> items(int count) {
    return Stream.generate(Item::new).limit(count).collect(Collectors.toCollection(ArrayList::new));
  }

  private static void dump(Path folder, String name) throws IOException {
    ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class)
        .dumpHeap(folder.resolve(name + ".hprof").toString(), true);
    first = null;
    second = null;
  }
}
