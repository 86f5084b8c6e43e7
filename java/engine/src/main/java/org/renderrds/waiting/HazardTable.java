package org.renderrds.waiting;

/**
 * A waiting time with Λ from an {@link Interpolant}, and the hazard from its slope. For one thread.
 */
public final class HazardTable {
  /** A hazard above 0 stays so, or a wait that is very unlikely would become impossible. */
  private static final double LEAST_LOG = -550;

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

  public double hazard(double wait) {
    double hazard = cumulative.slope(wait);
    if (!Double.isNaN(hazard)) {
      return hazard;
    }
    double logHazard = exact.logHazard(wait);
    return logHazard == Double.NEGATIVE_INFINITY ? 0 : Math.exp(Math.max(logHazard, LEAST_LOG));
  }
}
