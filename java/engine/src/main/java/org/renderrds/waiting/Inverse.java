package org.renderrds.waiting;

import java.util.function.DoubleUnaryOperator;

/** Solves Λ(wait) = target, which turns an exponential draw into a wait under any hazard. */
public final class Inverse {
  private static final int HALVINGS = 36;

  private Inverse() {}

  /**
   * The wait above {@code low}; positive infinity if Λ stays below the target up to {@code high}.
   */
  public static double of(DoubleUnaryOperator cumulative, double target, double low, double high) {
    if (!(cumulative.applyAsDouble(high) > target)) {
      return Double.POSITIVE_INFINITY;
    }
    // Positive doubles are ordered as their bits are, so this is as exact for any size of wait.
    long below = Double.doubleToRawLongBits(low);
    long above = Double.doubleToRawLongBits(high);
    for (int i = 0; i < HALVINGS; i++) {
      long middle = (below + above) >>> 1;
      if (cumulative.applyAsDouble(Double.longBitsToDouble(middle)) < target) {
        below = middle;
      } else {
        above = middle;
      }
    }
    return Double.longBitsToDouble(above);
  }
}
