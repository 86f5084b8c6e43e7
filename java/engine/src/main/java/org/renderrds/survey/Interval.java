package org.renderrds.survey;

import org.apache.commons.math3.distribution.TDistribution;

/** An estimate with its 95% interval. */
public record Interval(double estimate, double lower, double upper) {
  /** Beyond this, the quantile is the normal one, and slow to find. */
  private static final double MOST_FREEDOM = 1e5;

  static Interval none(double estimate) {
    return new Interval(estimate, Double.NaN, Double.NaN);
  }

  /** Wilson's interval for a share, as if from a simple random sample of the effective size. */
  static Interval ofShare(double share, double effectiveSize) {
    double pull = Math.pow(quantile(effectiveSize), 2) / effectiveSize;
    double centre = (share + pull / 2) / (1 + pull);
    double half = Math.sqrt(pull * share * (1 - share) + pull * pull / 4) / (1 + pull);
    return new Interval(share, share == 0 ? 0 : centre - half, share == 1 ? 1 : centre + half);
  }

  /** Student's interval for a mean, as if from a simple random sample of the effective size. */
  static Interval ofMean(double mean, double variance, double effectiveSize) {
    double half = quantile(effectiveSize) * Math.sqrt(variance);
    return new Interval(mean, mean - half, mean + half);
  }

  /** Newcombe's interval for a difference: each end from the two ends that pull that way. */
  Interval minus(Interval other, double correlation) {
    double difference = estimate - other.estimate;
    return new Interval(
        difference,
        difference - combined(estimate - lower, other.upper - other.estimate, correlation),
        difference + combined(upper - estimate, other.estimate - other.lower, correlation));
  }

  boolean holds(double value) {
    return lower <= value && value <= upper;
  }

  /** Student's, since few independent people also say little of the variance. */
  private static double quantile(double effectiveSize) {
    double freedom = Math.min(Math.max(effectiveSize - 1, 1), MOST_FREEDOM);
    return new TDistribution(null, freedom).inverseCumulativeProbability(0.975);
  }

  private static double combined(double first, double second, double correlation) {
    return Math.sqrt(first * first + second * second - 2 * correlation * first * second);
  }
}
