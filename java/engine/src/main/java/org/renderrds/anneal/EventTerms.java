package org.renderrds.anneal;

import org.renderrds.likelihood.Hazards;
import org.renderrds.study.Pairs;

/**
 * The recruitments' part of the log-likelihood, the paper's m'β, kept up to date as ties come and
 * go. In each method j &lt; k, and sign is 1 to add their tie or -1 to remove it.
 */
interface EventTerms {
  /** Starts again, from other hazards and the given hidden ties. */
  void reset(Hazards hazards, Pairs hidden);

  /** What the move would add to the log-likelihood: never above zero for an addition. */
  double change(int j, int k, int sign);

  void make(int j, int k, int sign);
}
