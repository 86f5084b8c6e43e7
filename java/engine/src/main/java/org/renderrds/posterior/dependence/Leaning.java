package org.renderrds.posterior.dependence;

import org.renderrds.core.Rng;

/**
 * The kind of network that one drawn graph leans to. The constants are a prior, set by how the true
 * graphs of simulated studies differ from draws whose ties are independent.
 *
 * @param before the graph's transitivity as it was drawn
 * @param transitivity the one that it aims at
 * @param reach the log of a factor on ties between trees; nearer ties get a part of it
 * @param hubs the standard deviation of the log of each respondent's own factor
 */
record Leaning(double before, double transitivity, double reach, double hubs) {
  /** The transitivity that the table cannot foresee is lognormal, and adds in squares. */
  private static final double UNFORESEEN = 0.24;

  private static final double UNFORESEEN_SPREAD = 0.5;

  /** The chance that there is none. */
  private static final double NONE = 0.05;

  /** Hashes show much of it. They leave the log odds of a closed path short by about this. */
  private static final double SHORTFALL = 0.55;

  private static final double SHORTFALL_SPREAD = 0.5;

  private static final double REACH_SPREAD = 2.5;
  private static final double HUBS_SPREAD = 0.6;

  static Leaning draw(double before, boolean byHashes, Rng rng) {
    double score = rng.nextGaussian();
    double aim = before;
    if (byHashes) {
      aim = 1 - 1 / (1 + before / (1 - before) * Math.exp(SHORTFALL + SHORTFALL_SPREAD * score));
    } else if (rng.nextDouble() > NONE) {
      aim = Math.min(1, Math.hypot(before, UNFORESEEN * Math.exp(UNFORESEEN_SPREAD * score)));
    }
    // The more clustered a network, the fewer of its ties reach far.
    double reach = REACH_SPREAD * rng.nextGaussian() - score;
    return new Leaning(before, aim, reach, HUBS_SPREAD * Math.abs(rng.nextGaussian()));
  }
}
