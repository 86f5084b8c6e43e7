package org.renderrds.posterior.dependence;

import org.apache.commons.math3.util.KthSelector;
import org.renderrds.core.Rng;

/** Picks some of many graphs, none twice, by their odds. Reused, by one thread. */
final class Lottery {
  /** Up to this many graphs are picked one by one, which is quicker than ranking them all. */
  private static final int FEW = 10;

  /** Odds are summed in blocks of this many, so that a pick sums only one block again. */
  private static final int BLOCK = 8;

  /** To be set before each draw, which spoils them. Any beyond the graphs stay 0. */
  final double[] odds;

  private final int nGraphs;
  private final double[] sums;
  private final double[] keys;
  private final KthSelector selector = new KthSelector();

  Lottery(int nGraphs) {
    this.nGraphs = nGraphs;
    sums = new double[(nGraphs + BLOCK - 1) / BLOCK];
    odds = new double[sums.length * BLOCK];
    keys = new double[nGraphs];
  }

  /** Fills the first so many winners. At least so many graphs must have odds above 0. */
  void draw(int count, int[] winners, Rng rng) {
    if (count > FEW) {
      rank(count, winners, rng);
      return;
    }
    for (int block = 0; block < sums.length; block++) {
      sum(block);
    }
    for (int i = 0; i < count; i++) {
      int block = pick(sums, 0, sums.length, rng);
      winners[i] = pick(odds, block * BLOCK, (block + 1) * BLOCK, rng);
      odds[winners[i]] = 0;
      sum(block);
    }
  }

  private void sum(int block) {
    double sum = 0;
    for (int i = 0; i < BLOCK; i++) {
      sum += odds[block * BLOCK + i];
    }
    sums[block] = sum;
  }

  private static int pick(double[] weights, int from, int to, Rng rng) {
    double total = 0;
    for (int i = from; i < to; i++) {
      total += weights[i];
    }
    double mark = total * rng.nextDouble();
    int picked = from;
    for (double reached = weights[from]; reached < mark; reached += weights[picked]) {
      picked++;
    }
    return picked;
  }

  /** Pareto sampling (Rosén 1997): the largest odds, each times the odds of a uniform number. */
  private void rank(int count, int[] winners, Rng rng) {
    for (int graph = 0; graph < nGraphs; graph++) {
      odds[graph] *= 1 / rng.nextDouble() - 1;
    }
    System.arraycopy(odds, 0, keys, 0, nGraphs);
    double least = selector.select(keys, null, nGraphs - count);
    for (int graph = 0, i = 0; i < count; graph++) {
      winners[i] = graph;
      i += odds[graph] >= least ? 1 : 0;
    }
  }
}
