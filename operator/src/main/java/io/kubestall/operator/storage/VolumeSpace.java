package io.kubestall.operator.storage;

import java.io.File;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * Shares out the volume's free space, less a margin of a tenth: an emptyDir that outgrows its size
 * evicts the operator. Where several namespaces use the volume, the files of one that cannot be
 * evicted may take at most twice what they leave free.
 */
final class VolumeSpace {
  /** Each step costs a walk over the volume. */
  private static final int STEPS = 256;

  private final File root;
  private final long size;
  private final Supplier<List<Slot>> slots;
  private final Predicate<Slot> pinned;
  private final Set<VolumeGrant> open = ConcurrentHashMap.newKeySet();

  VolumeSpace(File root, long size, Supplier<List<Slot>> slots, Predicate<Slot> pinned) {
    this.root = root;
    this.size = size;
    this.slots = slots;
    this.pinned = pinned;
  }

  VolumeGrant open(String namespace) {
    var grant = new VolumeGrant(this, namespace);
    open.add(grant);
    return grant;
  }

  void closed(VolumeGrant grant) {
    open.remove(grant);
  }

  long nextStep(String namespace) {
    return Math.min(room(namespace), size / STEPS);
  }

  long room(String namespace) {
    // Before the files are measured, so that what is written meanwhile counts twice and not never.
    long promised = 0;
    long own = 0;
    for (VolumeGrant grant : open) {
      long unspent = grant.unspent();
      promised += unspent;
      own += grant.namespace().equals(namespace) ? unspent : 0;
    }
    long used = 0;
    boolean shared = false;
    for (Slot slot : slots.get()) {
      long bytes = slot.bytes();
      boolean ours = slot.inspection().namespace().equals(namespace);
      used += bytes;
      own += ours && pinned.test(slot) ? bytes : 0;
      shared |= !ours;
    }
    long free = Math.min(size - used, root.getUsableSpace()) - size / 10 - promised;
    return Math.max(0, shared ? (2 * free - own) / 3 : free);
  }
}
