package org.renderrds.structure;

import java.util.Arrays;

/** A graph's triangles. A ratio with nothing to divide by is NaN. */
public final class Triangles {
  private final Neighbours graph;
  private final long[] atNode;

  public Triangles(Neighbours graph) {
    this.graph = graph;
    atNode = new long[graph.size()];
    // Each tie points to its end of higher degree, so no hub's whole list is ever walked.
    int[] start = new int[graph.size() + 1];
    int[] upward = new int[graph.nTies()];
    for (int j = 0, count = 0; j < graph.size(); j++) {
      for (int at = graph.start(j); at < graph.start(j + 1); at++) {
        int k = graph.other(at);
        if (graph.degree(k) > graph.degree(j) || (graph.degree(k) == graph.degree(j) && k > j)) {
          upward[count++] = k;
        }
      }
      start[j + 1] = count;
    }
    int[] markedBy = new int[graph.size()];
    Arrays.fill(markedBy, -1);
    for (int j = 0; j < graph.size(); j++) {
      countFrom(j, start, upward, markedBy);
    }
  }

  /** Each triangle is found once, from its lowest corner. */
  private void countFrom(int j, int[] start, int[] upward, int[] markedBy) {
    for (int at = start[j]; at < start[j + 1]; at++) {
      markedBy[upward[at]] = j;
    }
    for (int at = start[j]; at < start[j + 1]; at++) {
      int k = upward[at];
      for (int next = start[k]; next < start[k + 1]; next++) {
        if (markedBy[upward[next]] == j) {
          atNode[j]++;
          atNode[k]++;
          atNode[upward[next]]++;
        }
      }
    }
  }

  /** The share of paths of two ties whose ends are tied. */
  public double transitivity() {
    double paths = 0;
    for (int j = 0; j < graph.size(); j++) {
      paths += pairsOfNeighbours(j);
    }
    return Arrays.stream(atNode).sum() / paths;
  }

  /** The share of a node's pairs of neighbours that are tied, averaged over nodes with a pair. */
  public double meanClustering() {
    double sum = 0;
    int count = 0;
    for (int j = 0; j < graph.size(); j++) {
      if (graph.degree(j) > 1) {
        sum += atNode[j] / pairsOfNeighbours(j);
        count++;
      }
    }
    return sum / count;
  }

  private double pairsOfNeighbours(int j) {
    return graph.degree(j) * (graph.degree(j) - 1.0) / 2;
  }
}
