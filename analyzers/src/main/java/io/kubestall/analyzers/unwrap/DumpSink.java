package io.kubestall.analyzers.unwrap;

import com.fasterxml.jackson.core.JsonParser;
import java.io.IOException;

/** The reader at the end of the pipeline. */
public interface DumpSink {
  /** One line, with nothing around it. */
  void line(LogRecord line) throws IOException;

  /**
   * Offers the input's current line while no step is at work. The reader may take it, and the lines
   * after it, straight from the bytes if they are just as HotSpot prints them.
   */
  boolean takePlain(Lines lines) throws IOException;

  /** A dump in JSON, which is the parser's next value. It may break off at any point. */
  void json(JsonParser json, String source) throws IOException;

  /** Something that may be the reason if no dump is found, as a clause. */
  void nearMiss(String reason);
}
