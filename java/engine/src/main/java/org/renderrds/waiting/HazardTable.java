package org.renderrds.waiting;

/**
 * A waiting time with Λ from an {@link Interpolant}, and the hazard from its slope. For one thread.
 */
public final class HazardTable {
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

  public double logHazard(double wait) {
    double hazard = cumulative.slope(wait);
    return Double.isNaN(hazard) ? exact.logHazard(wait) : Math.log(hazard);
  }
}
