package org.renderrds.waiting;

import org.renderrds.core.Elementary;

/**
 * A waiting time with Λ from an {@link Interpolant}, and the hazard from its slope. For one thread.
 */
public final class HazardTable {
  /** A hazard above 0 stays so, or a wait that is very unlikely would become impossible. */
  private static final double LEAST_LOG = -550;

  private static final int NEWTON_STEPS = 6;

  private final WaitingTime exact;
  private final Interpolant cumulative;

  public HazardTable(WaitingTime exact, double longestWait) {
    this.exact = exact;
    cumulative =
        new Interpolant(exact::cumulativeHazard, true, longestWait, Interpolant.Grade.ROUGH);
  }

  public double cumulativeHazard(double wait) {
    return cumulative.at(wait);
  }

  /**
   * The wait between two others at which Λ reaches a target, to three digits at least. Λ is nearly
   * a power of the wait, so Newton's method on logarithms mostly takes two steps.
   */
  public double waitAt(double target, double low, double high) {
    double wait = high;
    for (int i = 0; i < NEWTON_STEPS && wait > 0 && wait <= high; i++) {
      double reached = cumulative.at(wait);
      double step = Elementary.log(target / reached) * reached / (wait * cumulative.slope(wait));
      wait *= Elementary.exp(step);
      if (Math.abs(step) < 1e-3) {
        return Math.max(low, Math.min(high, wait));
      }
    }
    return Inverse.of(cumulative::at, target, low, high);
  }

  public double hazard(double wait) {
    double hazard = cumulative.slope(wait);
    if (!Double.isNaN(hazard)) {
      return hazard;
    }
    double logHazard = exact.logHazard(wait);
    return logHazard == Double.NEGATIVE_INFINITY ? 0 : Math.exp(Math.max(logHazard, LEAST_LOG));
  }
}
