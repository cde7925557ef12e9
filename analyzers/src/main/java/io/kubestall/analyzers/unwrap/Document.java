package io.kubestall.analyzers.unwrap;

import java.io.IOException;
import java.io.Reader;

/** A kind of file that is not read line by line, and that shows at its start. */
interface Document {
  /** Whether a file that starts with this text is one. */
  boolean startsAs(String head) throws UnusableInputException;

  /** Hands on the records in it. */
  void read(String head, Reader file, MemoryBudget budget, Step next) throws IOException;
}
