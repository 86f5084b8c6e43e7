package org.renderrds.posterior.graph;

import org.renderrds.prior.Pairing;

/**
 * The prior's odds of a tie, but for the pair's own weight: e^level, times the {@link Pairing}
 * factor of each end.
 *
 * @param scale e^level
 */
record ContactTerm(double scale, Pairing pairing, TieSet ties) implements TieTerm {
  @Override
  public double ratio(int j, int k, int present) {
    return scale
        * pairing.factor(ties.nFree(j) + present)
        * pairing.factor(ties.nFree(k) + present);
  }
}
