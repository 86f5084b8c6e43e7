package org.renderrds.study;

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
