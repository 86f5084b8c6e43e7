package org.renderrds.structure;

import java.util.Arrays;

/** How the well connected are tied to each other. */
public final class Connectedness {
  private Connectedness() {}

  /** The largest k for which some nodes all have k ties among themselves. */
  public static int largestCore(Neighbours graph) {
    int[] degree = new int[graph.size()];
    Arrays.setAll(degree, graph::degree);
    boolean[] gone = new boolean[degree.length];
    int[] queue = new int[degree.length];
    int nGone = 0;
    // At each k, nodes with no more than k ties are peeled off until none is left to peel.
    for (int k = 0; ; k++) {
      int next = nGone;
      for (int j = 0; j < degree.length; j++) {
        if (!gone[j] && degree[j] <= k) {
          gone[j] = true;
          queue[nGone++] = j;
        }
      }
      for (; next < nGone; next++) {
        for (int at = graph.start(queue[next]); at < graph.start(queue[next] + 1); at++) {
          int other = graph.other(at);
          if (!gone[other] && --degree[other] <= k) {
            gone[other] = true;
            queue[nGone++] = other;
          }
        }
      }
      if (nGone == degree.length) {
        return k;
      }
    }
  }

  /** The correlation of the degrees at a tie's two ends (Newman 2002); NaN if all are equal. */
  public static double assortativity(Neighbours graph) {
    double ends = 2.0 * graph.nTies();
    double mean = 0;
    for (int j = 0; j < graph.size(); j++) {
      mean += (double) graph.degree(j) * graph.degree(j);
    }
    mean /= ends;
    double variance = 0;
    double covariance = 0;
    for (int j = 0; j < graph.size(); j++) {
      double own = graph.degree(j) - mean;
      for (int at = graph.start(j); at < graph.start(j + 1); at++) {
        variance += own * own;
        covariance += own * (graph.degree(graph.other(at)) - mean);
      }
    }
    return covariance / variance;
  }
}
