package org.renderrds.posterior.graph;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.renderrds.core.Monitor;
import org.renderrds.estimate.ScoredPairs;
import org.renderrds.prior.PairWeights;
import org.renderrds.study.Pairs;

/** The pairs from some probability up, likeliest first, and the best graph that they make. */
public final class PairRanking {
  /** More pairs than this would not fit a data frame on a small machine. */
  public static final int MOST_PAIRS = 2_000_000;

  /** No less likely pair enters the reported graph, so that min_probability cannot change it. */
  public static final double LEAST_IN_GRAPH = 0.001;

  private final PairWeights weights;
  private final float[] listed;
  private final double[] reach;
  private final int[] byReach;
  private final Monitor monitor;

  /** The least probability that was ranked. */
  public final double floor;

  private int[] first = new int[1024];
  private int[] second = new int[1024];

  /** A pair's probability as float bits, above its index: sorting these ranks the pairs. */
  private long[] keys = new long[1024];

  private int count;

  /**
   * Ranks the pairs.
   *
   * @param listed the probability of each listed pair
   * @param unlistedTies each respondent's expected ties among unlisted pairs
   */
  public PairRanking(
      PairWeights weights,
      float[] listed,
      double[] unlistedTies,
      double minProbability,
      int mostPairs,
      Monitor monitor) {
    this.weights = weights;
    this.listed = listed;
    this.monitor = monitor;
    reach = reach(weights, unlistedTies);
    byReach =
        IntStream.range(0, reach.length)
            .boxed()
            .sorted(Comparator.comparingDouble(j -> -reach[j]))
            .mapToInt(j -> j)
            .toArray();
    double least = Math.max(Math.min(minProbability, LEAST_IN_GRAPH), Float.MIN_NORMAL);
    while (countAtMost(least) > mostPairs) {
      least = Math.max(1.1 * least, 1e-6);
    }
    floor = least;
    collect();
    Arrays.sort(keys, 0, count);
  }

  /** Factors whose products over the unlisted pairs give each respondent's expected ties there. */
  private static double[] reach(PairWeights weights, double[] ties) {
    double ends = Arrays.stream(ties).sum();
    double[] reach = Arrays.stream(ties).map(x -> x > 0 ? x / Math.sqrt(ends) : 0).toArray();
    for (int round = 0; round < 4 && ends > 0; round++) {
      double total = Arrays.stream(reach).sum();
      double[] closed = reach.clone();
      for (int k = 0; k < reach.length; k++) {
        for (int pair = weights.start(k); pair < weights.start(k + 1); pair++) {
          closed[k] += reach[weights.earlier(pair)];
          closed[weights.earlier(pair)] += reach[k];
        }
      }
      for (int j = 0; j < reach.length; j++) {
        reach[j] = ties[j] > 0 ? Math.sqrt(reach[j] * ties[j] / (total - closed[j])) : 0;
      }
    }
    return reach;
  }

  /** An upper bound on the pairs from this probability up. */
  private long countAtMost(double least) {
    long total = 0;
    for (float probability : listed) {
      total += probability >= least ? 1 : 0;
    }
    for (int a = 0, end = byReach.length; a < end; a++) {
      while (end > a + 1 && reach[byReach[a]] * reach[byReach[end - 1]] < least) {
        end--;
      }
      total += end - a - 1;
    }
    return total;
  }

  private void collect() {
    int n = reach.length;
    int[] listedFor = new int[n];
    for (int k = 0; k < n; k++) {
      monitor.checkCancelled();
      for (int pair = weights.start(k); pair < weights.start(k + 1); pair++) {
        listedFor[weights.earlier(pair)] = k;
        add(weights.earlier(pair), k, listed[pair]);
      }
      for (int b = 0; b < n && reach[k] * reach[byReach[b]] >= floor; b++) {
        int j = byReach[b];
        if (j < k && listedFor[j] != k) {
          add(j, k, (float) (1 - Math.exp(-reach[j] * reach[k])));
        }
      }
    }
  }

  private void add(int j, int k, float probability) {
    if (probability < floor) {
      return;
    }
    if (count == keys.length) {
      first = Arrays.copyOf(first, 2 * count);
      second = Arrays.copyOf(second, 2 * count);
      keys = Arrays.copyOf(keys, 2 * count);
    }
    first[count] = j;
    second[count] = k;
    keys[count] = ((long) -Float.floatToIntBits(probability) << 32) | count;
    count++;
  }

  private double probability(int rank) {
    return Float.intBitsToFloat((int) -(keys[rank] >> 32));
  }

  public ScoredPairs from(double minProbability) {
    int end = 0;
    while (end < count && probability(end) >= minProbability) {
      end++;
    }
    return scored(IntStream.range(0, end).toArray());
  }

  /**
   * Takes pairs in falling order of probability, within the free degrees, up to the best expected
   * F1: twice the expected true ties taken, over the ties taken plus the expected true ties.
   */
  public ScoredPairs bestGraph(int[] freeDegrees, double expectedTies) {
    int[] free = freeDegrees.clone();
    IntStream.Builder taken = IntStream.builder();
    double right = 0;
    for (int rank = 0, size = 0; rank < count && probability(rank) >= LEAST_IN_GRAPH; rank++) {
      // A pair raises F1 just while its probability is above half of F1.
      if (probability(rank) * (size + expectedTies) <= right) {
        break;
      }
      int j = first[(int) keys[rank]];
      int k = second[(int) keys[rank]];
      if (free[j] > 0 && free[k] > 0) {
        free[j]--;
        free[k]--;
        size++;
        right += probability(rank);
        taken.add(rank);
      }
    }
    int[] ranks = taken.build().toArray();
    // The empty graph is wholly right if there is no tie, which has a chance of about this.
    boolean emptyIsBest = Math.exp(-expectedTies) * (ranks.length + expectedTies) >= 2 * right;
    return scored(emptyIsBest ? new int[0] : ranks);
  }

  private ScoredPairs scored(int[] ranks) {
    return new ScoredPairs(
        new Pairs(
            Arrays.stream(ranks).map(rank -> first[(int) keys[rank]]).toArray(),
            Arrays.stream(ranks).map(rank -> second[(int) keys[rank]]).toArray()),
        Arrays.stream(ranks).mapToDouble(this::probability).toArray());
  }
}
