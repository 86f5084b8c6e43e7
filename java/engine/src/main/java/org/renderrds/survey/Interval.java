package org.renderrds.survey;

import org.apache.commons.math3.distribution.TDistribution;

/** An estimate with its 95% interval. */
public record Interval(double estimate, double lower, double upper) {
  /** The normal distribution's 97.5% quantile. */
  static final double Z = 1.959964;

  static Interval none(double estimate) {
    return new Interval(estimate, Double.NaN, Double.NaN);
  }

  /** Wilson's interval for a share, as if from a simple random sample of the effective size. */
  static Interval ofShare(double share, double effectiveSize) {
    double pull = Z * Z / effectiveSize;
    double centre = (share + pull / 2) / (1 + pull);
    double half = Math.sqrt(pull * share * (1 - share) + pull * pull / 4) / (1 + pull);
    return new Interval(share, share == 0 ? 0 : centre - half, share == 1 ? 1 : centre + half);
  }

  /** Student's interval for a mean, as if from a simple random sample of the effective size. */
  static Interval ofMean(double mean, double variance, double effectiveSize) {
    TDistribution student = new TDistribution(null, Math.max(effectiveSize - 1, 1));
    double half = student.inverseCumulativeProbability(0.975) * Math.sqrt(variance);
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

  private static double combined(double first, double second, double correlation) {
    return Math.sqrt(first * first + second * second - 2 * correlation * first * second);
  }
}
