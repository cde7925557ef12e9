package shop;

import io.undertow.Undertow;
import io.undertow.server.handlers.BlockingHandler;

/** Undertow on loopback, which hands each request to a worker that does the work. */
final class UndertowServer {
  private UndertowServer() {}

  static void undertow(int workers, Threads.Work work) {
    Undertow.builder()
        .addHttpListener(Peers.PORT, "127.0.0.1")
        .setWorkerThreads(workers)
        .setHandler(
            new BlockingHandler(
                exchange -> {
                  work.run();
                  Progress.done();
                }))
        .build()
        .start();
  }
}
