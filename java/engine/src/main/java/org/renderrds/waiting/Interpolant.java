package org.renderrds.waiting;

import java.util.function.DoubleUnaryOperator;

/**
 * A non-negative function of a wait, replaced by polynomials where they are exact enough.
 *
 * <p>Each doubling of the wait is cut into equal cells, so a wait's leading bits name its cell. A
 * cell's polynomial passes through eight Chebyshev points, and is made on first use. A cell that it
 * would fit badly, as at a threshold, and any wait far below the longest, goes to the function
 * itself. For one thread.
 */
public final class Interpolant {
  /** How finely a function is tabulated. */
  public enum Grade {
    /** Quick to make, with a relative error below 1e-5. */
    ROUGH(12, 0, 1e-5),

    /** For some ten thousand calls or more, with a relative error below 1e-8. */
    FINE(32, 3, 1e-8);

    private final int nOctaves;
    private final int cellBits;

    /** The last two Chebyshev coefficients must be below this share of the cell's least value. */
    private final double tolerance;

    Grade(int nOctaves, int cellBits, double tolerance) {
      this.nOctaves = nOctaves;
      this.cellBits = cellBits;
      this.tolerance = tolerance;
    }
  }

  private static final int POINTS = 8;

  // The states of a cell, which is zero until its first use.
  private static final byte FITTED = 1;
  private static final byte REJECTED = 2;

  private static final double[] NODE = new double[POINTS];

  /** A value at each node gives the coefficient of T_degree by these weights. */
  private static final double[][] TO_CHEBYSHEV = new double[POINTS][POINTS];

  /** The same for the coefficient of each power. */
  private static final double[][] TO_POWER = new double[POINTS][POINTS];

  static {
    double[][] polynomials = new double[POINTS][POINTS];
    polynomials[0][0] = 1;
    polynomials[1][1] = 1;
    for (int degree = 0; degree < POINTS; degree++) {
      for (int power = 0; power < POINTS && degree >= 2; power++) {
        double raised = power > 0 ? 2 * polynomials[degree - 1][power - 1] : 0;
        polynomials[degree][power] = raised - polynomials[degree - 2][power];
      }
      for (int i = 0; i < POINTS; i++) {
        double angle = Math.PI * (i + 0.5) / POINTS;
        NODE[i] = Math.cos(angle);
        TO_CHEBYSHEV[degree][i] = Math.cos(degree * angle) * (degree == 0 ? 1.0 : 2.0) / POINTS;
        for (int power = 0; power < POINTS; power++) {
          TO_POWER[power][i] += TO_CHEBYSHEV[degree][i] * polynomials[degree][power];
        }
      }
    }
  }

  private final DoubleUnaryOperator function;
  private final boolean rising;
  private final double tolerance;
  private final int cellBits;
  private final long firstCell;
  private final byte[] state;
  private final double[] powers;

  /** A {@code rising} function's cells must also be accurate beside their rise, for the slope. */
  public Interpolant(
      DoubleUnaryOperator function, boolean rising, double longestWait, Grade grade) {
    this.function = function;
    this.rising = rising;
    tolerance = grade.tolerance;
    cellBits = grade.cellBits;
    state = new byte[grade.nOctaves << cellBits];
    powers = new double[state.length * POINTS];
    // Subnormal waits have no octaves, and are left to the function.
    firstCell = Math.max(cellOf(longestWait) + 1 - state.length, 1L << cellBits);
  }

  public double at(double wait) {
    int at = polynomialFor(wait);
    if (at < 0) {
      return function.applyAsDouble(wait);
    }
    double[] c = powers;
    double x = place(wait);
    double square = x * x;
    double low = c[at] + c[at + 1] * x + (c[at + 2] + c[at + 3] * x) * square;
    double high = c[at + 4] + c[at + 5] * x + (c[at + 6] + c[at + 7] * x) * square;
    return low + high * square * square;
  }

  /** The derivative; NaN where there is no polynomial. */
  public double slope(double wait) {
    int at = polynomialFor(wait);
    if (at < 0) {
      return Double.NaN;
    }
    double[] c = powers;
    double x = place(wait);
    double square = x * x;
    double low = c[at + 1] + 2 * c[at + 2] * x + (3 * c[at + 3] + 4 * c[at + 4] * x) * square;
    double high = 5 * c[at + 5] + 6 * c[at + 6] * x + 7 * c[at + 7] * square;
    long cell = cellOf(wait);
    return 2 / (start(cell + 1) - start(cell)) * (low + high * square * square);
  }

  private long cellOf(double wait) {
    return Double.doubleToRawLongBits(wait) >> (52 - cellBits);
  }

  private double start(long cell) {
    return Double.longBitsToDouble(cell << (52 - cellBits));
  }

  /** Where a wait lies in its cell, from -1 to 1. */
  private double place(double wait) {
    long mantissa = (Double.doubleToRawLongBits(wait) << cellBits) & 0x000fffffffffffffL;
    return Double.longBitsToDouble(mantissa | 0x4000000000000000L) - 3;
  }

  /** The index of the first coefficient for this wait; negative where there is no polynomial. */
  private int polynomialFor(double wait) {
    long offset = cellOf(wait) - firstCell;
    if (offset < 0 || offset >= state.length) {
      return -1;
    }
    int cell = (int) offset;
    if (state[cell] == 0) {
      state[cell] = fit(cell) ? FITTED : REJECTED;
    }
    return state[cell] == FITTED ? cell * POINTS : -1;
  }

  private boolean fit(int cell) {
    double start = start(firstCell + cell);
    double width = start(firstCell + cell + 1) - start;
    double[] values = new double[POINTS];
    for (int i = 0; i < POINTS; i++) {
      values[i] = function.applyAsDouble(width * (NODE[i] + (2 * start / width + 1)) / 2);
    }
    for (int power = 0; power < POINTS; power++) {
      powers[cell * POINTS + power] = weighed(values, TO_POWER[power]);
    }
    double tail =
        Math.abs(weighed(values, TO_CHEBYSHEV[POINTS - 2]))
            + Math.abs(weighed(values, TO_CHEBYSHEV[POINTS - 1]));
    // The value at the very start is zero if a threshold lies inside, between two nodes or not.
    double least = function.applyAsDouble(start);
    if (rising) {
      return tail < tolerance * Math.min(least, values[0] - values[POINTS - 1]);
    }
    return tail < tolerance * Math.min(least, values[0]);
  }

  private static double weighed(double[] values, double[] weights) {
    double sum = 0;
    for (int i = 0; i < POINTS; i++) {
      sum += values[i] * weights[i];
    }
    return sum;
  }
}
