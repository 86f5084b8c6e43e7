package org.renderrds.result;

import java.util.Arrays;
import java.util.List;
import org.renderrds.core.Monitor;
import org.renderrds.structure.Neighbours;
import org.renderrds.study.Pairs;

/**
 * Places the nodes of a tree so that distances on the page follow those in the tree.
 *
 * <p>It starts from a radial drawing and lowers the stress Σ (|p_j - p_k| - D_jk)² / D_jk² one node
 * at a time (Gansner, Koren and North 2004). In a large tree each node heeds only those nearest to
 * it and some pivots that stand for the rest, so the cost is linear.
 */
final class TreeLayout {
  private static final int ROUNDS = 120;
  private static final int ALL_PAIRS_UP_TO = 1000;
  private static final int NEAREST = 60;
  private static final int PIVOTS = 40;

  private final Neighbours tree;
  private final double[] x;
  private final double[] y;

  /** The last search's nodes, nearest first, with the parent and depth of each node. */
  private final int[] order;

  private final int[] parent;
  private final int[] depth;

  TreeLayout(int n, Pairs ties, int root, Monitor monitor) {
    tree = new Neighbours(n, List.of(ties));
    x = new double[n];
    y = new double[n];
    order = new int[n];
    parent = new int[n];
    depth = new int[n];
    drawRadially(root);
    relax(monitor);
  }

  double x(int j) {
    return x[j];
  }

  double y(int j) {
    return y[j];
  }

  /** Breadth first, up to a number of nodes. */
  private void search(int source, int most) {
    order[0] = source;
    parent[source] = source;
    depth[source] = 0;
    for (int done = 0, found = 1; done < found; done++) {
      int j = order[done];
      for (int at = tree.start(j); at < tree.start(j + 1) && found < most; at++) {
        int k = tree.other(at);
        if (k != parent[j]) {
          parent[k] = j;
          depth[k] = depth[j] + 1;
          order[found++] = k;
        }
      }
    }
  }

  /** Each subtree takes a wedge in proportion to its size. */
  private void drawRadially(int root) {
    int n = tree.size();
    search(root, n);
    int[] size = new int[n];
    Arrays.fill(size, 1);
    for (int i = n - 1; i > 0; i--) {
      size[parent[order[i]]] += size[order[i]];
    }
    double[] nextFree = new double[n];
    for (int i = 1; i < n; i++) {
      int j = order[i];
      double start = nextFree[parent[j]];
      nextFree[parent[j]] += size[j];
      nextFree[j] = start + 0.5;
      double angle = 2 * Math.PI * (start + size[j] / 2.0) / n;
      x[j] = depth[j] * StrictMath.cos(angle);
      y[j] = depth[j] * StrictMath.sin(angle);
    }
  }

  private void relax(Monitor monitor) {
    int n = tree.size();
    int nNear = n <= ALL_PAIRS_UP_TO ? n : NEAREST;
    int nPivots = n <= ALL_PAIRS_UP_TO ? 0 : PIVOTS;
    int[] byDepth = order.clone();
    int[][] others = new int[n][nNear + nPivots];
    int[][] distances = new int[n][nNear + nPivots];
    for (int j = 0; j < n; j++) {
      search(j, nNear);
      for (int i = 0; i < nNear; i++) {
        others[j][i] = order[i];
        distances[j][i] = depth[order[i]];
      }
    }
    for (int i = 0; i < nPivots; i++) {
      int pivot = byDepth[i * n / nPivots];
      search(pivot, n);
      for (int j = 0; j < n; j++) {
        others[j][nNear + i] = pivot;
        distances[j][nNear + i] = depth[j];
      }
    }
    for (int round = 0; round < ROUNDS; round++) {
      monitor.report("laying out", (double) round / ROUNDS);
      for (int j : byDepth) {
        place(j, others[j], distances[j], nNear);
      }
    }
  }

  /** Moves j to the weighted mean of where each other node would have it. */
  private void place(int j, int[] others, int[] distances, int nNear) {
    double sumX = 0;
    double sumY = 0;
    double total = 0;
    for (int i = 0; i < others.length; i++) {
      int k = others[i];
      double dx = x[j] - x[k];
      double dy = y[j] - y[k];
      double apart = Math.sqrt(dx * dx + dy * dy);
      if (apart > 0) {
        double wanted = distances[i];
        // A pivot stands for many distant nodes, but only for itself when it is near.
        double standsFor = i < nNear ? 1 : Math.min(wanted, (double) tree.size() / PIVOTS);
        double weight = standsFor / (wanted * wanted);
        sumX += weight * (x[k] + wanted * dx / apart);
        sumY += weight * (y[k] + wanted * dy / apart);
        total += weight;
      }
    }
    if (total > 0) {
      x[j] = sumX / total;
      y[j] = sumY / total;
    }
  }
}
