package org.renderrds.posterior.clues;

import java.util.List;
import java.util.function.ToDoubleBiFunction;
import org.renderrds.core.Rng;
import org.renderrds.posterior.graph.Evidence;
import org.renderrds.posterior.parameters.State;
import org.renderrds.prior.PairWeights;

/** One kind of evidence beside the recruitments and their times. Immutable. */
interface Clue {
  /** A row of a fit's parameters, and a way to draw it at a state. */
  record Row(String name, ToDoubleBiFunction<State, Rng> draw) {}

  /** In words that fit a sentence of the summary. */
  String name();

  /** The log-likelihood of a level, with the ties and this clue's own unknowns averaged out. */
  double logLikelihood(double level);

  /**
   * That average is only as good as the prior's placing of ties. So the clue sees the level plus a
   * normal error, with this standard deviation.
   */
  double error();

  /** Its likelihood given the ties. */
  default List<Evidence> terms() {
    return List.of();
  }

  /** The weights, times roughly what its terms make of each pair at this level. */
  default PairWeights guide(PairWeights weights, double level) {
    return weights;
  }

  default List<Row> rows() {
    return List.of();
  }
}
