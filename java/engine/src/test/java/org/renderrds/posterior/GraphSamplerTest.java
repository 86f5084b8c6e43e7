package org.renderrds.posterior;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.renderrds.posterior.Tiny.TIME;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.renderrds.core.Monitor;
import org.renderrds.core.Workers;
import org.renderrds.prior.GraphPrior;
import org.renderrds.prior.PairWeights;
import org.renderrds.prior.Pairing;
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
          new State(new Unknowns(new double[] {0.7, 0.3}, 0, 0.5, 0.2, 0.3), -0.4, TIME),
          new State(new Unknowns(new double[] {1.5, 0.9}, 0, 0.05, 0.02, 0), 0.4, TIME));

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

  private static void check(PairWeights weights, Pairing pairing, Knowledge knowledge) {
    double[][] exact = new double[N][N];
    for (State state : STATES) {
      addExact(weights, pairing, knowledge.ties(), state, exact);
    }
    List<State> chain = IntStream.range(0, 2000).mapToObj(i -> STATES.get(i % 2)).toList();
    Fieldwork data = new Fieldwork(STUDY, knowledge);
    GraphPrior prior = new GraphPrior(weights, pairing, 1, List.of());
    GraphSampler sampler =
        new GraphSampler(
            data,
            prior,
            new TieProposal(prior, data.free, new Monitor()),
            Tiny.settings(Tiny.GAMMA, Map.of(), "local", 2000, 8000),
            List.of(chain, chain, chain, chain),
            new Workers(2, new Monitor()),
            done -> {});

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
    double meanCount = Arrays.stream(Diagnostics.pooled(sampler.counts)).average().orElseThrow();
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
    }
    return mass;
  }
}
