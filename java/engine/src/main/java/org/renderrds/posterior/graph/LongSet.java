package org.renderrds.posterior.graph;

/**
 * A set of positive longs, by linear probing. A boxed set took a third of the time of a large fit.
 */
final class LongSet {
  private long[] slots = new long[64];
  private int size;

  boolean contains(long key) {
    return slots[slotOf(key)] == key;
  }

  /** The key must be absent. */
  void add(long key) {
    if (3 * ++size > slots.length) {
      long[] old = slots;
      slots = new long[2 * old.length];
      for (long kept : old) {
        slots[slotOf(kept)] = kept;
      }
    }
    slots[slotOf(key)] = key;
  }

  /** The key must be present. Later keys of its run are put back, so that no search stops short. */
  void remove(long key) {
    int slot = slotOf(key);
    slots[slot] = 0;
    size--;
    for (slot = next(slot); slots[slot] != 0; slot = next(slot)) {
      long moved = slots[slot];
      slots[slot] = 0;
      slots[slotOf(moved)] = moved;
    }
  }

  /** The slot that holds the key, or the empty one where it belongs. */
  private int slotOf(long key) {
    int slot = (int) ((key * 0x9e3779b97f4a7c15L) >>> 33) & (slots.length - 1);
    while (slots[slot] != 0 && slots[slot] != key) {
      slot = next(slot);
    }
    return slot;
  }

  private int next(int slot) {
    return (slot + 1) & (slots.length - 1);
  }
}
