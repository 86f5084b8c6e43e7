package org.renderrds.posterior.graph;

import org.renderrds.study.Pairs;

/**
 * A set of positive longs, by linear probing. A boxed set took a third of the time of a large fit.
 */
final class LongSet {
  private long[] slots;
  private int size;

  LongSet(int expectedSize) {
    slots = new long[Integer.highestOneBit(3 * expectedSize + 16) * 2];
  }

  /** The key of the pair j &lt; k. */
  static long key(int j, int k) {
    return (long) j << 32 | k;
  }

  static int first(long key) {
    return (int) (key >>> 32);
  }

  static int second(long key) {
    return (int) key;
  }

  void addAll(Pairs pairs) {
    for (int i = 0; i < pairs.size(); i++) {
      add(key(pairs.first(i), pairs.second(i)));
    }
  }

  boolean contains(long key) {
    return slots[slotOf(key)] == key;
  }

  /** False if the key was there. */
  boolean add(long key) {
    int slot = slotOf(key);
    if (slots[slot] == key) {
      return false;
    }
    slots[slot] = key;
    if (3 * ++size > slots.length) {
      long[] old = slots;
      slots = new long[2 * old.length];
      for (long kept : old) {
        slots[slotOf(kept)] = kept;
      }
    }
    return true;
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
