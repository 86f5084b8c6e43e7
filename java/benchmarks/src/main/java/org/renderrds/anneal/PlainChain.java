package org.renderrds.anneal;

import java.util.Arrays;
import org.renderrds.core.Rng;
import org.renderrds.likelihood.Exposure;
import org.renderrds.study.Study;
import org.renderrds.study.Timing;
import org.renderrds.waiting.WaitingTime;

/**
 * The baseline: Theorem 3 written plainly, with dense matrices B and D and one logarithm an event.
 * It shares the engine's proposals and counts of moves, so only the recurrence differs.
 */
final class PlainChain {
  private final Study study;
  private final CompatibleGraph graph;
  private final Rng rng;
  private final int n;
  private final double[][] hazard;
  private final double[][] logSurvival;
  private double[] rate;
  private double[] logRate;
  private double[] nextRate;
  private double[] nextLogRate;

  /** Starts from a graph without inferred ties, in a study that ends with its last entry. */
  PlainChain(Exposure exposure, CompatibleGraph graph, WaitingTime waiting, Rng rng) {
    this.study = exposure.study();
    this.graph = graph;
    this.rng = rng;
    n = study.size();
    hazard = new double[n][n];
    logSurvival = new double[n][n];
    rate = new double[n];
    Timing timing = exposure.timing();
    for (int j = 0; j < n; j++) {
      int openTies = study.degree(j) - (study.isSeed(j) ? 0 : 1);
      for (int i = j + 1; i <= exposure.lastEvent(j); i++) {
        double wait = timing.time(i) - timing.time(j);
        hazard[j][i] = study.isSeed(i) ? 0 : Math.exp(waiting.logHazard(wait));
        logSurvival[j][i] =
            waiting.cumulativeHazard(timing.time(i - 1) - timing.time(j))
                - waiting.cumulativeHazard(wait);
        rate[i] += openTies * hazard[j][i];
        openTies -= study.recruiter(i) == j ? 1 : 0;
      }
    }
    logRate = Arrays.stream(rate).map(Math::log).toArray();
    nextRate = rate.clone();
    nextLogRate = logRate.clone();
  }

  void run(int steps, double temperature) {
    for (int step = 0; step < steps; step++) {
      int move = graph.propose(rng);
      int sign = graph.isRemoval(move) ? -1 : 1;
      double change = change(CompatibleGraph.first(move), CompatibleGraph.second(move), sign);
      double proposalRatio = (double) graph.nMoves() / graph.nMovesAfter(move);
      if (rng.nextDouble() < Math.exp(change / temperature) * proposalRatio) {
        graph.make(move);
        double[] oldRate = rate;
        double[] oldLogRate = logRate;
        rate = nextRate;
        logRate = nextLogRate;
        nextRate = oldRate;
        nextLogRate = oldLogRate;
      }
    }
  }

  double change(int a, int b, int sign) {
    double change = 0;
    for (int i = 0; i < n; i++) {
      change -= sign * ((a < i ? logSurvival[b][i] : 0) + (b < i ? logSurvival[a][i] : 0));
      if (!study.isSeed(i)) {
        nextRate[i] = rate[i] - sign * ((a < i ? hazard[b][i] : 0) + (b < i ? hazard[a][i] : 0));
        nextLogRate[i] = Math.log(nextRate[i]);
        change += nextLogRate[i] - logRate[i];
      }
    }
    return change;
  }
}
