package org.renderrds.posterior.graph;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.renderrds.posterior.Tiny.TIME;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.renderrds.core.Monitor;
import org.renderrds.core.Workers;
import org.renderrds.mcmc.Chains;
import org.renderrds.mcmc.Diagnostics;
import org.renderrds.mcmc.Quantity;
import org.renderrds.posterior.Tiny;
import org.renderrds.posterior.parameters.State;
import org.renderrds.prior.GraphPrior;
import org.renderrds.prior.PairWeights;
import org.renderrds.prior.Pairing;
import org.renderrds.process.Fieldwork;
import org.renderrds.process.Recruiters;
import org.renderrds.study.Knowledge;
import org.renderrds.study.Pairs;
import org.renderrds.study.Study;

/**
 * The graph stage against exact enumeration. With 8,000 graphs a probability has a standard error
 * below 0.006, so a tolerance of 0.025 gives a false alarm in under 1 in 100 choices of seed.
 */
class GraphSamplerTest {
  private static final double TOLERANCE = 0.025;
  private static final Study STUDY = Tiny.study();
  private static final int N = STUDY.size();

  /** Two quite different states, which the chains meet equally often. */
  private static final List<State> STATES =
      List.of(
          new State(
              Tiny.unknowns(new double[] {0.7, 0.3}, 0, new Recruiters(0.2, 0.5, 0.4)), -0.4, TIME),
          new State(
              Tiny.unknowns(new double[] {1.5, 0.9}, 0, new Recruiters(0.02, 0.05, 1)), 0.4, TIME));

  @ParameterizedTest
  @EnumSource(Pairing.class)
  void matchesEnumeration(Pairing pairing) {
    check(weights(false, Pairs.NONE), pairing, Knowledge.NONE);
  }

  @ParameterizedTest
  @EnumSource(Pairing.class)
  void matchesEnumerationGivenAKnownTie(Pairing pairing) {
    Pairs known = Tiny.pairs(1, 2);
    check(
        weights(false, known),
        pairing,
        new Knowledge(OptionalDouble.empty(), List.of(), known, Pairs.NONE));
  }

  @Test
  void matchesEnumerationWithUnlistedPairs() {
    check(weights(true, Pairs.NONE), Pairing.BY_CONTACT, Knowledge.NONE);
  }

  private static PairWeights weights(boolean sparse, Pairs known) {
    int[] start = new int[N + 1];
    List<Integer> earlier = new ArrayList<>();
    float[] weight = new float[N * N];
    for (int k = 0; k < N; k++) {
      for (int j = 0; j < k; j++) {
        boolean closed =
            STUDY.isRecruitment(j, k)
                || (known.size() > 0 && known.first(0) == j && known.second(0) == k);
        if (closed || !sparse || (j + k) % 2 == 0) {
          weight[earlier.size()] = closed ? 0 : 0.04f * (1 + (3 * j + k) % 5);
          earlier.add(j);
        }
      }
      start[k + 1] = earlier.size();
    }
    return new PairWeights(
        start,
        earlier.stream().mapToInt(j -> j).toArray(),
        Arrays.copyOf(weight, earlier.size()),
        IntStream.range(0, N).mapToDouble(j -> sparse ? 0.2 + 0.05 * j : 0).toArray());
  }

  private static GraphModel model(
      PairWeights weights, Pairing pairing, Fieldwork data, List<Evidence> evidence) {
    GraphPrior prior = Tiny.prior(weights, pairing);
    return new GraphModel(
        data, prior, new TieProposal(prior, weights, 0, data.free, new Monitor()), evidence);
  }

  private static GraphSampler run(GraphModel model, Chains settings) {
    List<State> chain =
        IntStream.range(0, settings.statesEach()).mapToObj(i -> STATES.get(i % 2)).toList();
    return GraphSampler.run(
        model, settings, Collections.nCopies(settings.count(), chain), Workers.alone(), done -> {});
  }

  private static GraphModel modelWith(Evidence evidence) {
    Fieldwork data = new Fieldwork(STUDY, Knowledge.NONE);
    return model(weights(false, Pairs.NONE), Pairing.BY_CONTACT, data, List.of(evidence));
  }

  /** With 30 seeds, the ratio's standard error is under 0.1: a false alarm in 1 in 1,000. */
  @Test
  void theStatedErrorOfPairsIsTheirSpreadOverSeeds() {
    GraphModel model = modelWith((state, ties, rng) -> (j, k, present) -> 1);
    Pairs pairs = Tiny.pairs(0, 3, 1, 2, 2, 4, 0, 5, 3, 6);
    double[][] found = new double[pairs.size()][30];
    double stated = 0;
    for (int seed = 0; seed < 30; seed++) {
      GraphSampler sampler = run(model, new Chains(seed, 4, 50, 0));
      stated += Math.pow(sampler.errorOf(pairs), 2) / 30;
      for (int i = 0; i < pairs.size(); i++) {
        int pair = model.prior().weights().find(pairs.first(i), pairs.second(i));
        found[i][seed] = sampler.probabilities()[pair];
      }
    }
    double actual = Arrays.stream(found).mapToDouble(StatUtils::variance).average().orElseThrow();
    assertEquals(1, Math.sqrt(stated / actual), 0.33);
    assertEquals(Double.NaN, run(model, new Chains(1, 1, 50, 0)).errorOf(pairs));
  }

  /** Evidence under which sparse and dense graphs are both likely, and those between are not. */
  @Test
  void raisingSweepsMendsGraphChainsThatMixSlowly() {
    GraphModel model =
        modelWith(
            (state, ties, rng) -> (j, k, present) -> ties.size() - present == 0 ? 1.5e-4 : 14);
    Quantity brief = run(model, new Chains(1, 4, 2000, 0)).count();
    Quantity longer = run(model, new Chains(1, 4, 512_000, 0)).count();
    assertFalse(brief.meets(brief.convergence(), Quantity.LARGEST_RHAT), "" + brief.convergence());
    assertTrue(
        longer.meets(longer.convergence(), Quantity.LARGEST_RHAT), "" + longer.convergence());
  }

  private static void check(PairWeights weights, Pairing pairing, Knowledge knowledge) {
    double[][] exact = new double[N][N];
    for (State state : STATES) {
      addExact(weights, pairing, knowledge.ties(), state, exact);
    }
    Fieldwork data = new Fieldwork(STUDY, knowledge);
    GraphModel model = model(weights, pairing, data, Evidence.ofTimes(data, Tiny.GAMMA, pairing));
    GraphSampler sampler = run(model, new Chains(7, 4, 2000, 8000));

    double[][] drawn = new double[N][N];
    for (Pairs draw : sampler.draws()) {
      for (int i = 0; i < draw.size(); i++) {
        drawn[draw.first(i)][draw.second(i)] += 1.0 / 8000;
      }
    }
    float[] averaged = sampler.probabilities();
    for (int k = 0; k < N; k++) {
      for (int j = 0; j < k; j++) {
        assertEquals(exact[j][k], drawn[j][k], TOLERANCE, "draws of " + j + "-" + k);
        int pair = weights.find(j, k);
        if (pair >= 0 && weights.weight(pair) > 0) {
          assertEquals(exact[j][k], averaged[pair], TOLERANCE, "probability of " + j + "-" + k);
        }
      }
    }
    double expectedCount = Arrays.stream(exact).flatMapToDouble(Arrays::stream).sum();
    double meanCount =
        Arrays.stream(Diagnostics.pooled(sampler.count().values())).average().orElseThrow();
    assertEquals(expectedCount, meanCount, 3 * TOLERANCE);
  }

  private static void addExact(
      PairWeights weights, Pairing pairing, Pairs known, State state, double[][] probability) {
    List<List<int[]>> graphs =
        Tiny.graphs(STUDY).stream()
            .filter(g -> known.size() == 0 || Tiny.holds(g, known.first(0), known.second(0)))
            .toList();
    double[] mass = graphs.stream().mapToDouble(g -> mass(g, weights, pairing, state)).toArray();
    double total = Arrays.stream(mass).sum() * STATES.size();
    for (int g = 0; g < mass.length; g++) {
      for (int[] tie : graphs.get(g)) {
        probability[tie[0]][tie[1]] += mass[g] / total;
      }
    }
  }

  /** Prior times recruiter likelihood. By contact, each tie picks one of the contacts then open. */
  private static double mass(List<int[]> graph, PairWeights weights, Pairing pairing, State state) {
    double mass = 1;
    for (int[] tie : graph) {
      double weight = weights.weightOf(tie[0], tie[1]);
      mass *= weight > 0 ? Math.exp(state.level()) * weight : 1;
    }
    for (int j = 0; j < N; j++) {
      int recruiter = j;
      double[] partners =
          Arrays.stream(Tiny.partners(graph, j)).mapToDouble(k -> TIME[k]).toArray();
      double[] recruits =
          IntStream.range(0, STUDY.nRecruits(j))
              .mapToDouble(i -> TIME[STUDY.recruit(recruiter, i)])
              .toArray();
      mass *= Tiny.recruiterFactor(STUDY, j, TIME, partners, state.unknowns());
      for (double entry : partners) {
        mass *= pairing == Pairing.BY_CONTACT ? Tiny.open(STUDY, j, recruits, partners, entry) : 1;
      }
      // By contact, a recruit also takes one of the open contacts, whatever set the speed.
      for (int i = 0; i < recruits.length && pairing == Pairing.BY_CONTACT; i++) {
        double open = Tiny.open(STUDY, j, recruits, partners, recruits[i]);
        double exponent = state.unknowns().recruiters().exponent();
        mass *= open / (exponent * open + (1 - exponent) * (STUDY.freeDegree(j) + recruits.length));
      }
    }
    return mass;
  }
}
