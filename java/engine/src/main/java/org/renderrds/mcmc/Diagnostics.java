package org.renderrds.mcmc;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.renderrds.core.Elementary;

/**
 * Rank-normalised split R-hat and bulk and tail effective sample sizes (Vehtari, Gelman, Simpson,
 * Carpenter and Bürkner 2021), of {@code values[chain][iteration]}. Constant values, or chains too
 * short to split, give NaN and never a reassuring number.
 */
public final class Diagnostics {
  private static final int SHORTEST_CHAIN = 8;

  private Diagnostics() {}

  /** The worse of the R-hat of the values and that of their distances from the median. */
  static double rhat(double[][] values) {
    if (!measurable(values)) {
      return Double.NaN;
    }
    double median = StatUtils.percentile(pooled(values), 50);
    double[][] folded = mapped(values, x -> Math.abs(x - median));
    double bulk = plainRhat(normalised(split(values)));
    return isConstant(folded) ? bulk : Math.max(bulk, plainRhat(normalised(split(folded))));
  }

  static double effectiveSize(double[][] values) {
    return measurable(values) ? plainSize(normalised(split(values))) : Double.NaN;
  }

  /**
   * The smaller of the effective sizes for being among the lowest and the highest 5%. A tail that
   * holds every value, as a count's may, is left out.
   */
  static double tailEffectiveSize(double[][] values) {
    double[] sorted = pooled(values);
    Arrays.sort(sorted);
    double low = sorted[sorted.length / 20];
    double high = sorted[sorted.length - 1 - sorted.length / 20];
    return Stream.<DoubleUnaryOperator>of(x -> x <= low ? 1 : 0, x -> x >= high ? 1 : 0)
        .map(inTail -> mapped(values, inTail))
        .filter(Diagnostics::measurable)
        .mapToDouble(inTail -> plainSize(split(inTail)))
        .min()
        .orElse(Double.NaN);
  }

  private static double[][] mapped(double[][] values, DoubleUnaryOperator function) {
    return Arrays.stream(values)
        .map(chain -> Arrays.stream(chain).map(function).toArray())
        .toArray(double[][]::new);
  }

  /** Sums the autocorrelations in pairs, for as long as the pairs stay positive and falling. */
  private static double plainSize(double[][] chains) {
    int length = chains[0].length;
    double within = withinVariance(chains);
    double overall = overallVariance(chains);
    double time = -1;
    double previous = Double.POSITIVE_INFINITY;
    for (int lag = 0; lag + 1 < length; lag += 2) {
      double even = lag == 0 ? 1 : 1 - (within - autocovariance(chains, lag)) / overall;
      double pair = even + 1 - (within - autocovariance(chains, lag + 1)) / overall;
      if (pair <= 0) {
        break;
      }
      previous = Math.min(previous, pair);
      time += 2 * previous;
    }
    double count = (double) chains.length * length;
    return count / Math.max(time, 1 / Math.log10(count));
  }

  public static double[] pooled(double[][] values) {
    return Arrays.stream(values).flatMapToDouble(Arrays::stream).toArray();
  }

  static boolean isConstant(double[][] values) {
    return Arrays.stream(pooled(values)).allMatch(x -> x == values[0][0]);
  }

  private static boolean measurable(double[][] values) {
    return values[0].length >= SHORTEST_CHAIN && !isConstant(values);
  }

  private static double[][] split(double[][] values) {
    int length = values[0].length;
    double[][] halves = new double[2 * values.length][];
    for (int chain = 0; chain < values.length; chain++) {
      halves[2 * chain] = Arrays.copyOfRange(values[chain], 0, length / 2);
      halves[2 * chain + 1] = Arrays.copyOfRange(values[chain], length - length / 2, length);
    }
    return halves;
  }

  /** Replaces each value by the normal score of its rank; equal values share their mean rank. */
  private static double[][] normalised(double[][] chains) {
    double[] sorted = pooled(chains);
    Arrays.sort(sorted);
    double[] score = new double[sorted.length];
    for (int first = 0, next = 0; first < sorted.length; first = next) {
      while (next < sorted.length && sorted[next] == sorted[first]) {
        next++;
      }
      double share = ((first + 1 + next) / 2.0 - 0.375) / (sorted.length + 0.25);
      Arrays.fill(score, first, next, Elementary.normalQuantile(share));
    }
    return mapped(chains, x -> score[Arrays.binarySearch(sorted, x)]);
  }

  private static double plainRhat(double[][] chains) {
    return Math.sqrt(overallVariance(chains) / withinVariance(chains));
  }

  private static double withinVariance(double[][] chains) {
    return Arrays.stream(chains).mapToDouble(StatUtils::variance).average().orElseThrow();
  }

  private static double overallVariance(double[][] chains) {
    double between =
        StatUtils.variance(Arrays.stream(chains).mapToDouble(StatUtils::mean).toArray());
    return withinVariance(chains) * (chains[0].length - 1) / chains[0].length + between;
  }

  private static double autocovariance(double[][] chains, int lag) {
    double sum = 0;
    for (double[] chain : chains) {
      double mean = StatUtils.mean(chain);
      for (int i = lag; i < chain.length; i++) {
        sum += (chain[i] - mean) * (chain[i - lag] - mean);
      }
    }
    return sum / (chains.length * chains[0].length);
  }
}
