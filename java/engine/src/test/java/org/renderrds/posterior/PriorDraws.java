package org.renderrds.posterior;

import org.renderrds.core.Rng;

/** Draws from the priors that {@link Coordinates} states as densities. */
final class PriorDraws {
  private PriorDraws() {}

  static double rate(double duration, Rng rng) {
    double student = rng.nextGaussian() / Math.sqrt(rng.nextGamma(1.5) / 1.5);
    return Math.exp(Math.max(-200, Math.min(200, Coordinates.SCALE_SPREAD * student))) / duration;
  }

  static Unknowns unknowns(double[] theta, double level, Rng rng) {
    double variance = unequal(rng);
    double idleOdds = unequal(rng);
    double dilutionOdds = unequal(rng);
    return new Unknowns(
        theta, level, variance, idleOdds / (1 + idleOdds), dilutionOdds / (1 + dilutionOdds));
  }

  private static double unequal(Rng rng) {
    return Math.exp(Coordinates.UNEQUAL_CENTRE + Coordinates.UNEQUAL_SPREAD * rng.nextGaussian());
  }
}
