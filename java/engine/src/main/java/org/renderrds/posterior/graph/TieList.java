package org.renderrds.posterior.graph;

import java.util.Arrays;
import org.renderrds.study.Pairs;

/** Distinct ties, as {@link LongSet#key}s, numbered from 0 so that one can be drawn at once. */
final class TieList {
  private final LongSet set;
  private long[] keys;
  private int size;

  TieList(int expectedSize) {
    set = new LongSet(expectedSize);
    keys = new long[expectedSize + 1];
  }

  int size() {
    return size;
  }

  long get(int i) {
    return keys[i];
  }

  boolean contains(long key) {
    return set.contains(key);
  }

  /** Does nothing if the tie is there. */
  void add(long key) {
    if (set.add(key)) {
      keys = size < keys.length ? keys : Arrays.copyOf(keys, 2 * size);
      keys[size++] = key;
    }
  }

  void addAll(Pairs pairs) {
    for (int i = 0; i < pairs.size(); i++) {
      add(LongSet.key(pairs.first(i), pairs.second(i)));
    }
  }

  /** The last tie takes the number of the removed one. */
  void remove(int i) {
    set.remove(keys[i]);
    keys[i] = keys[--size];
  }

  Pairs toPairs() {
    int[] first = new int[size];
    int[] second = new int[size];
    for (int i = 0; i < size; i++) {
      first[i] = LongSet.first(keys[i]);
      second[i] = LongSet.second(keys[i]);
    }
    return new Pairs(first, second);
  }
}
