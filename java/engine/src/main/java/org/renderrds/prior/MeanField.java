package org.renderrds.prior;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.renderrds.core.Monitor;
import org.renderrds.core.Rng;

/**
 * Each pair's probability under a {@link GraphPrior}, by belief propagation.
 *
 * <p>With c_j the mean {@link Pairing} factor of j, and c_j\k the same with the pair j, k left out,
 * the pair's odds are e^level · weight · c_j\k · c_k\j. The <em>pressure</em> on j is Σ_k p_jk /
 * c_j, and c_j follows from it. Solving again starts from the last solution. For one thread.
 */
public final class MeanField {
  private static final int MOST_ITERATIONS = 60;
  private static final double TOLERANCE = 2e-3;

  /** Below this probability, leaving a pair out changes its odds by too little to matter. */
  private static final double NEGLIGIBLE = 0.005;

  private static final int UNLISTED_SAMPLE = 16;

  private final Pairing pairing;
  private final int[] capacity;
  private final double[] factor;
  private final double[] pressure;
  private final float[] probability;
  private double backgroundScale;

  public MeanField(Pairing pairing, int[] capacity, int nListed) {
    this.pairing = pairing;
    this.capacity = capacity;
    factor = new double[capacity.length];
    Arrays.setAll(factor, j -> pairing.factor(capacity[j]));
    pressure = new double[capacity.length];
    probability = new float[nListed];
  }

  public void solve(PairWeights weights, double level, Monitor monitor) {
    for (int i = 0; i < MOST_ITERATIONS; i++) {
      monitor.checkCancelled();
      if (iterate(weights, level, null) < TOLERANCE) {
        return;
      }
    }
  }

  /**
   * One round of updates.
   *
   * @param multiplicity how many pairs each listed one stands for, where they are a sample
   * @return the mean relative change of the factors
   */
  public double iterate(PairWeights weights, double level, float @Nullable [] multiplicity) {
    int n = capacity.length;
    double scale = Math.exp(level);
    backgroundScale = scale;
    double[] reach = new double[n];
    Arrays.setAll(reach, j -> weights.background(j) * factor[j]);
    double totalReach = Arrays.stream(reach).sum();
    double[] ties = new double[n];
    for (int k = 0; k < n; k++) {
      double own = scale * reach[k] * (totalReach - reach[k]);
      double ofLater = scale * factor[k];
      double reachOfLater = scale * reach[k];
      for (int pair = weights.start(k), end = weights.start(k + 1); pair < end; pair++) {
        int j = weights.earlier(pair);
        double odds = weights.weight(pair) * ofLater * factor[j];
        if (probability[pair] > NEGLIGIBLE) {
          odds *= relief(j, probability[pair]) * relief(k, probability[pair]);
        }
        double p = odds / (1 + odds);
        probability[pair] = (float) p;
        double added =
            (multiplicity == null ? p : p * multiplicity[pair]) - reachOfLater * reach[j];
        ties[j] += added;
        own += added;
      }
      ties[k] += own;
    }
    double change = 0;
    for (int j = 0; j < n; j++) {
      if (factor[j] > 0) {
        pressure[j] = Math.max(ties[j], 0) / factor[j];
        // Where degrees are nearly full, whole steps overshoot; this damping vanishes elsewhere.
        double step = 1 / (1 + Math.min(1, ties[j] / capacity[j]));
        double move = step * Math.log(pairing.meanFactor(capacity[j], pressure[j]) / factor[j]);
        factor[j] *= Math.exp(move);
        change += Math.abs(move);
      }
    }
    return change / n;
  }

  /** c_j\k / c_j, for a pair of probability p: the pair no longer takes up a part of j's degree. */
  private double relief(int j, double p) {
    if (pairing == Pairing.INDEPENDENT) {
      return 1;
    }
    double most = 1 + pressure[j];
    return most / Math.max(1, most - p / factor[j]);
  }

  /** The probability of a listed pair. */
  public double probability(int pair) {
    return probability[pair];
  }

  /** An unlisted pair's probability is the product of this for its two ends. */
  public double reach(PairWeights weights, int j) {
    return Math.sqrt(backgroundScale) * weights.background(j) * factor[j];
  }

  /** The mean {@link Pairing} factor of j. */
  public double factor(int j) {
    return factor[j];
  }

  /** The same, had j this many expected ties fewer. */
  public double factorWithout(int j, double ties) {
    return factor[j] * relief(j, ties);
  }

  public double expectedTies(int j) {
    return pressure[j] * factor[j];
  }

  public double expectedTies() {
    double ends = 0;
    for (int j = 0; j < capacity.length; j++) {
      ends += expectedTies(j);
    }
    return ends / 2;
  }

  /** The probability of any pair j &lt; k. */
  public double probabilityOf(PairWeights weights, int j, int k) {
    int pair = weights.find(j, k);
    return pair >= 0 ? probability[pair] : reach(weights, j) * reach(weights, k);
  }

  /** Takes a pair j &lt; k, its number (negative if unlisted), and the ties that it stands for. */
  @FunctionalInterface
  public interface Visitor {
    void visit(int j, int k, int pair, double ties);
  }

  /** Visits every listed pair that can be tied, and a fixed sample that stands for the others. */
  public void forEachPair(PairWeights weights, Visitor visitor) {
    Rng rng = new Rng(0);
    for (int k = 0; k < capacity.length; k++) {
      for (int pair = weights.start(k), end = weights.start(k + 1); pair < end; pair++) {
        if (probability[pair] > 0) {
          visitor.visit(weights.earlier(pair), k, pair, probability[pair]);
        }
      }
      for (int i = 0; i < UNLISTED_SAMPLE && k > 0 && reach(weights, k) > 0; i++) {
        int j = rng.nextInt(k);
        double ties = reach(weights, j) * reach(weights, k) * k / UNLISTED_SAMPLE;
        if (ties > 0 && weights.find(j, k) < 0) {
          visitor.visit(j, k, -1, ties);
        }
      }
    }
  }
}
