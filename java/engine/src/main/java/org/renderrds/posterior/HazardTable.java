package org.renderrds.posterior;

import org.renderrds.waiting.WaitingTime;

/**
 * A distribution's hazard and cumulative hazard, from one polynomial for each octave of waits.
 *
 * <p>Each polynomial interpolates Λ at eight Chebyshev points, and is made on first use. An octave
 * that it would fit badly, and any wait far below the longest, goes to the distribution itself. The
 * relative error of Λ is below 1e-5. For one thread.
 */
final class HazardTable {
  private static final int OCTAVES = 12;
  private static final int POINTS = 8;

  /** The last two Chebyshev coefficients must be below this share of the octave's least Λ. */
  private static final double TOLERANCE = 1e-5;

  private static final double[] NODE = new double[POINTS];

  /** T_degree at each node, and as a polynomial. */
  private static final double[][] CHEBYSHEV_AT = new double[POINTS][POINTS];

  private static final double[][] CHEBYSHEV_POWERS = new double[POINTS][POINTS];

  static {
    CHEBYSHEV_POWERS[0][0] = 1;
    CHEBYSHEV_POWERS[1][1] = 1;
    for (int degree = 0; degree < POINTS; degree++) {
      for (int i = 0; i < POINTS; i++) {
        CHEBYSHEV_AT[degree][i] = Math.cos(degree * Math.PI * (i + 0.5) / POINTS);
        if (degree >= 2) {
          double raised = i > 0 ? 2 * CHEBYSHEV_POWERS[degree - 1][i - 1] : 0;
          CHEBYSHEV_POWERS[degree][i] = raised - CHEBYSHEV_POWERS[degree - 2][i];
        }
      }
    }
    System.arraycopy(CHEBYSHEV_AT[1], 0, NODE, 0, POINTS);
  }

  private final WaitingTime exact;
  private final int lowestExponent;
  private final double[] powers = new double[OCTAVES * POINTS];

  /** One bit for each octave. */
  private int tried;

  private int fitted;

  HazardTable(WaitingTime exact, double longestWait) {
    this.exact = exact;
    lowestExponent = Math.getExponent(longestWait) - OCTAVES + 1;
  }

  double cumulativeHazard(double wait) {
    int at = polynomialFor(wait);
    if (at < 0) {
      return exact.cumulativeHazard(wait);
    }
    double[] c = powers;
    double x = place(wait);
    double square = x * x;
    double low = c[at] + c[at + 1] * x + (c[at + 2] + c[at + 3] * x) * square;
    double high = c[at + 4] + c[at + 5] * x + (c[at + 6] + c[at + 7] * x) * square;
    return low + high * square * square;
  }

  double logHazard(double wait) {
    int at = polynomialFor(wait);
    if (at < 0) {
      return exact.logHazard(wait);
    }
    double x = place(wait);
    double slope = 0;
    for (int power = POINTS - 1; power >= 1; power--) {
      slope = slope * x + power * powers[at + power];
    }
    // wait = 2^exponent · (x + 3) / 2, so dx / dwait = (x + 3) / wait.
    return Math.log(slope * (x + 3) / wait);
  }

  /** Where a wait lies in its octave, from -1 to 1. */
  private static double place(double wait) {
    long mantissa = Double.doubleToRawLongBits(wait) & 0x000fffffffffffffL;
    return Double.longBitsToDouble(mantissa | 0x4000000000000000L) - 3;
  }

  /** The index of the first coefficient for this wait; negative where there is no polynomial. */
  private int polynomialFor(double wait) {
    int octave = (int) (Double.doubleToRawLongBits(wait) >> 52) - 1023 - lowestExponent;
    if (octave < 0 || octave >= OCTAVES || wait < Double.MIN_NORMAL) {
      return -1;
    }
    if ((tried & (1 << octave)) == 0) {
      fit(octave);
    }
    return (fitted & (1 << octave)) != 0 ? octave * POINTS : -1;
  }

  private void fit(int octave) {
    tried |= 1 << octave;
    double start = Math.scalb(1.0, lowestExponent + octave);
    double[] values = new double[POINTS];
    for (int i = 0; i < POINTS; i++) {
      values[i] = exact.cumulativeHazard(start * (NODE[i] + 3) / 2);
    }
    double tail = 0;
    for (int degree = 0; degree < POINTS; degree++) {
      double coefficient = 0;
      for (int i = 0; i < POINTS; i++) {
        coefficient += values[i] * CHEBYSHEV_AT[degree][i] * (degree == 0 ? 1.0 : 2.0) / POINTS;
      }
      tail += degree >= POINTS - 2 ? Math.abs(coefficient) : 0;
      for (int power = 0; power < POINTS; power++) {
        powers[octave * POINTS + power] += coefficient * CHEBYSHEV_POWERS[degree][power];
      }
    }
    // Λ at the octave's very start is zero if a threshold lies inside, between two nodes or not.
    if (tail
        < TOLERANCE * Math.min(exact.cumulativeHazard(start), values[0] - values[POINTS - 1])) {
      fitted |= 1 << octave;
    }
  }
}
