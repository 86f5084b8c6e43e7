package org.renderrds.posterior.parameters;

import org.renderrds.core.Rng;

/**
 * The prior of the level, and how far the times may be trusted about it.
 *
 * <p>The times show how soon respondents ran out of contacts. That follows the number of ties only
 * as well as the prior places them, and a large study does not make that error smaller. So the
 * times see the level plus a normal error, which no amount of data removes.
 *
 * @param spread the prior standard deviation of the level; 0 for a prior with no level
 * @param error the standard deviation of the error
 */
public record Level(double spread, double error) {
  private static final double ERROR_PER_SPREAD = 0.5;

  public static Level of(double spread) {
    return new Level(spread, ERROR_PER_SPREAD * spread);
  }

  public boolean varies() {
    return spread > 0;
  }

  /** The prior standard deviation of the level that the times see. */
  double spreadSeen() {
    return Math.hypot(spread, error);
  }

  /** Draws the level, given the one that the times see. */
  double draw(double seen, Rng rng) {
    if (!varies()) {
      return 0;
    }
    double trust = spread * spread / (spread * spread + error * error);
    return trust * seen + Math.sqrt(trust) * error * rng.nextGaussian();
  }
}
