package org.renderrds.posterior;

import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.renderrds.mcmc.Chains;
import org.renderrds.prior.Priors;
import org.renderrds.waiting.Family;

/**
 * The options of the posterior method, already checked.
 *
 * @param fixedParameters values of the family's parameters to hold fixed
 * @param tieProbability for the Erdős–Rényi prior
 * @param minProbability the least probability of a listed pair
 * @param sweeps the most sweeps of a chain; it stops sooner once the chains have converged
 * @param draws how many graphs to keep, if the user said
 */
public record PosteriorSettings(
    Family family,
    Map<String, Double> fixedParameters,
    String prior,
    OptionalDouble tieProbability,
    double minProbability,
    long seed,
    int chains,
    int threads,
    int sweeps,
    OptionalInt draws) {

  public static final String DEFAULT_PRIOR = Priors.LOCAL;
  public static final double DEFAULT_MIN_PROBABILITY = 0.001;
  public static final int DEFAULT_CHAINS = 4;
  public static final int DEFAULT_SWEEPS = 8000;
  public static final int DEFAULT_DRAWS = 200;

  /** By default, the draws hold no more ties than this in all: about 20 MB of a saved fit. */
  private static final double MOST_DRAWN_TIES = 2.5e6;

  private static final int FEWEST_DRAWS = 20;

  /** The defaults, on one thread. */
  public static PosteriorSettings of(Family family, long seed) {
    return new PosteriorSettings(
        family,
        Map.of(),
        DEFAULT_PRIOR,
        OptionalDouble.empty(),
        DEFAULT_MIN_PROBABILITY,
        seed,
        DEFAULT_CHAINS,
        1,
        DEFAULT_SWEEPS,
        OptionalInt.empty());
  }

  public Chains run() {
    return new Chains(seed, chains, sweeps, draws.orElse(DEFAULT_DRAWS));
  }

  /** How many graphs to keep, of so many ties each. */
  int drawsFor(double ties) {
    return draws.orElse(
        (int) Math.max(FEWEST_DRAWS, Math.min(DEFAULT_DRAWS, MOST_DRAWN_TIES / ties)));
  }
}
