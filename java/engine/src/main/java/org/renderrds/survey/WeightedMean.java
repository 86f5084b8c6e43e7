package org.renderrds.survey;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * An outcome's weighted mean over some respondents, and its variance. Take weights w that sum to 1,
 * and residuals r. Their variance is σ² = Σ w r². It is s² = Σ v r² / Σ v as the error sees it,
 * where v_j = (1 − π_j) w_j² is j's part in the error, and π_j their chance of being sampled and
 * giving a value. The mean's variance is
 *
 * <pre>
 *   s² Σ v_j  +  s σ Σ_{j≠k} w_j w_k correlation(j, k)  +  Σ_a shift_a²
 * </pre>
 *
 * The first term is the usual one for unequal weights, and the second is that of the trees. A shift
 * is how far the mean moves with one standard deviation of an assumption behind the weights.
 *
 * <p>A rare outcome may by luck have missed everyone of large weight. So the ratio s² / σ² counts
 * one respondent more, with the typical weight Σ w² and the largest residual.
 */
final class WeightedMean {
  final int n;
  final int nMissing;
  final double mean;
  final double outcomeVariance;

  /** The size of a simple random sample that would be as precise. */
  final double effectiveSize;

  private final boolean isShare;
  private final int[] members;
  private final double[] y;

  /** By order of entry, and 0 for those who are no members. */
  private final double[] weight;

  private final double[] correlatedWeight;
  private final double[] shifts;
  private final double samplingVariance;

  /**
   * Estimates the mean.
   *
   * @param group the respondents to use, in order of entry. Those with an outcome are the members.
   */
  WeightedMean(
      double[] y, boolean isShare, int[] group, Weights weights, TreeCorrelation correlation) {
    this.y = y;
    this.isShare = isShare;
    members = Arrays.stream(group).filter(j -> !Double.isNaN(y[j])).toArray();
    nMissing = group.length - members.length;
    n = members.length;
    mean = meanUnder(weights.weight);
    double total = Arrays.stream(members).mapToDouble(j -> weights.weight[j]).sum();
    weight = new double[y.length];
    Arrays.stream(members).forEach(j -> weight[j] = weights.weight[j] / total);
    correlatedWeight = correlation.sumsOverOthers(weight);
    shifts =
        weights.alternatives.stream()
            .mapToDouble(each -> (meanUnder(each.high()) - meanUnder(each.low())) / each.span())
            .toArray();

    double squares = 0;
    double sandwich = 0;
    double independent = 0;
    double largest = isShare ? Math.pow(Math.max(mean, 1 - mean), 2) : 0;
    for (int j : members) {
      double square = (y[j] - mean) * (y[j] - mean);
      squares += weight[j] * square;
      double part = (1 - weights.chance[j] * n / group.length) * weight[j] * weight[j];
      sandwich += part * square;
      independent += part;
      largest = Math.max(largest, square);
    }
    double typical = dot(weight, weight);
    // In a census, nobody has a part in the error.
    double seen = independent > 0 ? sandwich / independent : squares;
    double ratio = (seen + typical * largest) / (squares + typical * largest);
    double relativeVariance =
        ratio * independent + Math.sqrt(ratio) * dot(weight, correlatedWeight);
    // A number's variance gets Bessel's correction. Wilson's interval needs none.
    outcomeVariance = isShare ? squares : squares / (1 - typical);
    samplingVariance = outcomeVariance * relativeVariance;
    effectiveSize = squares > 0 ? outcomeVariance / variance() : 1 / relativeVariance;
  }

  /** The mean under other weights, which may stop short. It is exact where all have one value. */
  double meanUnder(double[] weights) {
    double first = n == 0 ? Double.NaN : y[members[0]];
    double sum = 0;
    double total = 0;
    for (int i = 0; i < n && members[i] < weights.length; i++) {
      sum += weights[members[i]] * (y[members[i]] - first);
      total += weights[members[i]];
    }
    return first + sum / total;
  }

  double weightOf(int j) {
    return weight[j];
  }

  double sampleMean() {
    return sum() / n;
  }

  /** For a share, the number of members who have the value. */
  double sum() {
    return Arrays.stream(members).mapToDouble(j -> y[j]).sum();
  }

  double variance() {
    return samplingVariance + StatUtils.sumSq(shifts);
  }

  double designEffect() {
    return n / effectiveSize;
  }

  /** None without members, or for a number that does not vary among them. */
  Interval interval() {
    if (Double.isNaN(effectiveSize)) {
      return Interval.none(mean);
    }
    return isShare
        ? Interval.ofShare(mean, effectiveSize)
        : Interval.ofMean(mean, variance(), effectiveSize);
  }

  /** With the mean of another group, which shares no member with this one. */
  double covariance(WeightedMean other) {
    double ofTrees =
        dot(weight, other.correlatedWeight) / Math.sqrt(treeVariance() * other.treeVariance());
    return ofTrees * Math.sqrt(samplingVariance * other.samplingVariance)
        + dot(shifts, other.shifts);
  }

  Interval minus(WeightedMean other) {
    double scale = Math.sqrt(variance() * other.variance());
    return interval().minus(other.interval(), scale > 0 ? covariance(other) / scale : 0);
  }

  /** Against two independent simple random samples. */
  double designEffectOfDifference(WeightedMean other) {
    return (variance() + other.variance() - 2 * covariance(other))
        / (outcomeVariance / n + other.outcomeVariance / other.n);
  }

  /** w'Rw, for the correlations R. */
  private double treeVariance() {
    return dot(weight, weight) + dot(weight, correlatedWeight);
  }

  private static double dot(double[] first, double[] second) {
    return IntStream.range(0, first.length).mapToDouble(i -> first[i] * second[i]).sum();
  }
}
