package io.kubestall.analyzers.html;

import com.fasterxml.jackson.core.JsonGenerator;
import io.kubestall.analyzers.dump.Frame;
import io.kubestall.analyzers.frames.CallStack;
import io.kubestall.analyzers.frames.Catalog;
import java.io.IOException;
import java.util.List;

/** The distinct stacks of a dump, and their distinct frames. */
final class StackTable {
  private final Numbering<CallStack> stacks = new Numbering<>();

  int numberOf(CallStack stack) {
    return stacks.of(stack);
  }

  /**
   * A stack is written as the count of outer frames that it shares with the stack before it, and
   * then the numbers of its other frames, innermost first.
   */
  void write(Catalog catalog, JsonGenerator json) throws IOException {
    var frames = new Numbering<Frame>();
    List<Frame> before = List.of();
    json.writeArrayFieldStart("stacks");
    for (CallStack stack : stacks.values()) {
      List<Frame> own = stack.frames();
      int shared = sharedOuterFrames(before, own);
      json.writeStartArray();
      json.writeNumber(shared);
      for (Frame frame : own.subList(0, own.size() - shared)) {
        json.writeNumber(frames.of(frame));
      }
      json.writeEndArray();
      before = own;
    }
    json.writeEndArray();
    new Columns<>(stacks.values(), json)
        .plain("locations", stack -> stack.location().map(frames::of).orElse(null));

    json.writeObjectFieldStart("frames");
    var columns = new Columns<>(frames.values(), json);
    columns.shared("type", Frame::className);
    columns.shared("method", Frame::method);
    columns.plain("source", Frame::source);
    columns.shared("origin", frame -> catalog.originOf(frame).name());
    json.writeEndObject();
  }

  private static int sharedOuterFrames(List<Frame> one, List<Frame> other) {
    int shared = 0;
    while (shared < Math.min(one.size(), other.size())
        && one.get(one.size() - 1 - shared).equals(other.get(other.size() - 1 - shared))) {
      shared++;
    }
    return shared;
  }
}
