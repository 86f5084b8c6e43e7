package org.renderrds.anneal;

import org.jspecify.annotations.Nullable;
import org.renderrds.likelihood.GraphLikelihood;
import org.renderrds.likelihood.ParameterSearch;

/**
 * The parameters for the next graph step. More ties call for a higher rate, and a higher rate for
 * more ties, so plain alternation creeps along a ridge that can be nearly level. Each step
 * therefore looks ahead, by a multiple of the last change in the parameters (Nesterov's momentum).
 * The multiple grows while steps gain, and falls after one that loses.
 */
final class LookAhead {
  private static final double USUAL = 0.8;
  private static final double MOST = 2;
  private static final double GROWTH = 1.3;
  private static final double FALL = 4;

  private final ParameterSearch search;
  private double momentum = USUAL;
  private double[] before;
  private double[] best;

  /** Of the best graph, which the parameters must leave possible. */
  private @Nullable GraphLikelihood likelihood;

  LookAhead(ParameterSearch search, double[] initialValues) {
    this.search = search;
    before = initialValues;
    best = initialValues;
  }

  double[] values() {
    return likelihood == null ? best : search.beyond(likelihood, before, best, momentum);
  }

  /** Hears of a new best graph, with its best parameters. */
  void gained(GraphLikelihood ofGraph, double[] values) {
    // The initial values may be a guess, which says nothing about the direction of the ridge.
    before = likelihood == null ? values : best;
    best = values;
    likelihood = ofGraph;
    momentum = Math.max(USUAL, Math.min(MOST, momentum * GROWTH));
  }

  void lost() {
    momentum /= FALL;
  }
}
