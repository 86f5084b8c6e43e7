package org.renderrds.waiting;

/** The hazards of a standard normal Z, far into both tails. Z² / 2 is gamma with shape 1/2. */
final class StandardNormal {
  private static final StandardGamma HALF_SQUARE = new StandardGamma(0.5);
  private static final double LOG_TWO = Math.log(2);
  private static final double LOG_ROOT_TWO_PI = 0.5 * Math.log(2 * Math.PI);

  private StandardNormal() {}

  /** -log P(Z &gt; z). */
  static double cumulativeHazard(double z) {
    double x = 0.5 * z * z;
    double bothTails = HALF_SQUARE.cumulativeHazard(x, Math.log(x));
    return z >= 0 ? bothTails + LOG_TWO : -Math.log1p(-0.5 * Math.exp(-bothTails));
  }

  static double logHazard(double z) {
    double x = 0.5 * z * z;
    if (z > 1) {
      // The density and the tail both vanish here, and their logarithms would cancel.
      return HALF_SQUARE.logHazard(x, Math.log(x)) + Math.log(z);
    }
    return cumulativeHazard(z) - x - LOG_ROOT_TWO_PI;
  }
}
