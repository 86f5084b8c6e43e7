package org.renderrds.core;

import org.apache.commons.math3.special.Erf;

/**
 * The exponential and the logarithm for the samplers' inner loops. {@link Math}'s are calls that
 * the compiler cannot overlap with other work, and take nearly twice as long there. These differ
 * from them only by rounding: each looks its argument's leading bits up in a table, and sums the
 * Taylor series of the small rest until its terms vanish in a double.
 */
public final class Elementary {
  private static final int BITS = 8;
  private static final int CELLS = 1 << BITS;
  private static final double LOG_TWO = 0.6931471805599453;

  /** Adding this leaves a number's nearest whole number in the low bits of the sum. */
  private static final double ROUNDER = 0x1.8p52;

  /** The bits of 2^(i / CELLS). */
  private static final long[] POWERS = new long[CELLS];

  /** For the middle c of each cell of [1, 2): 1 / c, then log c. */
  private static final double[] MIDDLES = new double[2 * CELLS];

  static {
    for (int i = 0; i < CELLS; i++) {
      POWERS[i] = Double.doubleToRawLongBits(Math.pow(2, (double) i / CELLS));
      double middle = 1 + (i + 0.5) / CELLS;
      MIDDLES[2 * i] = 1 / middle;
      MIDDLES[2 * i + 1] = Math.log(middle);
    }
  }

  private Elementary() {}

  /** The relative error is below 4e-16 · (1 + |x|). */
  public static double exp(double x) {
    if (!(Math.abs(x) < 700)) {
      return Math.exp(x);
    }
    double rounded = x * (CELLS / LOG_TWO) + ROUNDER;
    long steps = Double.doubleToRawLongBits(rounded);
    double rest = x - (rounded - ROUNDER) * (LOG_TWO / CELLS);
    double power =
        Double.longBitsToDouble(POWERS[(int) steps & (CELLS - 1)] + (steps >> BITS << 52));
    double square = rest * rest;
    return power + power * (rest + square * (0.5 + rest * (1.0 / 6) + square * (1.0 / 24)));
  }

  /** The share whose log odds are x. */
  public static double logistic(double x) {
    return 1 / (1 + exp(-x));
  }

  /** The value that a standard normal stays below with this chance. */
  public static double normalQuantile(double chance) {
    return Math.sqrt(2) * Erf.erfInv(2 * chance - 1);
  }

  /** The absolute error is below 4e-16 · (1 + |log x|), so it does not suit an x very near 1. */
  public static double log(double x) {
    if (!(x > 1e-300 && x < 1e300)) {
      return Math.log(x);
    }
    long bits = Double.doubleToRawLongBits(x);
    int cell = 2 * ((int) (bits >> (52 - BITS)) & (CELLS - 1));
    double mantissa = Double.longBitsToDouble((bits & 0x000fffffffffffffL) | 0x3ff0000000000000L);
    double rest = mantissa * MIDDLES[cell] - 1;
    double square = rest * rest;
    double series = rest - square * (0.5 - rest * (1.0 / 3) + square * (0.25 - rest * 0.2));
    return ((int) (bits >> 52) - 1023) * LOG_TWO + MIDDLES[cell + 1] + series;
  }
}
