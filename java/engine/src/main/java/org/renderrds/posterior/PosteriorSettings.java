package org.renderrds.posterior;

import java.util.Map;
import java.util.OptionalDouble;
import org.renderrds.mcmc.Chains;
import org.renderrds.posterior.graph.PairRanking;
import org.renderrds.waiting.Family;

/**
 * The options of the posterior method, already checked.
 *
 * @param fixedParameters values of the family's parameters to hold fixed
 * @param tieProbability for the Erdős–Rényi prior
 * @param minProbability the least probability of a listed pair
 * @param sweeps the most sweeps of a chain; it stops sooner once the chains have converged
 * @param draws how many graphs to keep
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
    int draws) {

  public static final String DEFAULT_PRIOR = "local";
  public static final double DEFAULT_MIN_PROBABILITY = PairRanking.LEAST_IN_GRAPH;
  public static final int DEFAULT_CHAINS = 4;
  public static final int DEFAULT_SWEEPS = 8000;
  public static final int DEFAULT_DRAWS = 200;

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
        DEFAULT_DRAWS);
  }

  public Chains run() {
    return new Chains(seed, chains, sweeps, draws);
  }
}
