package org.renderrds.anneal;

import org.renderrds.likelihood.Hazards;

/**
 * The recruitments' part of the log-likelihood, the paper's m'β, kept up to date as ties come and
 * go. In each method j &lt; k, and sign is 1 to add their tie or -1 to remove it.
 */
interface EventTerms {
  /** Starts again, from other hazards and no hidden tie. */
  void reset(Hazards hazards);

  /** The same terms, with ties of their own from now on, for use on another thread. */
  EventTerms copy();

  /** What the move would add to the log-likelihood: never above zero for an addition. */
  double change(int j, int k, int sign);

  void make(int j, int k, int sign);

  /**
   * What it would add to the log-likelihood if, for each c, one tie of who[c] closed at the entry
   * to[c] in place of from[c]. A tie closes when its later end enters; one to the outside, at the
   * last entry. The respondents are distinct.
   */
  double change(int[] who, int[] from, int[] to, int count);

  /**
   * Sets cost[k], for each k from j on, to the first-order loss when one of j's ties closes at k's
   * entry. The terms are concave, so first-order changes are never below the true ones.
   */
  void closingCosts(int j, double[] cost);
}
