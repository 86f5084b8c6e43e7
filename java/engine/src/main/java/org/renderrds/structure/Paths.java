package org.renderrds.structure;

import java.util.Arrays;

/** Who can reach whom, and in how many steps. */
public final class Paths {
  /** Up to this many nodes, paths are followed from all of them, and beyond from a sample. */
  private static final int MOST_SOURCES = 1024;

  private static final int SAMPLED_SOURCES = 512;

  private Paths() {}

  /**
   * The mean length of the shortest path, over the pairs that have one; NaN if none has.
   *
   * @param turn shifts the evenly spaced sample, so that its error averages out over graphs
   */
  public static double meanLength(Neighbours graph, int turn) {
    int n = graph.size();
    int nSources = n <= MOST_SOURCES ? n : SAMPLED_SOURCES;
    long[] seen = new long[n];
    long[] front = new long[n];
    long[] arriving = new long[n];
    double length = 0;
    double pairs = 0;
    // Each bit of a word is a search of its own.
    for (int first = 0; first < nSources; first += Long.SIZE) {
      Arrays.fill(seen, 0);
      for (int i = first; i < Math.min(nSources, first + Long.SIZE); i++) {
        int source = (int) (((long) i * n / nSources + turn) % n);
        seen[source] = 1L << (i - first);
        front[source] = seen[source];
      }
      for (int steps = 1; ; steps++) {
        long reached = advance(graph, seen, front, arriving);
        if (reached == 0) {
          break;
        }
        length += (double) steps * reached;
        pairs += (double) reached;
      }
    }
    return length / pairs;
  }

  private static long advance(Neighbours graph, long[] seen, long[] front, long[] arriving) {
    for (int j = 0; j < seen.length; j++) {
      long searches = front[j];
      if (searches != 0) {
        for (int at = graph.start(j), end = graph.start(j + 1); at < end; at++) {
          arriving[graph.other(at)] |= searches;
        }
      }
    }
    long reached = 0;
    for (int j = 0; j < seen.length; j++) {
      front[j] = arriving[j] & ~seen[j];
      seen[j] |= arriving[j];
      arriving[j] = 0;
      reached += Long.bitCount(front[j]);
    }
    return reached;
  }

  /** The number of nodes in the largest connected part. */
  public static int largestComponent(Neighbours graph) {
    int[] sizes = new int[graph.size()];
    Arrays.stream(components(graph)).forEach(root -> sizes[root]++);
    return Arrays.stream(sizes).max().orElse(0);
  }

  /** For each node, the first node of its connected part. */
  public static int[] components(Neighbours graph) {
    int[] rootOf = new int[graph.size()];
    Arrays.fill(rootOf, -1);
    int[] queue = new int[graph.size()];
    for (int root = 0; root < graph.size(); root++) {
      if (rootOf[root] >= 0) {
        continue;
      }
      rootOf[root] = root;
      queue[0] = root;
      for (int i = 0, size = 1; i < size; i++) {
        for (int at = graph.start(queue[i]); at < graph.start(queue[i] + 1); at++) {
          if (rootOf[graph.other(at)] < 0) {
            rootOf[graph.other(at)] = root;
            queue[size++] = graph.other(at);
          }
        }
      }
    }
    return rootOf;
  }
}
