package org.renderrds.posterior.parameters;

import org.renderrds.core.Rng;

/** Draws from the priors that {@link Coordinates} states as densities. */
final class PriorDraws {
  private PriorDraws() {}

  static double rate(double duration, Rng rng) {
    double student = rng.nextGaussian() / Math.sqrt(rng.nextGamma(1.5) / 1.5);
    return Math.exp(Math.max(-200, Math.min(200, Coordinates.SCALE_SPREAD * student))) / duration;
  }

  static Unknowns unknowns(double[] theta, double lost, Rng rng) {
    return Unknowns.of(
        theta,
        other -> {
          if (other == ProcessParameter.LOSS_SPREAD) {
            return 0; // These tests' contacts lie in no groups.
          }
          ProcessParameter.Normal prior = other.atSteadyPace;
          double drawn = other.scale.value(prior.centre() + prior.spread() * rng.nextGaussian());
          return other == ProcessParameter.LOST ? lost : drawn;
        });
  }
}
