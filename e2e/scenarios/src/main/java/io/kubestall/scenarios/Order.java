package io.kubestall.scenarios;

/** About a kilobyte of work. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Order(long id, byte[] document) {
  static Order numbered(long id) {
    return new Order(id, new byte[1000]);
  }
}
