package org.renderrds.study;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Short codes that respondents gave for themselves and for a few contacts. Different people can
 * share one. Codes are numbered from 0, and their text is not kept. Immutable.
 */
public final class ContactCodes {
  /** The code of a respondent who gave none, and the slot of a code that is not in a list. */
  public static final int NONE = -1;

  private final int[] own;
  private final int[][] named;
  private final int[][] holders;

  /** Each list in {@code named} holds distinct codes. */
  public ContactCodes(int[] own, int[][] named) {
    this.own = own.clone();
    this.named = Arrays.stream(named).map(int[]::clone).toArray(int[][]::new);
    int largest =
        IntStream.concat(Arrays.stream(own), Arrays.stream(named).flatMapToInt(Arrays::stream))
            .max()
            .orElse(NONE);
    int[] count = new int[largest + 1];
    Arrays.stream(own).filter(code -> code != NONE).forEach(code -> count[code]++);
    holders = new int[count.length][];
    Arrays.setAll(holders, code -> new int[count[code]]);
    for (int j = own.length - 1; j >= 0; j--) {
      if (own[j] != NONE) {
        holders[own[j]][--count[own[j]]] = j;
      }
    }
  }

  public int size() {
    return own.length;
  }

  public boolean hasCode(int j) {
    return own[j] != NONE;
  }

  public int nNamed(int j) {
    return named[j].length;
  }

  /** How many respondents have j's code as their own, j included; 0 if j gave none. */
  public int nHolders(int j) {
    return hasCode(j) ? holders[own[j]].length : 0;
  }

  /** Where k's code stands in j's list, or {@link #NONE}. */
  public int slot(int j, int k) {
    int[] list = named[j];
    for (int slot = 0; slot < list.length; slot++) {
      if (list[slot] == own[k]) {
        return slot;
      }
    }
    return NONE;
  }

  public boolean names(int j, int k) {
    return slot(j, k) != NONE;
  }

  /** For each code that was named, those who named it, in order. */
  public List<int[]> namers() {
    return namersOf(code -> true);
  }

  /** The same for the codes that no respondent has for their own. */
  public List<int[]> namersOfOutsiders() {
    return namersOf(code -> holders[code].length == 0);
  }

  private List<int[]> namersOf(IntPredicate wanted) {
    Map<Integer, IntStream.Builder> namers = new TreeMap<>();
    for (int j = 0; j < named.length; j++) {
      for (int code : named[j]) {
        if (wanted.test(code)) {
          namers.computeIfAbsent(code, none -> IntStream.builder()).add(j);
        }
      }
    }
    return namers.values().stream().map(list -> list.build().toArray()).toList();
  }

  /** The pairs in which either named the other's code, sorted. It visits no other pair. */
  public Pairs matches() {
    long n = own.length;
    LongStream.Builder found = LongStream.builder();
    for (int j = 0; j < n; j++) {
      for (int code : named[j]) {
        for (int k : holders[code]) {
          if (k != j) {
            found.add(Math.min(j, k) * n + Math.max(j, k));
          }
        }
      }
    }
    long[] keys = found.build().sorted().distinct().toArray();
    return new Pairs(
        Arrays.stream(keys).mapToInt(key -> (int) (key / n)).toArray(),
        Arrays.stream(keys).mapToInt(key -> (int) (key % n)).toArray());
  }
}
