package org.renderrds.posterior.graph;

import java.util.function.IntConsumer;
import org.renderrds.core.Rng;
import org.renderrds.study.Study;

/**
 * Groups of recruitments, each a connected part of a tree, whose people are nearly all tied. They
 * overlap, since a recruiter is in the clique of each of their recruitments. Immutable.
 */
final class Cliques {
  private final Study study;

  /** For each recruit, the first recruit of their clique, and the next one; 0 after the last. */
  private final int[] first;

  private final int[] next;

  /** The chance that a pair in a clique is tied. */
  final double density;

  /** Ties so many of the open pairs at random, or all if they are fewer. */
  Cliques(Study study, int[] first, int count, TieList ties, ClosedPairs closed, Rng rng) {
    this.study = study;
    this.first = first;
    next = new int[first.length];
    int[] last = new int[first.length];
    for (int k = 0; k < first.length; k++) {
      if (first[k] < k) {
        next[last[first[k]]] = k;
      }
      last[first[k]] = k;
    }
    long[] open = {0};
    for (int j = 0; j < first.length; j++) {
      int earlier = j;
      forLater(j, k -> open[0] += closed.holds(earlier, k) ? 0 : 1);
    }
    density = Math.min(1, (double) count / Math.max(open[0], 1));
    int due = ties.size() + count;
    for (int j = 0; j < first.length; j++) {
      int earlier = j;
      forLater(
          j,
          k -> {
            if (!closed.holds(earlier, k) && rng.nextDouble() * open[0]-- < due - ties.size()) {
              ties.add(LongSet.key(earlier, k));
            }
          });
    }
  }

  /** Visits those who share a clique with j, and entered later. */
  void forLater(int j, IntConsumer visit) {
    for (int k = next[j]; k > 0; k = next[k]) {
      visit.accept(k);
    }
    for (int i = 0; i < study.nRecruits(j); i++) {
      int recruit = study.recruit(j, i);
      for (int k = first[recruit] == recruit ? recruit : 0; k > 0; k = next[k]) {
        visit.accept(k);
      }
    }
  }

  /** For j &lt; k. */
  boolean hold(int j, int k) {
    return first[j] == first[k] || study.recruiter(first[k]) == j;
  }
}
