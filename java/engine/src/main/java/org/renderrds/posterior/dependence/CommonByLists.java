package org.renderrds.posterior.dependence;

import java.util.Arrays;

/**
 * For sparse graphs: running counts, to which each of k's neighbours adds their own list. A
 * respondent's lists in all the graphs lie side by side, since they are read together.
 */
final class CommonByLists implements CommonNeighbours {
  private static final int SPARE = 2;

  /** Several, since additions to one cell would have to wait for each other. */
  private static final int UNREAD = 8;

  private final int nGraphs;

  /** At {@code [j][graph * stride[j]]}, the length of a list, and after it the list. */
  private final char[][] lists;

  private final int[] stride;

  /**
   * Where each respondent's counts start, one for each graph. All who are not being compared share
   * a few places that are never read, so the counts stay in the cache however large the study.
   */
  private final int[] place;

  private char[] counts = new char[0];
  private int[] compared = new int[0];
  private int k;

  CommonByLists(Pool pool) {
    nGraphs = pool.nGraphs;
    int n = pool.degree.length;
    place = new int[n];
    Arrays.setAll(place, this::unreadPlace);
    stride = new int[n];
    Arrays.setAll(stride, j -> 1 + SPARE + Arrays.stream(pool.degree[j]).max().orElseThrow());
    lists = new char[n][];
    Arrays.setAll(lists, j -> new char[stride[j] * nGraphs]);
    pool.forEachTie(
        (graph, earlier, later) -> {
          link(graph, earlier, later);
          link(graph, later, earlier);
        });
  }

  @Override
  public void turnTo(int k, int[] others, int count) {
    this.k = k;
    for (int j : compared) {
      place[j] = unreadPlace(j);
    }
    compared = Arrays.copyOf(others, count);
    for (int i = 0; i < count; i++) {
      place[others[i]] = (UNREAD + i) * nGraphs;
    }
    int size = (UNREAD + count) * nGraphs;
    counts = size > counts.length ? new char[2 * size] : counts;
    Arrays.fill(counts, 0, size, (char) 0);
    // The lists lie all over memory. With their lengths read first, the fetches overlap.
    char[] own = lists[k];
    char[] lengths = new char[own.length];
    for (int graph = 0; graph < nGraphs; graph++) {
      int head = graph * stride[k];
      for (int at = head + own[head]; at > head; at--) {
        lengths[at] = length(graph, own[at]);
      }
    }
    for (int graph = 0; graph < nGraphs; graph++) {
      int head = graph * stride[k];
      for (int at = head + own[head]; at > head; at--) {
        share(graph, own[at], lengths[at], 1);
      }
    }
  }

  private int unreadPlace(int j) {
    return j % UNREAD * nGraphs;
  }

  private char length(int graph, int j) {
    return lists[j][graph * stride[j]];
  }

  @Override
  public void count(int j, int[] common) {
    for (int graph = 0, from = place[j]; graph < common.length; graph++) {
      common[graph] = counts[from + graph];
    }
  }

  @Override
  public void changed(int graph, int j, int gained) {
    share(graph, j, length(graph, j), gained);
    if (gained > 0) {
      link(graph, j, k);
      link(graph, k, j);
    } else {
      unlink(graph, j, k);
      unlink(graph, k, j);
    }
  }

  /** Counts j as a common neighbour of k and each of j's neighbours. */
  private void share(int graph, int j, int length, int change) {
    char[] all = lists[j];
    int head = graph * stride[j];
    for (int at = head + length; at > head; at--) {
      int cell = place[all[at]] + graph;
      counts[cell] = (char) (counts[cell] + change);
    }
  }

  private void link(int graph, int j, int neighbour) {
    if (lists[j][graph * stride[j]] + 1 == stride[j]) {
      int wider = stride[j] * 3 / 2;
      char[] moved = new char[wider * nGraphs];
      for (int each = 0; each < nGraphs; each++) {
        System.arraycopy(lists[j], each * stride[j], moved, each * wider, stride[j]);
      }
      lists[j] = moved;
      stride[j] = wider;
    }
    int head = graph * stride[j];
    lists[j][head + ++lists[j][head]] = (char) neighbour;
  }

  private void unlink(int graph, int j, int neighbour) {
    char[] all = lists[j];
    int at = graph * stride[j];
    int last = at + all[at]--;
    do {
      at++;
    } while (all[at] != neighbour);
    all[at] = all[last];
  }
}
