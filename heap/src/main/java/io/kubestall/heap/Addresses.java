package io.kubestall.heap;

import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Numbers objects from 1 by their address. One bit marks each address at which an object starts,
 * and an object's number is the count of bits before it: 24 MiB for each GiB of heap.
 */
final class Addresses {
  private static final int ALIGNMENT_BITS = 3;
  private static final int WORD_BITS = ALIGNMENT_BITS + 6;
  private static final int PAGE_BITS = 16;
  private static final int WORDS = 1 << (PAGE_BITS - WORD_BITS);

  private static final class Page {
    final long[] starts = new long[WORDS];
    final int[] before = new int[WORDS];
  }

  private final Map<Long, Page> pages = new HashMap<>();
  private long latestKey = -1;
  private @Nullable Page latest;

  void add(long address) {
    if (!isAligned(address)) {
      throw new IllegalArgumentException("an object at 0x" + Long.toHexString(address));
    }
    Page page = page(address);
    if (page == null) {
      latest = page = new Page();
      pages.put(latestKey, page);
    }
    page.starts[word(address)] |= bit(address);
  }

  /** Gives out the numbers, once all addresses are added, and returns the highest. */
  int seal() {
    int count = 0;
    for (Page page : new TreeMap<>(pages).values()) {
      for (int word = 0; word < WORDS; word++) {
        page.before[word] = count;
        count += Long.bitCount(page.starts[word]);
      }
    }
    return count;
  }

  /** {@link ObjectGraph#NONE} for null and for an object that the dump leaves out. */
  int number(long address) {
    Page page = address != 0 && isAligned(address) ? page(address) : null;
    int word = word(address);
    if (page == null || (page.starts[word] & bit(address)) == 0) {
      return ObjectGraph.NONE;
    }
    return page.before[word] + Long.bitCount(page.starts[word] & (bit(address) - 1)) + 1;
  }

  private @Nullable Page page(long address) {
    if (address >>> PAGE_BITS != latestKey) {
      latestKey = address >>> PAGE_BITS;
      latest = pages.get(latestKey);
    }
    return latest;
  }

  private static boolean isAligned(long address) {
    return Long.numberOfTrailingZeros(address) >= ALIGNMENT_BITS;
  }

  private static int word(long address) {
    return (int) (address >>> WORD_BITS) & (WORDS - 1);
  }

  private static long bit(long address) {
    return 1L << (address >>> ALIGNMENT_BITS);
  }
}
