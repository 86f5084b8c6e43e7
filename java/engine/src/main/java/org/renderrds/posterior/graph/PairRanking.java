package org.renderrds.posterior.graph;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.renderrds.estimate.ScoredPairs;
import org.renderrds.study.Pairs;

/** The pairs from some probability up, likeliest first, and the graph that they make. */
public final class PairRanking {
  /** More pairs than this would not fit a data frame on a small machine. */
  public static final int MOST_PAIRS = 2_000_000;

  /** The least probability that was ranked. */
  public final double floor;

  private final Found all = new Found();

  /** Minus a pair's probability as float bits, above its index: sorting these ranks the pairs. */
  private final long[] keys;

  /** A growing list of pairs, each with its probability and a draw of its Monte Carlo error. */
  static final class Found {
    private int[] first = new int[256];
    private int[] second = new int[256];
    private float[] probability = new float[256];
    private float[] error = new float[256];
    private int size;

    void add(int j, int k, float chance, float itsError) {
      if (size == first.length) {
        grow(2 * size);
      }
      first[size] = j;
      second[size] = k;
      probability[size] = chance;
      error[size++] = itsError;
    }

    private void grow(int room) {
      first = Arrays.copyOf(first, room);
      second = Arrays.copyOf(second, room);
      probability = Arrays.copyOf(probability, room);
      error = Arrays.copyOf(error, room);
    }
  }

  /** The graph's ties, with the root mean square of their probabilities' Monte Carlo errors. */
  public record Graph(ScoredPairs ties, double error) {}

  PairRanking(List<Found> parts, double floor) {
    this.floor = floor;
    all.grow(1 + Math.min(MOST_PAIRS, parts.stream().mapToInt(part -> part.size).sum()));
    for (Found part : parts) {
      for (int i = 0; i < part.size; i++) {
        if (part.probability[i] >= floor) {
          all.add(part.first[i], part.second[i], part.probability[i], part.error[i]);
        }
      }
    }
    keys = new long[all.size];
    Arrays.setAll(keys, i -> ((long) -Float.floatToIntBits(all.probability[i]) << 32) | i);
    Arrays.sort(keys);
  }

  public ScoredPairs from(double minProbability) {
    return scored(ranked().takeWhile(i -> all.probability[i] >= minProbability).toArray());
  }

  /** So many pairs in falling order of probability, but for those that would exceed a degree. */
  public Graph likeliest(int count, double least, int[] freeDegrees) {
    int[] free = freeDegrees.clone();
    int[] taken = new int[Math.max(count, 0)];
    int size = 0;
    double squares = 0;
    for (int rank = 0; rank < keys.length && size < count; rank++) {
      int i = (int) keys[rank];
      if (all.probability[i] >= least && free[all.first[i]] > 0 && free[all.second[i]] > 0) {
        free[all.first[i]]--;
        free[all.second[i]]--;
        squares += all.error[i] * all.error[i];
        taken[size++] = i;
      }
    }
    return new Graph(scored(Arrays.copyOf(taken, size)), Math.sqrt(squares / size));
  }

  /**
   * To seven decimals, where that leaves four digits. More would be noise, and would fill files.
   */
  private static double rounded(double probability) {
    return probability < 1e-4 ? probability : Math.rint(probability * 1e7) / 1e7;
  }

  private IntStream ranked() {
    return Arrays.stream(keys).mapToInt(key -> (int) key);
  }

  private ScoredPairs scored(int[] indices) {
    int[] first = new int[indices.length];
    int[] second = new int[indices.length];
    double[] probability = new double[indices.length];
    for (int rank = 0; rank < indices.length; rank++) {
      first[rank] = all.first[indices[rank]];
      second[rank] = all.second[indices[rank]];
      probability[rank] = rounded(all.probability[indices[rank]]);
    }
    return new ScoredPairs(new Pairs(first, second), probability);
  }
}
