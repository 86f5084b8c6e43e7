package org.renderrds.simulate;

import java.math.BigInteger;

/**
 * A sum of waits with no rounding, in units of the smallest double, 2^-1074.
 *
 * <p>Gamma waits of shape 0.01 span hundreds of orders of magnitude. In doubles most of them would
 * vanish when added to the recruiter's time, and the order of entry would be left to chance.
 */
record ExactTime(BigInteger ticks) implements Comparable<ExactTime> {
  static final ExactTime ZERO = new ExactTime(BigInteger.ZERO);

  private static final int FRACTION_BITS = 52;
  private static final int TICK_EXPONENT = Double.MIN_EXPONENT - FRACTION_BITS;

  /** The time after a finite wait of zero or more. */
  ExactTime plus(double wait) {
    int exponent = Math.max(Math.getExponent(wait), Double.MIN_EXPONENT) - FRACTION_BITS;
    long significand = (long) Math.scalb(wait, -exponent);
    return new ExactTime(
        ticks.add(BigInteger.valueOf(significand).shiftLeft(exponent - TICK_EXPONENT)));
  }

  /** Rounds down, so a later time is never a smaller double. */
  double toDouble() {
    int dropped = Math.max(ticks.bitLength() - FRACTION_BITS - 1, 0);
    return Math.scalb(ticks.shiftRight(dropped).doubleValue(), dropped + TICK_EXPONENT);
  }

  @Override
  public int compareTo(ExactTime other) {
    return ticks.compareTo(other.ticks);
  }
}
