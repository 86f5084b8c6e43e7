package org.renderrds.structure;

import java.util.Arrays;

/** A graph's triangles. A ratio with nothing to divide by is NaN. */
public final class Triangles {
  private final Neighbours graph;
  private final long[] atNode;

  public Triangles(Neighbours graph) {
    this.graph = graph;
    atNode = new long[graph.size()];
    int[] markedBy = new int[graph.size()];
    Arrays.fill(markedBy, -1);
    // Each triangle j < k < l is found once, from j.
    for (int j = 0; j < graph.size(); j++) {
      for (int at = graph.start(j); at < graph.start(j + 1); at++) {
        markedBy[graph.other(at)] = j;
      }
      for (int at = graph.start(j); at < graph.start(j + 1); at++) {
        int k = graph.other(at);
        for (int next = graph.start(k); k > j && next < graph.start(k + 1); next++) {
          int l = graph.other(next);
          if (markedBy[l] == j && l > k) {
            atNode[j]++;
            atNode[k]++;
            atNode[l]++;
          }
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
