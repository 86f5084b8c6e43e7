package org.renderrds.anneal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.renderrds.core.Monitor;
import org.renderrds.core.Rng;
import org.renderrds.likelihood.Exposure;
import org.renderrds.likelihood.Hazards;
import org.renderrds.likelihood.Likelihood;
import org.renderrds.prior.PairPrior;
import org.renderrds.study.Knowledge;
import org.renderrds.study.Pairs;
import org.renderrds.waiting.WaitingTime;

/**
 * The Metropolis–Hastings chain of Algorithm 2. At temperature γ it leaves exp(objective / γ)
 * invariant, where the objective is the log-likelihood plus the log odds of the inferred ties.
 */
final class Chain {
  private final Exposure exposure;
  private final Pairs knownTies;
  private final PairPrior prior;
  private final Rng rng;
  private final CompatibleGraph graph;
  private final EventTerms events;

  /** Λ(e_j - t_j): the exposure of one of j's ties to someone outside the sample. */
  private final double[] fullExposure;

  private Hazards hazards;
  private BestGraph best;

  /** The objective, less its value when the waiting time was last set. */
  private double gain;

  Chain(
      Exposure exposure,
      Knowledge knowledge,
      PairPrior prior,
      Likelihood form,
      WaitingTime waiting,
      Rng rng,
      Monitor monitor) {
    this.exposure = exposure;
    this.knownTies = knowledge.ties();
    this.prior = prior;
    this.rng = rng;
    graph = new CompatibleGraph(exposure.study(), knowledge);
    events =
        form == Likelihood.PAPER
            ? new PaperTerms(exposure, monitor)
            : new RecruiterTerms(exposure.study());
    fullExposure = new double[exposure.study().size()];
    restart(waiting, new int[0]);
  }

  /** Goes on from the given inferred ties, which must be possible under the waiting time. */
  void restart(WaitingTime waiting, int[] ties) {
    graph.reset(ties);
    hazards = Hazards.tabulated(waiting, exposure.timing());
    Arrays.setAll(fullExposure, j -> hazards.cumulative(exposure.duration(j)));
    events.reset(hazards, withKnownTies(ties));
    best = new BestGraph(graph);
    gain = 0;
  }

  /** Proposes moves at one temperature, and accepts each with Algorithm 2's probability ψ. */
  void run(int steps, double temperature) {
    for (int step = 0; step < steps && graph.nMoves() > 0; step++) {
      int move = graph.propose(rng);
      int j = CompatibleGraph.first(move);
      int k = CompatibleGraph.second(move);
      int sign = graph.isRemoval(move) ? -1 : 1;
      // u < exp(change / γ) · moves / moves after, solved for the change.
      double needed =
          temperature * Math.log(rng.nextDouble() * graph.nMovesAfter(move) / graph.nMoves());
      double change = sign * (sparedExposure(j, k) + prior.logOdds(j, k));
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

  /** What a random legal move would add to the objective. There must be one. */
  double sampleChange() {
    int move = graph.propose(rng);
    int j = CompatibleGraph.first(move);
    int k = CompatibleGraph.second(move);
    int sign = graph.isRemoval(move) ? -1 : 1;
    return sign * (sparedExposure(j, k) + prior.logOdds(j, k)) + events.change(j, k, sign);
  }

  CompatibleGraph graph() {
    return graph;
  }

  BestGraph best() {
    return best;
  }

  double gain() {
    return gain;
  }

  Pairs withKnownTies(int[] ties) {
    IntStream known =
        IntStream.range(0, knownTies.size())
            .map(i -> CompatibleGraph.pair(knownTies.first(i), knownTies.second(i)));
    return CompatibleGraph.unpack(IntStream.concat(known, IntStream.of(ties)).toArray());
  }

  /** With the tie, k never waits for j, and j waits for k only until k enters. */
  private double sparedExposure(int j, int k) {
    return k > exposure.lastEvent(j)
        ? fullExposure[k]
        : fullExposure[k] + fullExposure[j] - hazards.cumulative(exposure.duration(j, k));
  }
}
