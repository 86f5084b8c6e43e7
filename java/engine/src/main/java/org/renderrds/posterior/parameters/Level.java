package org.renderrds.posterior.parameters;

import java.util.function.DoubleUnaryOperator;
import org.renderrds.core.Rng;

/**
 * What is believed of the level before the times are seen, and how far they may be trusted.
 *
 * <p>The times show how soon respondents ran out of contacts. That follows the number of ties only
 * as well as the prior places them, and a large study does not make that error smaller. So the
 * times see the level plus a normal error, which no amount of data removes.
 *
 * @param atScore the level at a normal score. The times take it to be linear.
 * @param error the standard deviation of the error; 0 also for a prior with no level
 * @param heedsTimes false if what the times see is to have no bearing on the level
 */
public record Level(DoubleUnaryOperator atScore, double error, boolean heedsTimes) {
  private static final double ERROR_PER_SPREAD = 0.5;

  /** A level that is normal about 0. */
  public Level(double spread, double error) {
    this(score -> spread * score, error, true);
  }

  public static Level of(double spread) {
    return new Level(spread, ERROR_PER_SPREAD * spread);
  }

  public Level deafToTimes() {
    return new Level(atScore, error, false);
  }

  public double centre() {
    return atScore.applyAsDouble(0);
  }

  double spread() {
    return (atScore.applyAsDouble(1) - atScore.applyAsDouble(-1)) / 2;
  }

  public boolean varies() {
    return spread() > 0;
  }

  /** The prior standard deviation of the level that the times see. */
  double spreadSeen() {
    return Math.hypot(spread(), error);
  }

  /** Draws the level, given the one that the times see. */
  double draw(double seen, Rng rng) {
    if (!varies()) {
      return 0;
    }
    if (!heedsTimes) {
      return atScore.applyAsDouble(rng.nextGaussian());
    }
    double total = spreadSeen();
    double score = (spread() * (seen - centre()) / total + error * rng.nextGaussian()) / total;
    return atScore.applyAsDouble(score);
  }
}
