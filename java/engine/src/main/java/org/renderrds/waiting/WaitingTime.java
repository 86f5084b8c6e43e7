package org.renderrds.waiting;

import org.renderrds.core.Rng;

/** The distribution of the wait along one tie, with its parameters set. Immutable. */
public interface WaitingTime {
  /** The log hazard, log h(wait), for a positive wait; negative infinity where h is zero. */
  double logHazard(double wait);

  /** Λ(wait) = -log P(W &gt; wait); zero for a wait of zero or less. */
  double cumulativeHazard(double wait);

  double sample(Rng rng);
}
