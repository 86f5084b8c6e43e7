package org.renderrds.structure;

import java.util.List;
import org.renderrds.study.Pairs;

/** Adjacency lists: j's ties are at the positions from start(j) up to start(j + 1). */
public final class Neighbours {
  private final int[] start;
  private final int[] other;
  private final int[] tie;

  /** Joins groups of pairs, whose ties are numbered on from one group to the next. */
  public Neighbours(int n, List<Pairs> groups) {
    start = new int[n + 1];
    for (Pairs pairs : groups) {
      for (int i = 0; i < pairs.size(); i++) {
        start[pairs.first(i) + 1]++;
        start[pairs.second(i) + 1]++;
      }
    }
    for (int j = 0; j < n; j++) {
      start[j + 1] += start[j];
    }
    other = new int[start[n]];
    tie = new int[start[n]];
    int[] next = start.clone();
    int number = 0;
    for (Pairs pairs : groups) {
      for (int i = 0; i < pairs.size(); i++, number++) {
        int atFirst = next[pairs.first(i)]++;
        int atSecond = next[pairs.second(i)]++;
        other[atFirst] = pairs.second(i);
        other[atSecond] = pairs.first(i);
        tie[atFirst] = number;
        tie[atSecond] = number;
      }
    }
  }

  public int size() {
    return start.length - 1;
  }

  public int start(int j) {
    return start[j];
  }

  public int degree(int j) {
    return start[j + 1] - start[j];
  }

  public int nTies() {
    return other.length / 2;
  }

  public int other(int position) {
    return other[position];
  }

  public int tie(int position) {
    return tie[position];
  }
}
