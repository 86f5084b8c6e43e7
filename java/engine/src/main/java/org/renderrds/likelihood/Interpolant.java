package org.renderrds.likelihood;

import java.util.function.DoubleUnaryOperator;

/**
 * A non-negative function of a wait, replaced by cubic pieces where they are exact enough.
 *
 * <p>Each doubling of the wait is cut into 32 cells, so a wait's leading bits name its cell. A cell
 * is fitted on first use, through four equally spaced points, and checked at two others, near the
 * largest errors of such a cubic. Where the check fails, as at a threshold, the function itself is
 * called. Not thread-safe.
 */
final class Interpolant {
  private static final double TOLERANCE = 1e-8;
  private static final int CELL_SHIFT = 52 - 5;
  private static final long POSITION_MASK = (1L << CELL_SHIFT) - 1;
  private static final double POSITION_UNIT = 1.0 / (1L << CELL_SHIFT);
  private static final int MOST_CELLS = 32 * 32;

  // The states of a cell, which is zero until its first use.
  private static final byte FITTED = 1;
  private static final byte REJECTED = 2;

  private final DoubleUnaryOperator function;
  private final long firstCell;
  private final byte[] state = new byte[MOST_CELLS];
  private final double[] coefficients = new double[4 * MOST_CELLS];

  Interpolant(DoubleUnaryOperator function, double longestWait) {
    this.function = function;
    long lastCell = Double.doubleToRawLongBits(longestWait) >> CELL_SHIFT;
    firstCell = Math.max(lastCell + 1 - MOST_CELLS, 1);
  }

  double at(double wait) {
    long bits = Double.doubleToRawLongBits(wait);
    long offset = (bits >> CELL_SHIFT) - firstCell;
    if (offset < 0 || offset >= MOST_CELLS) {
      return function.applyAsDouble(wait);
    }
    int cell = (int) offset;
    if (state[cell] != FITTED && (state[cell] == REJECTED || !fit(cell))) {
      return function.applyAsDouble(wait);
    }
    return cubic(cell, (bits & POSITION_MASK) * POSITION_UNIT);
  }

  private double cubic(int cell, double position) {
    double[] c = coefficients;
    int at = 4 * cell;
    return c[at] + position * (c[at + 1] + position * (c[at + 2] + position * c[at + 3]));
  }

  private boolean fit(int cell) {
    double start = exact(cell, 0);
    double third = exact(cell, 1.0 / 3) - start;
    double twoThirds = exact(cell, 2.0 / 3) - start;
    double whole = exact(cell, 1) - start;
    coefficients[4 * cell] = start;
    coefficients[4 * cell + 1] = 9 * third - 4.5 * twoThirds + whole;
    coefficients[4 * cell + 2] = -22.5 * third + 18 * twoThirds - 4.5 * whole;
    coefficients[4 * cell + 3] = 13.5 * (third - twoThirds) + 4.5 * whole;
    boolean fits = agrees(cell, 0.127) && agrees(cell, 0.873);
    state[cell] = fits ? FITTED : REJECTED;
    return fits;
  }

  private boolean agrees(int cell, double position) {
    double value = exact(cell, position);
    return Math.abs(cubic(cell, position) - value) <= TOLERANCE * value;
  }

  private double exact(int cell, double position) {
    double low = Double.longBitsToDouble((firstCell + cell) << CELL_SHIFT);
    double high = Double.longBitsToDouble((firstCell + cell + 1) << CELL_SHIFT);
    return function.applyAsDouble(low + position * (high - low));
  }
}
