package org.renderrds.mcmc;

import java.util.List;
import java.util.stream.IntStream;

/**
 * How many chains run, and how long.
 *
 * @param sweeps the most sweeps of a chain; it stops sooner once the chains have converged
 * @param draws how many states must be kept at least, in all
 */
public record Chains(long seed, int count, int sweeps, int draws) {
  private static final int LEAST_STATES_PER_CHAIN = 250;
  private static final int LEAST_STATES = 1000;

  /** All the kept states, one chain after another, as {@code [chain][state]}. */
  public <S> List<List<S>> split(List<S> states) {
    int each = statesEach();
    return IntStream.range(0, count)
        .mapToObj(c -> states.subList(c * each, (c + 1) * each))
        .toList();
  }

  /** An even number, and enough for the draws that were asked for. */
  public int statesEach() {
    int forDraws = (draws + count - 1) / count;
    int usual = Math.max(LEAST_STATES_PER_CHAIN, LEAST_STATES / count);
    int states = Math.max(forDraws, Math.min(usual, sweeps));
    return states + states % 2;
  }
}
