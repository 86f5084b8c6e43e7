package org.renderrds.anneal;

import java.util.stream.DoubleStream;
import org.renderrds.core.Rng;

/**
 * The Metropolis–Hastings chain of Algorithm 2. At temperature γ it leaves exp(objective / γ)
 * invariant. It moves the graph and the objective, which must start with the same ties.
 */
final class Chain {
  private static final int SAMPLED_MOVES = 256;

  private final CompatibleGraph graph;
  private final Objective objective;
  private final Rng rng;
  private final BestGraph best;

  /** The objective, less its value at the start. */
  private double gain;

  Chain(CompatibleGraph graph, Objective objective, Rng rng) {
    this.graph = graph;
    this.objective = objective;
    this.rng = rng;
    best = new BestGraph(graph);
  }

  /** Proposes moves at one temperature, and accepts each with Algorithm 2's probability ψ. */
  void run(int steps, double temperature) {
    EventTerms events = objective.events();
    for (int step = 0; step < steps && graph.nMoves() > 0; step++) {
      int move = graph.propose(rng);
      int j = CompatibleGraph.first(move);
      int k = CompatibleGraph.second(move);
      int sign = graph.isRemoval(move) ? -1 : 1;
      // u < exp(change / γ) · moves / moves after, solved for the change.
      double needed =
          temperature * Math.log(rng.nextDouble() * graph.nMovesAfter(move) / graph.nMoves());
      double change = sign * objective.tieGain(j, k);
      if (sign > 0 && change <= needed) {
        continue; // The event terms of an addition can only lower the change.
      }
      change += events.change(j, k, sign);
      if (change > needed) {
        graph.make(move);
        events.make(j, k, sign);
        gain += change;
        best.moved(move, gain);
      }
    }
  }

  /** The median size of the change that a legal move makes; 1 if none makes a finite change. */
  double typicalChange() {
    double[] sizes =
        DoubleStream.generate(this::sampleChange)
            .limit(graph.nMoves() > 0 ? SAMPLED_MOVES : 0)
            .map(Math::abs)
            .filter(size -> size > 0 && Double.isFinite(size))
            .sorted()
            .toArray();
    return sizes.length == 0 ? 1 : sizes[sizes.length / 2];
  }

  BestGraph best() {
    return best;
  }

  double gain() {
    return gain;
  }

  private double sampleChange() {
    int move = graph.propose(rng);
    return objective.change(
        CompatibleGraph.first(move), CompatibleGraph.second(move), graph.isRemoval(move) ? -1 : 1);
  }
}
