package org.renderrds.waiting;

import org.apache.commons.math3.special.Gamma;

/**
 * The hazards of a gamma variable with shape a and rate 1, worked in logarithms. A library's
 * regularised gamma function underflows in the upper tail, and recomputes Γ(a) in each call.
 *
 * <p>With P the lower tail and Q the upper:
 *
 * <pre>
 * P(x) = x^a e^-x / Γ(a + 1) · Σ_n x^n / ((a + 1) ... (a + n))
 * Q(x) = x^a e^-x / Γ(a) / F,   F = x + 1 - a + 1 (a - 1) / (x + 3 - a + 2 (a - 2) / (...))
 * </pre>
 *
 * <p>Each method takes both x and log x, so that x itself may underflow.
 */
final class StandardGamma {
  private static final double TOLERANCE = 1e-15;

  /** Above this shape the sums grow long, and the cube root of x is as good as normal. */
  private static final double NEARLY_NORMAL_SHAPE = 1e6;

  /** Below this shape, 1 - P loses more than five digits before the fraction takes over. */
  private static final double TINY_SHAPE = 1e-3;

  private final double shape;
  private final double logGamma;
  private final double logGammaOfNext;

  /** Where the continued fraction becomes quicker or more exact than the series. */
  private final double upperTailStart;

  StandardGamma(double shape) {
    this.shape = shape;
    logGammaOfNext = shape <= 1.5 ? Gamma.logGamma1p(shape) : Gamma.logGamma(shape + 1);
    logGamma = logGammaOfNext - Math.log(shape);
    upperTailStart = shape + (shape < TINY_SHAPE ? 1 : 4);
  }

  double shape() {
    return shape;
  }

  /** -log Q(x). */
  double cumulativeHazard(double x, double logX) {
    if (x == Double.POSITIVE_INFINITY) {
      return x;
    }
    if (shape > NEARLY_NORMAL_SHAPE) {
      return StandardNormal.cumulativeHazard(normalScore(x));
    }
    if (x >= upperTailStart) {
      return x - shape * logX + logGamma + Math.log(fraction(x));
    }
    if (shape < TINY_SHAPE) {
      return -Math.log(upperTailOfTinyShape(x, logX));
    }
    return minusLogOfComplement(Math.exp(shape * logX - x - logGammaOfNext) * series(x));
  }

  double logHazard(double x, double logX) {
    if (x == Double.POSITIVE_INFINITY) {
      return 0;
    }
    if (shape > NEARLY_NORMAL_SHAPE) {
      return StandardNormal.logHazard(normalScore(x)) + Math.log(shape) / 6 - 2 * logX / 3;
    }
    if (x >= upperTailStart) {
      return Math.log(fraction(x) / x);
    }
    return (shape - 1) * logX - x - logGamma + cumulativeHazard(x, logX);
  }

  /**
   * -log(1 - p). Math.log1p is a slow native call on Java 17; the ratio cancels the rounding of 1 -
   * p just as well.
   */
  private static double minusLogOfComplement(double p) {
    double complement = 1 - p;
    return complement == 1 ? p : Math.log(complement) * p / (complement - 1);
  }

  private double series(double x) {
    double term = 1;
    double sum = 1;
    for (double denominator = shape + 1; term > TOLERANCE * sum; denominator++) {
      term *= x / denominator;
      sum += term;
    }
    return sum;
  }

  /**
   * F, by the forward recurrence on its convergents' numerators and denominators. Every partial
   * denominator is scaled to 1, so nothing overflows, and no division waits for another.
   */
  private double fraction(double x) {
    double first = x + 1 - shape;
    double partial = first;
    double numerator = 1;
    double denominator = 1;
    double lastNumerator = 1;
    double lastDenominator = 0;
    double determinant = 1;
    for (int n = 1; Math.abs(determinant) > TOLERANCE * numerator * lastDenominator; n++) {
      double coefficient = n * (shape - n) / (partial * (partial + 2));
      partial += 2;
      double nextNumerator = numerator + coefficient * lastNumerator;
      double nextDenominator = denominator + coefficient * lastDenominator;
      lastNumerator = numerator;
      lastDenominator = denominator;
      numerator = nextNumerator;
      denominator = nextDenominator;
      determinant *= coefficient;
      if (numerator > 1e100) {
        numerator *= 1e-100;
        denominator *= 1e-100;
        lastNumerator *= 1e-100;
        lastDenominator *= 1e-100;
        determinant *= 1e-200;
      }
    }
    return first * (numerator / denominator);
  }

  /** Q = 1 - g - g a Σ_{n ≥ 1} (-x)^n / (n! (a + n)), where g = x^a / Γ(a + 1). */
  private double upperTailOfTinyShape(double x, double logX) {
    double logLeading = shape * logX - logGammaOfNext;
    double power = 1;
    double sum = 0;
    for (int n = 1; Math.abs(power) > TOLERANCE; n++) {
      power *= -x / n;
      sum += power / (shape + n);
    }
    return -Math.expm1(logLeading) - Math.exp(logLeading) * shape * sum;
  }

  /** The approximation of Wilson and Hilferty. */
  private double normalScore(double x) {
    return (StrictMath.cbrt(x / shape) - 1 + 1 / (9 * shape)) * 3 * Math.sqrt(shape);
  }
}
