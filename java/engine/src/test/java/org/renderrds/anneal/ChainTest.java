package org.renderrds.anneal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.renderrds.anneal.Enumeration.UNEVEN_PRIOR;
import static org.renderrds.anneal.Enumeration.listed;

import java.util.List;
import org.apache.commons.math3.stat.inference.ChiSquareTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.renderrds.core.Monitor;
import org.renderrds.core.Rng;
import org.renderrds.core.Workers;
import org.renderrds.likelihood.DenseLikelihood;
import org.renderrds.likelihood.Exposure;
import org.renderrds.likelihood.Likelihood;
import org.renderrds.likelihood.Studies;
import org.renderrds.study.Knowledge;
import org.renderrds.study.Study;
import org.renderrds.waiting.Families;
import org.renderrds.waiting.WaitingTime;

class ChainTest {
  private final Rng rng = new Rng(1);

  @Test
  void countsOfMovesEqualBruteForce() {
    for (int trial = 0; trial < 20; trial++) {
      boolean wide = trial == 0; // more respondents than a word has bits
      Study study = Studies.random(wide ? 70 : 2 + rng.nextInt(12), wide ? 1 : 4, rng);
      Enumeration all = Enumeration.withRandomKnowledge(study, rng);
      CompatibleGraph graph = new CompatibleGraph(study, all.knowledge());
      for (int step = 0; step < 60 && graph.nMoves() > 0; step++) {
        int move = graph.propose(rng);
        long predicted = graph.nMovesAfter(move);
        graph.make(move);
        List<Integer> ties = listed(graph.ties());
        assertTrue(all.isCompatible(ties));
        assertEquals(all.nAdditions(ties) + ties.size(), predicted);
        assertEquals(predicted, graph.nMoves());
        assertEquals(ties.size(), graph.nTies());
      }
    }
  }

  @ParameterizedTest
  @EnumSource(Likelihood.class)
  void theRunningObjectiveEqualsTheDenseFormulaAfterLongRuns(Likelihood form) {
    for (WaitingTime waiting : Studies.waitingTimes()) {
      Enumeration all = Enumeration.withRandomKnowledge(Studies.random(30, 5, rng), rng);
      DenseLikelihood dense = new DenseLikelihood(all.study(), waiting);
      double start = all.objective(dense, form, UNEVEN_PRIOR, List.of());
      CompatibleGraph graph = new CompatibleGraph(all.study(), all.knowledge());
      Chain chain = new Chain(graph, objective(all, form, waiting), rng);
      for (double temperature : new double[] {5, 1, 0.1, 3}) {
        chain.run(20_000, temperature);
        List<Integer> ties = listed(graph.ties());
        List<Integer> best = listed(chain.best().ties());
        assertTrue(all.isCompatible(ties) && all.isCompatible(best));
        assertEquals(all.objective(dense, form, UNEVEN_PRIOR, ties), start + chain.gain(), 1e-6);
        assertEquals(
            all.objective(dense, form, UNEVEN_PRIOR, best), start + chain.best().value(), 1e-6);
      }
    }
  }

  /** Respondent 2's hazard at the last entry is over 1e11 times the others', or nothing. */
  @Test
  void aHugeHazardComesAndGoesWithoutDrift() {
    Study study =
        Studies.exact(
            new int[] {-1, 0, 0, 1}, new int[] {3, 4, 2, 2}, 3, new double[] {0, 1, 2, 2 + 1e-13});
    WaitingTime waiting = Families.named("gamma").with(0.1, 0.1);
    Enumeration all = new Enumeration(study, Knowledge.NONE);
    Objective objective = objective(all, Likelihood.PAPER, waiting);
    CompatibleGraph graph = new CompatibleGraph(study, Knowledge.NONE);
    double before = objective.change(1, 2, 1);
    new Chain(graph, objective, rng).run(100_000, 100);
    for (int tie : graph.ties()) {
      objective.events().make(CompatibleGraph.first(tie), CompatibleGraph.second(tie), -1);
    }
    assertTrue(before < -20);
    assertEquals(before, objective.change(1, 2, 1));
  }

  /** Draws 60 moves apart are as good as independent. False alarms: 0.1% for each form. */
  @ParameterizedTest
  @EnumSource(Likelihood.class)
  void atTemperatureOneTheChainHasTheExactDistribution(Likelihood form) {
    Study study =
        Studies.exact(
            new int[] {-1, 0, 0, -1, 1, 3},
            new int[] {3, 4, 3, 2, 2, 3},
            2,
            new double[] {0, 0.7, 1.1, 1.5, 1.9, 2.6});
    WaitingTime waiting = Families.named("gamma").with(1.5, 0.5);
    Enumeration all = new Enumeration(study, Knowledge.NONE);
    DenseLikelihood dense = new DenseLikelihood(study, waiting);
    List<List<Integer>> graphs = all.graphs();
    double[] weights =
        graphs.stream()
            .mapToDouble(ties -> Math.exp(all.objective(dense, form, UNEVEN_PRIOR, ties) + 10))
            .toArray();

    CompatibleGraph graph = new CompatibleGraph(study, Knowledge.NONE);
    Chain chain = new Chain(graph, objective(all, form, waiting), rng);
    long[] seen = new long[graphs.size()];
    for (int draw = 0; draw < 20_000; draw++) {
      chain.run(60, 1);
      seen[graphs.indexOf(listed(graph.ties()))]++;
    }
    double p = new ChiSquareTest().chiSquareTest(weights, seen);
    assertTrue(graphs.size() > 50 && p > 0.001, graphs.size() + " graphs, p = " + p);
  }

  @ParameterizedTest
  @EnumSource(Likelihood.class)
  void exchangesOnlyClimbAndLeaveNoHarmfulTie(Likelihood form) {
    for (WaitingTime waiting : Studies.waitingTimes()) {
      Enumeration all = Enumeration.withRandomKnowledge(Studies.random(25, 4, rng), rng);
      DenseLikelihood dense = new DenseLikelihood(all.study(), waiting);
      Objective objective = objective(all, form, waiting);
      CompatibleGraph graph = new CompatibleGraph(all.study(), all.knowledge());
      Stubs stubs = new Stubs(graph, all.study().size(), objective, Workers.alone());
      Exchanges exchanges = new Exchanges(stubs, objective, rng, new Monitor());
      new Chain(graph, objective, rng).run(500, 10);
      int[] ties = graph.ties();
      double value = all.objective(dense, form, UNEVEN_PRIOR, listed(ties));
      for (int visit = 0; visit < 100; visit++) {
        ties = exchanges.climb(ties, 1);
        double next = all.objective(dense, form, UNEVEN_PRIOR, listed(ties));
        assertTrue(all.isCompatible(listed(ties)) && next >= value, next + " after " + value);
        value = next;
      }
      ties = exchanges.climb(ties, 100_000);
      for (int tie : ties) {
        int j = CompatibleGraph.first(tie);
        assertTrue(objective.change(j, CompatibleGraph.second(tie), -1) < 1e-5);
      }
    }
  }

  private static Objective objective(Enumeration all, Likelihood form, WaitingTime waiting) {
    return new Objective(
        new Exposure(all.study()),
        all.knowledge().ties(),
        UNEVEN_PRIOR,
        form,
        waiting,
        new Monitor());
  }
}
