package io.kubestall.analyzers.parse;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.kubestall.analyzers.dump.Awaited.How;
import io.kubestall.analyzers.dump.JvmThread.Kind;
import io.kubestall.analyzers.dump.Lock;
import io.kubestall.analyzers.unwrap.Timestamps;
import io.kubestall.analyzers.unwrap.UnusableInputException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Streams one dump of {@code Thread.dump_to_file}, Spring Boot's Actuator or Spark's REST API. */
final class JsonDumpReader {
  private static final int MAX_FIELDS = 32;

  private final StackPool pool;
  private final DumpDraft dump;
  private final List<ThreadDraft> threads = new ArrayList<>();
  private final Map<Long, ThreadDraft> mountedOn = new HashMap<>();
  private @Nullable Long carrier;

  private interface Step {
    void read() throws IOException;
  }

  private interface Field {
    void read(String name) throws IOException;
  }

  JsonDumpReader(DumpDraft dump, StackPool pool) {
    this.pool = pool;
    this.dump = dump;
  }

  /** Adds the threads to the dump. Where the JSON breaks off, it has those that were whole. */
  void read(JsonParser json) throws IOException {
    dump.announced = true;
    try {
      json.nextToken();
      container(json);
    } finally {
      for (ThreadDraft thread : threads) {
        ThreadDraft mounted = mountedOn.get(thread.id);
        thread.carries = mounted == null ? thread.carries : mounted.id;
      }
    }
  }

  private void container(JsonParser json) throws IOException {
    elements(json, () -> thread(json));
    fields(
        json,
        name -> {
          switch (name) {
            case "processId" -> dump.traits.pid(number(json));
            case "threadContainers" -> {
              dump.listsVirtualThreads = true;
              elements(json, () -> container(json));
            }
            case "time" -> dump.takenAt = Timestamps.lastIn(text(json));
            case "runtimeVersion" -> dump.vm = text(json);
            default -> container(json);
          }
        });
  }

  private void thread(JsonParser json) throws IOException {
    var thread = new ThreadDraft("", pool);
    boolean[] hasStack = {false};
    carrier = null;
    fields(
        json,
        name -> {
          hasStack[0] |= name.equals("stack") || name.equals("stackTrace");
          threadField(json, name, thread);
        });
    if (hasStack[0]) {
      dump.add(thread, false);
      threads.add(thread);
      if (carrier != null) {
        mountedOn.put(carrier, thread);
      }
    }
  }

  private void threadField(JsonParser json, String name, ThreadDraft thread) throws IOException {
    switch (name) {
      case "name", "threadName" -> thread.name = text(json);
      case "tid", "threadId" -> thread.id = number(json);
      case "state", "threadState" -> thread.state = ThreadDraft.stateAt(text(json), 0);
      case "daemon", "isDaemon" -> thread.daemon = json.getValueAsBoolean();
      case "virtual" -> thread.kind = json.getValueAsBoolean() ? Kind.VIRTUAL : Kind.PLATFORM;
      case "carrier" -> carrier = number(json);
      case "stack" -> elements(json, () -> addFrame(text(json), thread));
      case "stackTrace" -> stackTrace(json, thread);
      case "blockedByLock" -> thread.await(How.OBJECT_WAIT, SparkThread.lock(text(json)));
      case "holdingLocks" -> {
        dump.listsLockOwners = true;
        elements(json, () -> SparkThread.hold(text(json), thread));
      }
      case "blockedOn" -> thread.await(How.MONITOR_ENTER, LockSyntax.identity(text(json)));
      case "waitingOn", "lockName" ->
          thread.await(How.OBJECT_WAIT, LockSyntax.identity(text(json)));
      case "parkBlocker" -> {
        Map<String, String> blocker = scalars(json);
        thread.await(How.PARK, LockSyntax.identity(blocker.getOrDefault("object", "")));
        thread.ownerId = Numbers.at(blocker.getOrDefault("owner", ""), 0);
      }
      case "lockOwnerId", "blockedByThreadId" -> thread.ownerId = number(json);
      case "lockOwnerName" -> thread.ownerName = json.getValueAsString();
      case "monitorsOwned" -> elements(json, () -> monitorsOwned(json, thread));
      case "lockedMonitors" -> elements(json, () -> lockInfo(scalars(json), thread));
      case "lockedSynchronizers" -> {
        dump.listsLockOwners = true;
        elements(json, () -> lockInfo(scalars(json), thread));
      }
      default -> {}
    }
  }

  /** A list of objects; in Spark a text, or a list of texts, which may be inside an object. */
  private void stackTrace(JsonParser json, ThreadDraft thread) throws IOException {
    if (json.currentToken() == JsonToken.VALUE_STRING) {
      SparkThread.addFrames(text(json), thread);
    }
    fields(json, name -> stackTrace(json, thread));
    elements(
        json,
        () -> {
          if (json.currentToken() == JsonToken.START_OBJECT) {
            addFrame(frame(scalars(json)), thread);
          } else {
            stackTrace(json, thread);
          }
        });
  }

  private void addFrame(String text, ThreadDraft thread) throws UnusableInputException {
    if (text.startsWith("null.") || !thread.addFrame(text)) {
      dump.doubts.add(Doubt.Kind.FRAME, text);
    }
  }

  private static void monitorsOwned(JsonParser json, ThreadDraft thread) throws IOException {
    @Nullable Integer[] depth = {null};
    fields(
        json,
        name -> {
          if (name.equals("depth")) {
            depth[0] = depth(text(json));
          } else if (name.equals("locks")) {
            elements(json, () -> thread.hold(LockSyntax.identity(text(json)), depth[0]));
          }
        });
  }

  private static void lockInfo(Map<String, String> info, ThreadDraft thread) throws IOException {
    Long hash = Numbers.at(info.getOrDefault("identityHashCode", ""), 0);
    if (hash != null) {
      thread.hold(
          new Lock(Long.toHexString(hash), info.getOrDefault("className", "")),
          depth(info.getOrDefault("lockedStackDepth", "")));
    }
  }

  private static String frame(Map<String, String> element) {
    String source = element.getOrDefault("fileName", FrameSyntax.UNKNOWN);
    Long line = Numbers.at(element.getOrDefault("lineNumber", ""), 0);
    if ("true".equals(element.get("nativeMethod"))) {
      source = FrameSyntax.NATIVE;
    } else if (line != null && element.containsKey("fileName")) {
      source += ":" + line;
    }
    return element.get("className") + "." + element.get("methodName") + "(" + source + ")";
  }

  private static @Nullable Integer depth(String text) {
    Long depth = Numbers.at(text, 0);
    return depth == null ? null : depth.intValue();
  }

  private static String text(JsonParser json) throws IOException {
    return json.getValueAsString("");
  }

  /** Null also for the -1 that stands for none. */
  private static @Nullable Long number(JsonParser json) throws IOException {
    return Numbers.at(text(json), 0);
  }

  private static Map<String, String> scalars(JsonParser json) throws IOException {
    var values = new HashMap<String, String>();
    fields(
        json,
        name -> {
          String value = json.getValueAsString();
          if (value != null && value.length() < 1 << 16 && values.size() < MAX_FIELDS) {
            values.put(name, value);
          }
        });
    return values;
  }

  /** Visits an object's fields, and passes over whatever the visitor leaves unread. */
  private static void fields(JsonParser json, Field field) throws IOException {
    if (json.currentToken() == JsonToken.START_OBJECT) {
      while (json.nextToken() == JsonToken.FIELD_NAME) {
        String name = json.currentName();
        json.nextToken();
        field.read(name);
        json.skipChildren();
      }
    }
  }

  private static void elements(JsonParser json, Step element) throws IOException {
    if (json.currentToken() == JsonToken.START_ARRAY) {
      while (json.nextToken() != JsonToken.END_ARRAY) {
        element.read();
        json.skipChildren();
      }
    }
  }
}
