package org.renderrds.simulate;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Each node's neighbours, in rising order, in an undirected simple graph. Immutable. */
final class Adjacency {
  private final int[][] neighbours;

  private Adjacency(int[][] neighbours) {
    this.neighbours = neighbours;
  }

  /** A tie listed twice, in either direction, counts once. A loop is no tie. */
  static Adjacency of(int size, int[] from, int[] to) {
    int[] count = new int[size];
    for (int i = 0; i < from.length; i++) {
      count[from[i]]++;
      count[to[i]]++;
    }
    int[][] listed = new int[size][];
    Arrays.setAll(listed, node -> new int[count[node]]);
    for (int i = 0; i < from.length; i++) {
      listed[from[i]][--count[from[i]]] = to[i];
      listed[to[i]][--count[to[i]]] = from[i];
    }
    Arrays.setAll(listed, node -> distinctOthers(listed[node], node));
    return new Adjacency(listed);
  }

  private static int[] distinctOthers(int[] listed, int node) {
    Arrays.sort(listed);
    int kept = 0;
    for (int other : listed) {
      if (other != node && (kept == 0 || other != listed[kept - 1])) {
        listed[kept++] = other;
      }
    }
    return Arrays.copyOf(listed, kept);
  }

  int size() {
    return neighbours.length;
  }

  int degree(int node) {
    return neighbours[node].length;
  }

  int neighbour(int node, int i) {
    return neighbours[node][i];
  }

  long nTies() {
    return IntStream.range(0, size()).mapToLong(this::degree).sum() / 2;
  }

  /** The nodes of the largest component, in rising order; the first such, if several are equal. */
  int[] largestComponent() {
    boolean[] seen = new boolean[size()];
    int[] queue = new int[size()];
    int[] largest = new int[0];
    for (int start = 0; start < size(); start++) {
      if (seen[start]) {
        continue;
      }
      seen[start] = true;
      queue[0] = start;
      int reached = 1;
      for (int head = 0; head < reached; head++) {
        for (int other : neighbours[queue[head]]) {
          if (!seen[other]) {
            seen[other] = true;
            queue[reached++] = other;
          }
        }
      }
      if (reached > largest.length) {
        largest = Arrays.copyOf(queue, reached);
      }
    }
    Arrays.sort(largest);
    return largest;
  }

  /** The graph on a component, whose nodes, given in rising order, are renumbered from 0. */
  Adjacency restrictedTo(int[] component) {
    int[] number = new int[size()];
    for (int i = 0; i < component.length; i++) {
      number[component[i]] = i;
    }
    int[][] kept = new int[component.length][];
    Arrays.setAll(kept, i -> IntStream.of(neighbours[component[i]]).map(k -> number[k]).toArray());
    return new Adjacency(kept);
  }
}
