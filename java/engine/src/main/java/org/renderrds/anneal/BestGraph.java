package org.renderrds.anneal;

import java.util.Arrays;

/**
 * The best graph that a chain has seen, at a constant cost a move.
 *
 * <p>Copying the ties at each record would cost more than the moves. So the moves since the record
 * are listed, and the record's ties are worked out from them only once the list is full.
 */
final class BestGraph {
  private final CompatibleGraph graph;
  private double value;
  private int[] movesSince = new int[1024];
  private int nMovesSince;

  /** Whether {@code ties} holds the record; if not, the graph and the moves since give it. */
  private boolean settled;

  private int[] ties = new int[0];

  /** Starts with the graph as it is, at a value of zero. */
  BestGraph(CompatibleGraph graph) {
    this.graph = graph;
  }

  /** Notes a move that the graph has made, and the value that it reached. */
  void moved(int move, double newValue) {
    if (newValue > value) {
      value = newValue;
      nMovesSince = 0;
      settled = false;
    } else if (!settled) {
      movesSince[nMovesSince++] = move;
      if (nMovesSince == movesSince.length) {
        if (nMovesSince < 8L * graph.nTies()) {
          movesSince = Arrays.copyOf(movesSince, 2 * nMovesSince);
        } else {
          settle();
        }
      }
    }
  }

  double value() {
    return value;
  }

  /** The record's inferred ties, sorted. */
  int[] ties() {
    if (!settled) {
      settle();
    }
    return ties.clone();
  }

  /** A pair was tied then if it is listed an odd number of times among the ties and the moves. */
  private void settle() {
    int[] pairs = Arrays.copyOf(graph.ties(), graph.nTies() + nMovesSince);
    System.arraycopy(movesSince, 0, pairs, graph.nTies(), nMovesSince);
    Arrays.sort(pairs);
    int count = 0;
    for (int pair : pairs) {
      if (count > 0 && pairs[count - 1] == pair) {
        count--;
      } else {
        pairs[count++] = pair;
      }
    }
    ties = Arrays.copyOf(pairs, count);
    settled = true;
  }
}
