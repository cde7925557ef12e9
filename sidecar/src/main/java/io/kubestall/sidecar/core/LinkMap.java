package io.kubestall.sidecar.core;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;

/** Reads the dynamic loader's list of libraries from a 64-bit process, the way a debugger does. */
final class LinkMap {
  private static final int AT_PHDR = 3;
  private static final int AT_PHNUM = 5;
  private static final int PT_DYNAMIC = 2;
  private static final int PT_PHDR = 6;
  private static final int DT_DEBUG = 21;
  private static final int PROGRAM_HEADER_BYTES = 56;

  /** The memory of a JVM in trouble may hold anything, a loop included. */
  private static final int MOST = 4096;

  /** A library by the name that it was loaded under, and an address within it. */
  record Library(String name, long address) {}

  private final RandomAccessFile memory;

  private LinkMap(RandomAccessFile memory) {
    this.memory = memory;
  }

  /** Those ahead of any damage. */
  static List<Library> of(Path process) {
    var libraries = new ArrayList<Library>();
    try (var memory = new RandomAccessFile(process.resolve("mem").toFile(), "r")) {
      var map = new LinkMap(memory);
      // struct link_map is four words: the load bias, the name, the dynamic section, the next.
      for (long link = map.first(Files.readAllBytes(process.resolve("auxv")));
          link != 0 && libraries.size() < MOST;
          link = map.word(link + 24)) {
        libraries.add(new Library(map.text(map.word(link + 8)), map.word(link + 16)));
      }
    } catch (IOException damaged) {
      // The rest go under their real names.
    }
    return libraries;
  }

  private long first(byte[] auxv) throws IOException {
    var values = new HashMap<Long, Long>();
    for (ByteBuffer pairs = ByteBuffer.wrap(auxv).order(ByteOrder.LITTLE_ENDIAN);
        pairs.remaining() >= 16; ) {
      values.put(pairs.getLong(), pairs.getLong());
    }
    long headers = values.getOrDefault((long) AT_PHDR, 0L);
    long bias = 0;
    long dynamic = 0;
    for (long i = 0; i < Math.min(MOST, values.getOrDefault((long) AT_PHNUM, 0L)); i++) {
      long header = headers + i * PROGRAM_HEADER_BYTES;
      int type = (int) word(header);
      bias = type == PT_PHDR ? headers - word(header + 16) : bias;
      dynamic = type == PT_DYNAMIC ? word(header + 16) : dynamic;
    }
    for (long entry = bias + dynamic; word(entry) != 0; entry += 16) {
      if (word(entry) == DT_DEBUG) {
        return word(word(entry + 8) + 8);
      }
    }
    return 0;
  }

  private long word(long address) throws IOException {
    byte[] bytes = new byte[8];
    memory.seek(address);
    memory.readFully(bytes);
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getLong();
  }

  private String text(long address) throws IOException {
    byte[] bytes = new byte[MOST];
    memory.seek(address);
    int length = memory.read(bytes);
    int end = 0;
    while (end < length && bytes[end] != 0) {
      end++;
    }
    return new String(bytes, 0, end, UTF_8);
  }
}
