package shop;

import static shop.Progress.done;
import static shop.Threads.start;
import static shop.Threads.task;

import java.util.concurrent.CyclicBarrier;

/** Two class loaders that are not parallel capable delegate to each other from two threads. */
public class LoaderDeadlock {
  static final CyclicBarrier BOTH = new CyclicBarrier(2);

  static class Loader extends ClassLoader {
    Loader other;

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
      task(BOTH::await).run();
      return other.loadClass(name);
    }
  }

  public static void main(String[] args) throws Exception {
    Loader app = new Loader();
    Loader agent = new Loader();
    app.other = agent;
    agent.other = app;
    start("ready", Progress::stalled);
    start("agent-reporter", () -> agent.loadClass("shop.Missing"));
    app.loadClass("shop.Plugin");
    done();
  }
}
