package org.renderrds.mcmc;

import org.renderrds.core.Rng;

/** The parts of a fit that draw random numbers. Each task of each part has a stream of its own. */
public enum RandomStream {
  TIMES(0),
  GRAPHS(1),
  CHECKS(2),
  NETWORK(3),
  CONTACTS(4),
  ANSWERS(5),
  EVIDENCE(6),
  SIZE(7);

  private final long first;

  RandomStream(long number) {
    first = number << 32;
  }

  public Rng of(long seed, int task) {
    return Rng.stream(seed, first + task);
  }
}
