package org.renderrds.waiting;

/**
 * The wait at which Λ reaches a target, for millions of targets. Each doubling of the target is cut
 * into eight cells, which its leading bits name, and the wait is linear in each. For a Λ like a
 * power of the wait, that is right to within 1%. Knots are made on first use. For one thread.
 */
public final class InverseTable {
  private static final int CELL_BITS = 3;
  private static final int SHIFT = 52 - CELL_BITS;
  private static final int OCTAVES = 40;

  /** One {@link HazardTable} spans too few doublings of the wait, so short waits have their own. */
  private static final double SHORT_SHARE = 1.0 / 2048;

  private final HazardTable hazard;
  private final HazardTable ofShortWaits;
  private final double highestOfShort;
  private final double longestWait;
  private final double highest;
  private final long firstCell;

  /** The wait at the start of each cell; 0 until it is needed. */
  private final double[] knots = new double[(OCTAVES << CELL_BITS) + 1];

  public InverseTable(WaitingTime waiting, double longestWait) {
    hazard = new HazardTable(waiting, longestWait);
    ofShortWaits = new HazardTable(waiting, SHORT_SHARE * longestWait);
    highestOfShort = waiting.cumulativeHazard(SHORT_SHARE * longestWait);
    this.longestWait = longestWait;
    highest = waiting.cumulativeHazard(longestWait);
    // A recruiter's exposure to one tie hardly ever needs a Λ in the thousands.
    long lastCell = Double.doubleToRawLongBits(Math.min(highest, 1000)) >> SHIFT;
    firstCell = Math.max(lastCell - (OCTAVES << CELL_BITS), 1L << CELL_BITS);
  }

  /** Positive infinity if that is beyond the longest wait. */
  public double waitAt(double target) {
    if (!(target < highest)) {
      return Double.POSITIVE_INFINITY;
    }
    long bits = Double.doubleToRawLongBits(target);
    long cell = (bits >> SHIFT) - firstCell;
    if (cell < 0 || cell >= knots.length - 1) {
      return solve(target);
    }
    double low = knot((int) cell);
    return low
        + (knot((int) cell + 1) - low) * (double) (bits & ((1L << SHIFT) - 1)) / (1L << SHIFT);
  }

  private double solve(double target) {
    return target < highestOfShort
        ? Math.min(
            ofShortWaits.waitAt(target, 0, SHORT_SHARE * longestWait), SHORT_SHARE * longestWait)
        : Math.min(hazard.waitAt(target, 0, longestWait), longestWait);
  }

  private double knot(int cell) {
    if (knots[cell] == 0) {
      double target = Double.longBitsToDouble((firstCell + cell) << SHIFT);
      knots[cell] = solve(target);
    }
    return knots[cell];
  }
}
