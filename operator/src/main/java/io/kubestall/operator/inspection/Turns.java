package io.kubestall.operator.inspection;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Runs work on a bounded number of threads. Work on one pod takes turns without holding a thread
 * meanwhile, namespaces are served in rotation so that one cannot starve the others, and routine
 * work waits for all other work.
 */
final class Turns implements AutoCloseable {
  private record Task(String subject, boolean routine, FutureTask<?> work) {}

  private final int limit;
  private final ExecutorService threads;

  /** By namespace; the one served last is at the end. */
  private final Map<String, Deque<Task>> waiting = new LinkedHashMap<>();

  private final Set<String> busy = new HashSet<>();

  Turns(int limit) {
    this.limit = limit;
    var count = new AtomicInteger();
    threads =
        Executors.newCachedThreadPool(
            work -> new Thread(work, "inspection-" + count.incrementAndGet()));
  }

  /** Queues work; two with the same namespace and subject never run at once. */
  synchronized Future<?> submit(String namespace, String subject, boolean routine, Runnable work) {
    var task = new Task(namespace + "/" + subject, routine, new FutureTask<>(work, true));
    waiting.computeIfAbsent(namespace, any -> new ArrayDeque<>()).add(task);
    dispatch();
    return task.work();
  }

  synchronized int waiting() {
    return waiting.values().stream().mapToInt(Deque::size).sum();
  }

  synchronized int running() {
    return busy.size();
  }

  @Override
  public synchronized void close() {
    waiting.clear();
    threads.shutdownNow();
  }

  private void dispatch() {
    while (busy.size() < limit) {
      // Routine work leaves half of the threads to a trigger, which races a restart.
      Task task =
          take(false)
              .or(() -> busy.size() * 2 < limit ? take(true) : Optional.empty())
              .orElse(null);
      if (task == null) {
        return;
      }
      busy.add(task.subject());
      threads.execute(
          () -> {
            task.work().run();
            finished(task);
          });
    }
  }

  private synchronized void finished(Task task) {
    busy.remove(task.subject());
    dispatch();
  }

  private Optional<Task> take(boolean routine) {
    for (String namespace : List.copyOf(waiting.keySet())) {
      Deque<Task> queue = requireNonNull(waiting.get(namespace));
      Optional<Task> free =
          queue.stream()
              .filter(task -> task.routine() == routine && !busy.contains(task.subject()))
              .findFirst();
      if (free.isPresent()) {
        queue.remove(free.get());
        waiting.remove(namespace);
        if (!queue.isEmpty()) {
          waiting.put(namespace, queue);
        }
        return free;
      }
    }
    return Optional.empty();
  }
}
