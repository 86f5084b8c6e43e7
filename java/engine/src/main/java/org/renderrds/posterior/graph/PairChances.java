package org.renderrds.posterior.graph;

import java.util.Arrays;
import java.util.List;
import org.renderrds.core.Elementary;
import org.renderrds.core.Workers;
import org.renderrds.prior.Homophily;
import org.renderrds.prior.NetworkPrior;

/**
 * Each pair's probability: the mean, over some graphs, of the chance that it had of being tied in
 * each. That is less noisy than counting. Rows are summed a few at a time, so that no table of all
 * pairs is ever held, and only the likelier pairs are kept.
 */
final class PairChances {
  /** The sums of a block take about as much room as a processor's cache has. */
  private static final int CELLS_IN_BLOCK = 60_000;

  /** The floor rises by this factor at a time while too many pairs reach it. */
  private static final double STEP = 1.1;

  interface Source {
    /** Adds the chance of each pair j &lt; k with j in the block to sums[j - first][k]. */
    void addChances(Block block, float[][] sums);
  }

  /** Some rows of pairs, with their {@link Homophily} factors; none if there are no covariates. */
  @SuppressWarnings("ArrayRecordComponent") // never changed or compared
  record Block(int first, int end, float[][] factors) {
    double factor(int j, int k) {
      return factors.length == 0 ? 1 : factors[j - first][k];
    }
  }

  private final int n;
  private final Homophily homophily;
  private final ClosedPairs closed;
  private final List<? extends Source> sources;
  private final ChanceTies chanceTies;

  /** How many pairs reach each rung of the ladder of floors, and no higher one. */
  private final long[] onRung;

  private final double lowest;
  private final int mostPairs;
  private volatile int rung;

  PairChances(
      NetworkPrior prior,
      ClosedPairs closed,
      List<? extends Source> sources,
      ChanceTies chanceTies,
      double lowest,
      int mostPairs) {
    n = prior.study().size();
    homophily = prior.homophily();
    this.closed = closed;
    this.sources = sources;
    this.chanceTies = chanceTies;
    this.lowest = Math.max(lowest, Float.MIN_NORMAL);
    this.mostPairs = mostPairs;
    onRung = new long[rungOf(1) + 2];
  }

  PairRanking rank(Workers workers) {
    int rows = Math.max(8, Math.min(64, CELLS_IN_BLOCK / n));
    PairRanking.Found[] found = new PairRanking.Found[(n + rows - 1) / rows];
    workers.forEach(
        found.length, b -> found[b] = sum(block(b * rows, Math.min(n, (b + 1) * rows))));
    return new PairRanking(List.of(found), floor());
  }

  private double floor() {
    return lowest * Math.pow(STEP, rung);
  }

  private int rungOf(double probability) {
    return (int) (Elementary.log(probability / lowest) / Elementary.log(STEP));
  }

  private Block block(int first, int end) {
    float[][] factors = new float[homophily.matters() ? end - first : 0][n];
    for (int j = first; j < first + factors.length; j++) {
      for (int k = j + 1; k < n; k++) {
        factors[j - first][k] = (float) homophily.factor(j, k);
      }
    }
    return new Block(first, end, factors);
  }

  /** The two halves of the graphs come from different chains, so their gap shows the error. */
  private PairRanking.Found sum(Block block) {
    float[][][] halves = new float[2][block.end - block.first][n];
    for (int s = 0; s < sources.size(); s++) {
      sources.get(s).addChances(block, halves[2 * s / sources.size()]);
    }
    PairRanking.Found found = new PairRanking.Found();
    long[] counts = new long[onRung.length];
    double floor = floor();
    double each = 1.0 / sources.size();
    for (int j = block.first; j < block.end; j++) {
      float[] one = halves[0][j - block.first];
      float[] other = halves[1][j - block.first];
      for (int k = j + 1; k < n; k++) {
        double byChance = chanceTies.chance(j, k, block.factor(j, k));
        float p = (float) Math.min(1, byChance + (1 - byChance) * each * (one[k] + other[k]));
        if (p >= floor && !closed.holds(j, k)) {
          found.add(j, k, p, (float) (each * (one[k] - other[k])));
          counts[rungOf(p)]++;
        }
      }
    }
    raiseFloor(counts);
    return found;
  }

  /** The last floor is the lowest that few enough pairs reach, whatever the order of the blocks. */
  private synchronized void raiseFloor(long[] counts) {
    Arrays.setAll(onRung, i -> onRung[i] + counts[i]);
    int next = rung;
    while (Arrays.stream(onRung, next, onRung.length).sum() > mostPairs) {
      next++;
    }
    rung = next;
  }
}
