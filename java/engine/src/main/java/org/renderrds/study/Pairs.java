package org.renderrds.study;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** An immutable list of unordered pairs of respondents, each held with the earlier one first. */
public final class Pairs {
  public static final Pairs NONE = new Pairs(new int[0], new int[0]);

  private final int[] first;
  private final int[] second;

  public Pairs(int[] from, int[] to) {
    first = new int[from.length];
    second = new int[from.length];
    for (int i = 0; i < from.length; i++) {
      first[i] = Math.min(from[i], to[i]);
      second[i] = Math.max(from[i], to[i]);
    }
  }

  /** In order of the first end, then of the second. All ends are below n. */
  public Pairs sorted(int n) {
    Pairs bySecond = sortedBy(second, n);
    return bySecond.sortedBy(bySecond.first, n);
  }

  /** These pairs, and then some others. */
  public Pairs and(Pairs others) {
    int[] from = Arrays.copyOf(first, size() + others.size());
    int[] to = Arrays.copyOf(second, from.length);
    System.arraycopy(others.first, 0, from, size(), others.size());
    System.arraycopy(others.second, 0, to, size(), others.size());
    return new Pairs(from, to);
  }

  /** Those whose number passes a test. */
  public Pairs where(IntPredicate test) {
    int[] kept = IntStream.range(0, size()).filter(test).toArray();
    return new Pairs(
        IntStream.of(kept).map(this::first).toArray(),
        IntStream.of(kept).map(this::second).toArray());
  }

  /** Among sorted pairs, the number of those whose first end is below j. */
  public int startOf(int j) {
    int low = 0;
    for (int high = size(); low < high; ) {
      int middle = (low + high) >>> 1;
      if (first[middle] < j) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** A counting sort, which keeps the order of equal keys. */
  private Pairs sortedBy(int[] keys, int n) {
    int[] next = new int[n + 1];
    for (int key : keys) {
      next[key + 1]++;
    }
    for (int key = 0; key < n; key++) {
      next[key + 1] += next[key];
    }
    int[] from = new int[keys.length];
    int[] to = new int[keys.length];
    for (int i = 0; i < keys.length; i++) {
      from[next[keys[i]]] = first[i];
      to[next[keys[i]]++] = second[i];
    }
    return new Pairs(from, to);
  }

  public int size() {
    return first.length;
  }

  public int first(int i) {
    return first[i];
  }

  public int second(int i) {
    return second[i];
  }
}
