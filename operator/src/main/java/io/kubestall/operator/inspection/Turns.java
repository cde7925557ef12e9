package io.kubestall.operator.inspection;

import static java.util.Objects.requireNonNull;

import io.kubestall.operator.Urgency;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Runs work in a bounded number of places. Work on one pod takes turns without holding a place
 * meanwhile, urgent work goes first, and namespaces are served in rotation.
 *
 * <p>Work may keep its place for hours, so a namespace gets another only while it holds fewer than
 * twice as many as are free. It thus leaves a third of what it finds to those that come later. An
 * eighth of the places count as free only for triggers.
 */
final class Turns implements AutoCloseable {
  private record Task(String namespace, String subject, Urgency urgency, FutureTask<?> work) {}

  private final int limit;
  private final int keptForTriggers;
  private final ExecutorService threads;

  /** By namespace; the one served last is at the end. */
  private final Map<String, Deque<Task>> waiting = new LinkedHashMap<>();

  private final List<Task> busy = new ArrayList<>();

  Turns(int limit) {
    this.limit = limit;
    keptForTriggers = limit == 1 ? 0 : (limit + 7) / 8;
    var count = new AtomicInteger();
    threads =
        Executors.newCachedThreadPool(
            work -> new Thread(work, "inspection-" + count.incrementAndGet()));
  }

  /** Queues work; two with the same namespace and subject never run at once. */
  synchronized Future<?> submit(String namespace, String subject, Urgency urgency, Runnable work) {
    var task = new Task(namespace, subject, urgency, new FutureTask<>(work, true));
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
      Task task =
          take(Urgency.TRIGGERED)
              .or(() -> take(Urgency.REQUESTED))
              .or(() -> take(Urgency.ROUTINE))
              .orElse(null);
      if (task == null) {
        return;
      }
      busy.add(task);
      threads.execute(
          () -> {
            task.work().run();
            finished(task);
          });
    }
  }

  private synchronized void finished(Task task) {
    busy.remove(task);
    dispatch();
  }

  private boolean hasPlace(Task task) {
    List<Task> own =
        busy.stream().filter(other -> other.namespace().equals(task.namespace())).toList();
    if (own.stream().anyMatch(other -> other.subject().equals(task.subject()))) {
      return false;
    }
    int free = limit - busy.size();
    boolean withinShare = own.size() < 2 * (free - keptForTriggers);
    return switch (task.urgency()) {
      // Nor do a namespace's own long inspections keep out its triggers.
      case TRIGGERED ->
          own.size() < 2 * free
              || own.stream().filter(other -> other.urgency() == Urgency.TRIGGERED).count()
                  < keptForTriggers;
      case REQUESTED -> withinShare;
      case ROUTINE -> withinShare && busy.size() * 2 < limit;
    };
  }

  private Optional<Task> take(Urgency urgency) {
    for (String namespace : List.copyOf(waiting.keySet())) {
      Deque<Task> queue = requireNonNull(waiting.get(namespace));
      Optional<Task> free =
          queue.stream().filter(task -> task.urgency() == urgency && hasPlace(task)).findFirst();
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
