package org.renderrds.likelihood;

import org.jspecify.annotations.Nullable;
import org.renderrds.study.Timing;
import org.renderrds.waiting.Interpolant;
import org.renderrds.waiting.WaitingTime;

/**
 * A waiting time's hazards on a study's clock. A wait too short for the clock to express has the
 * mean hazard up to the shortest that it can. Not thread-safe.
 */
public final class Hazards {
  /** Hazards are summed as they are while the largest lies within this factor of 1. */
  private static final double SAFE_RANGE = 1e200;

  private final WaitingTime waiting;
  private final Timing timing;
  private final double shortestWait;
  private final double logHazardOfShortest;
  private final @Nullable Interpolant hazardTable;
  private final @Nullable Interpolant cumulativeTable;

  private Hazards(WaitingTime waiting, Timing timing, boolean tabulated) {
    this.waiting = waiting;
    this.timing = timing;
    shortestWait = timing.shortestWait();
    logHazardOfShortest = Math.log(waiting.cumulativeHazard(shortestWait)) - Math.log(shortestWait);
    double longestWait = timing.end() - timing.time(0);
    hazardTable =
        tabulated
            ? new Interpolant(this::exactHazard, false, longestWait, Interpolant.Grade.FINE)
            : null;
    cumulativeTable =
        tabulated
            ? new Interpolant(waiting::cumulativeHazard, false, longestWait, Interpolant.Grade.FINE)
            : null;
  }

  public static Hazards exact(WaitingTime waiting, Timing timing) {
    return new Hazards(waiting, timing, false);
  }

  /** Faster from some ten thousand calls on, with a relative error of about 1e-8 at most. */
  public static Hazards tabulated(WaitingTime waiting, Timing timing) {
    return new Hazards(waiting, timing, true);
  }

  public double cumulative(double wait) {
    return cumulativeTable == null ? waiting.cumulativeHazard(wait) : cumulativeTable.at(wait);
  }

  double log(double wait) {
    return wait < shortestWait ? logHazardOfShortest : waiting.logHazard(wait);
  }

  /**
   * Finds the hazards of some coupon holders at a later entry, all divided by one scale that keeps
   * them from overflow and underflow.
   *
   * @param scaled receives the hazard of each of the first {@code count} holders
   * @return the logarithm of the scale
   */
  public double atEntry(int entry, int[] holders, int count, double[] scaled) {
    double now = timing.time(entry);
    if (hazardTable != null) {
      double sum = 0;
      for (int i = 0; i < count; i++) {
        scaled[i] = hazardTable.at(now - timing.time(holders[i]));
        sum += scaled[i];
      }
      if (sum > 1 / SAFE_RANGE && sum < SAFE_RANGE) {
        return 0;
      }
    }
    double logScale = -Double.MAX_VALUE;
    for (int i = 0; i < count; i++) {
      scaled[i] = log(now - timing.time(holders[i]));
      logScale = Math.max(logScale, scaled[i]);
    }
    for (int i = 0; i < count; i++) {
      scaled[i] = Math.exp(scaled[i] - logScale);
    }
    return logScale;
  }

  private double exactHazard(double wait) {
    return Math.exp(log(wait));
  }
}
