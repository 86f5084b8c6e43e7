package org.renderrds.simulate;

import java.util.Arrays;

/** A graph that gains ties up to a set number, and keeps count of its transitivity. */
final class GrowingGraph {
  private final int[][] neighbours;
  private final int[] degree;
  private final int[] from;
  private final int[] to;
  private int nTies;
  private long nTriangles;
  private long nPaths;

  /** Equals {@code stamp} for the node in focus and its neighbours. */
  private final long[] mark;

  private long stamp;

  GrowingGraph(int size, int finalTies) {
    neighbours = new int[size][4];
    degree = new int[size];
    mark = new long[size];
    from = new int[finalTies];
    to = new int[finalTies];
  }

  /** Adds a new tie between two nodes that have the given number of neighbours in common. */
  void add(int a, int b, int commonNeighbours) {
    nTriangles += commonNeighbours;
    nPaths += degree[a] + degree[b];
    append(a, b);
    append(b, a);
    from[nTies] = a;
    to[nTies++] = b;
  }

  private void append(int node, int other) {
    if (degree[node] == neighbours[node].length) {
      neighbours[node] = Arrays.copyOf(neighbours[node], 2 * degree[node]);
    }
    neighbours[node][degree[node]++] = other;
  }

  /** Chooses the node that {@link #isOpen} and {@link #commonNeighbours} refer to. */
  void focusOn(int node) {
    mark[node] = ++stamp;
    for (int i = 0; i < degree[node]; i++) {
      mark[neighbours[node][i]] = stamp;
    }
  }

  /** Whether a tie from the node in focus to another would be new. */
  boolean isOpen(int other) {
    return mark[other] != stamp;
  }

  /** The neighbours that the node in focus shares with one that it is not tied to. */
  int commonNeighbours(int other) {
    int common = 0;
    for (int i = 0; i < degree[other]; i++) {
      common += mark[neighbours[other][i]] == stamp ? 1 : 0;
    }
    return common;
  }

  int degree(int node) {
    return degree[node];
  }

  int neighbour(int node, int i) {
    return neighbours[node][i];
  }

  /** The share of the final number of ties that the graph has. */
  double filled() {
    return (double) nTies / from.length;
  }

  double transitivity() {
    return 3.0 * nTriangles / nPaths;
  }

  Adjacency adjacency() {
    return Adjacency.of(degree.length, Arrays.copyOf(from, nTies), Arrays.copyOf(to, nTies));
  }
}
